"""What foothold says about a model, under flags that vary with the model's number."""

import json
import subprocess
from pathlib import Path
from random import Random

from model import Model
from verdicts import PROOFS, Answer

SMALL_WORK_LIMIT = 20_000_000
LARGE_WORK_LIMIT = 200_000_000
# A search may stop a little short of its work limit, where the next step would pass it.
NEAR_THE_LIMIT = 0.9
HANG_SECONDS = 120


def flags_for(number: int, model: Model) -> list[str]:
    rng = Random(f"flags {number}")
    flags = ["--gap", "0", "--seed", str(number % 11)]
    flags += ["--threads", "2" if rng.random() < 0.1 else "1"]
    if rng.random() < 0.25:
        flags.append("--no-presolve")
    if model.is_linear_program and rng.random() < 0.6:
        flags += ["--relax", "--lp-method", rng.choice(["auto", "dual", "primal", "ipm"])]
    elif rng.random() < 0.3:
        flags += ["--heuristic", "tree"]
    return flags


def ask_foothold(program: str, path: Path, columns: int, flags: list[str], limit: int) -> Answer:
    solution = path.with_suffix(".sol")
    solution.unlink(missing_ok=True)
    command = [program, "solve", str(path), "--json", "--quiet", "--solution", str(solution)]
    command += [*flags, "--work-limit", str(limit)]
    try:
        run = subprocess.run(command, capture_output=True, timeout=HANG_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return Answer("crash", remark="it hangs")
    if run.returncode not in (0, 1) or not run.stdout:
        message = run.stderr.decode(errors="replace").strip()[-300:]
        return Answer("crash", remark=f"exit code {run.returncode}: {message!r}")
    result = json.loads(run.stdout.splitlines()[-1])
    status = result["status"]
    if status not in PROOFS:
        status = "limit" if result["work"] >= NEAR_THE_LIMIT * limit else "gave up"
    point = None
    if result["objective"] is not None and solution.exists():
        values = dict(line.split() for line in solution.read_text().splitlines())
        point = [float(values.get(f"x{j}", 0)) for j in range(columns)]
    return Answer(status, result["objective"], result["bound"], point, f"work {result['work']}")
