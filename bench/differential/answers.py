"""What foothold, HiGHS and SCIP say about a model file, each with one thread and no gap."""

import json
import subprocess
from pathlib import Path
from typing import NamedTuple

import highspy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import pyscipopt  # type: ignore[import-not-found, import-untyped, unused-ignore]

SECONDS = 2.0
PROOFS = ("optimal", "infeasible", "unbounded")


class Answer(NamedTuple):
    status: str  # One of PROOFS, "crash", or anything else for no proof.
    objective: float | None = None
    point: list[float] | None = None


def ask_foothold(program: str, model: Path, columns: int, flags: list[str]) -> Answer:
    solution = model.with_suffix(".sol")
    solution.unlink(missing_ok=True)
    command = [program, "solve", str(model), "--json", "--quiet", "--gap", "0", "--threads", "1"]
    command += ["--time-limit", str(SECONDS), "--solution", str(solution), *flags]
    try:
        run = subprocess.run(command, capture_output=True, timeout=10 * SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return Answer("crash")
    if run.returncode not in (0, 1):
        return Answer("crash")
    result = json.loads(run.stdout.splitlines()[-1])
    if result["objective"] is None:
        return Answer(result["status"])
    values = dict(line.split() for line in solution.read_text().splitlines())
    point = [float(values.get(f"x{j}", 0)) for j in range(columns)]
    return Answer(result["status"], result["objective"], point)


def ask_highs(model: Path) -> Answer:
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("time_limit", SECONDS)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.readModel(str(model))
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus()).lower()
    if status != "optimal":
        return Answer(status)
    return Answer(status, highs.getObjectiveValue(), list(highs.getSolution().col_value))


def ask_scip(model: Path, columns: int) -> Answer:
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setParam("limits/time", SECONDS)
    scip.readProblem(str(model))
    try:
        scip.optimize()
    except Exception:  # noqa: BLE001  # SCIP's errors have no class of their own.
        return Answer("crash")
    if scip.getStatus() != "optimal":
        return Answer(scip.getStatus())
    values = {variable.name: scip.getVal(variable) for variable in scip.getVars()}
    return Answer("optimal", scip.getObjVal(), [values[f"x{j}"] for j in range(columns)])
