"""Solves models with another platform's program and with a reference, and compares the runs.

It fails if a run finds no solution, if the reference refuses one, or if one is better than the other
run's bound. Different runs are only reported, since exp and pow may round differently there.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

TOLERANCE = 1e-6
# Small models seldom reach the interior point method, so it gets a run of its own.
RUNS = {
    "1 thread": ["--threads", "1"],
    "2 threads": ["--threads", "2"],
    "interior": ["--threads", "1", "--relax", "--lp-method", "ipm"],
}

Event = dict[str, Any]


def output_of(command: list[str]) -> str:
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(f"{' '.join(command)}: exit code {run.returncode}\n{run.stdout}{run.stderr}")
    return run.stdout


def solve(program: list[str], model: Path, flags: list[str], solution: Path) -> list[Event]:
    """The events of a run, without their times."""
    command = [*program, "solve", str(model), *flags, "--json", "--solution", str(solution)]
    return [json.loads(line) | {"seconds": None} for line in output_of(command).splitlines()]


def contradict(first: Event, second: Event) -> bool:
    """Whether no optimum lies between the objective and the bound of both results."""
    if first["bound"] is None or second["bound"] is None:
        return False
    ranges = [sorted((result["objective"], result["bound"])) for result in (first, second)]
    low, high = max(low for low, _ in ranges), min(high for _, high in ranges)
    return bool(low - high > TOLERANCE * max(1, abs(low)))


def runs_agree(reference: str, program: list[str], model: Path, run: str, work: str) -> bool:
    """Whether incumbents, result, work and solution file are the same to the last bit."""
    flags = [*RUNS[run], "--deterministic", "--work-limit", work]
    with tempfile.TemporaryDirectory() as folder:
        expected_file, file = Path(folder, "expected.sol"), Path(folder, "found.sol")
        expected = solve([reference], model, flags, expected_file)
        found = solve(program, model, flags, file)
        if "--relax" not in flags:
            output_of([reference, "check", str(model), str(file)])
        agree = found == expected and file.read_bytes() == expected_file.read_bytes()
    result = found[-1]
    if contradict(result, expected[-1]):
        sys.exit(f"{model}: {result} contradicts the reference's {expected[-1]}")
    shared = sum(a == b for a, b in zip(found[:-1], expected[:-1], strict=False))
    print(
        f"{model.name:16} {run:10} {result['status']:8} {result['objective']:<16.10g}"
        f"{shared} of {len(expected) - 1} incumbents shared, {'same' if agree else 'DIFFERENT'} run",
        flush=True,
    )
    return agree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reference", required=True)
    parser.add_argument("--work-limit", required=True)
    parser.add_argument("--models", required=True, nargs="+", type=Path)
    parser.add_argument("program", nargs="+")
    given = parser.parse_args()
    agreements = [
        runs_agree(given.reference, given.program, model, run, given.work_limit)
        for model in given.models
        for run in RUNS
    ]
    print(f"{sum(agreements)} of {len(agreements)} runs are the same as the reference's")


if __name__ == "__main__":
    main()
