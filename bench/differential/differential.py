#!/usr/bin/env python3
"""Solves generated models with foothold, HiGHS and SCIP, and settles each disagreement in exact
arithmetic. A run goes on where the last one in the same folder stopped. The exit code is 1 if
foothold was wrong."""

import argparse
import json
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import TypedDict

from answers import PROOFS, Answer, ask_foothold, ask_highs, ask_scip
from exact import Truth, objective_at, solve_exactly, violation
from generator import Model, as_mps, family_of, generate

FEASIBILITY_TOLERANCE = 1e-6
# Some unanimous answers are settled too, which tests the exact solver. Prime, to meet each family.
AUDIT_EVERY = 23
VERDICTS = ("right", "within tolerance", "no proof", "unsettled", "bad point", "wrong", "crash")
FAULTS = ("bad point", "wrong", "crash")


class Record(TypedDict):
    number: int
    family: str
    answers: dict[str, str]
    truth: str | None  # None if it was not needed.
    verdicts: dict[str, str]


def are_close(first: float | None, second: float | None) -> bool:
    if first is None or second is None:
        return False
    return abs(first - second) <= 1e-5 + 1e-6 * abs(second)


def agree(first: Answer, second: Answer) -> bool:
    return first.status == second.status and (
        first.status != "optimal" or are_close(first.objective, second.objective)
    )


def has_bad_point(model: Model, answer: Answer) -> bool:
    return answer.point is not None and (
        violation(model, answer.point) > FEASIBILITY_TOLERANCE
        or not are_close(objective_at(model, answer.point), answer.objective)
    )


def judge(model: Model, answer: Answer, truth: Truth | None) -> str:
    """A point that holds within the tolerance may be better than any that holds exactly."""
    if answer.status == "crash":
        return "crash"
    if has_bad_point(model, answer):
        return "bad point"
    if answer.status not in PROOFS:
        return "no proof"
    if truth is None:
        return "right"
    if truth.status == "unknown":
        return "unsettled"
    best = None if truth.objective is None else float(truth.objective)
    if agree(answer, Answer(truth.status, best)):
        return "right"
    if answer.objective is not None and truth.status == "infeasible":
        return "within tolerance"
    if answer.status == "optimal" and answer.objective is not None and best is not None:
        return "within tolerance" if answer.objective < best else "wrong"
    return "wrong"


def examine(number: int, program: str, flags: list[str], scratch: Path) -> Record:
    model = generate(number)
    path = scratch / "model.mps"
    path.write_text(as_mps(model))
    answers = {
        "foothold": ask_foothold(program, path, len(model.columns), flags),
        "highs": ask_highs(path),
        "scip": ask_scip(path, len(model.columns)),
    }
    unanimous = all(agree(answer, answers["foothold"]) for answer in answers.values())
    hint = answers["foothold"].point or ()
    truth = None if unanimous and number % AUDIT_EVERY else solve_exactly(model, hint)
    return {
        "number": number,
        "family": family_of(number),
        "answers": {name: f"{a.status} {a.objective}" for name, a in answers.items()},
        "truth": truth and f"{truth.status} {truth.objective and float(truth.objective)}",
        "verdicts": {name: judge(model, answer, truth) for name, answer in answers.items()},
    }


def read_records(log: Path) -> dict[int, Record]:
    """Skips a line that a kill has cut off."""
    records = {}
    for line in log.read_text().splitlines() if log.exists() else []:
        try:
            record: Record = json.loads(line)
        except json.JSONDecodeError:
            continue
        records[record["number"]] = record
    return records


def print_table(records: list[Record]) -> None:
    settled = sum(record["truth"] is not None for record in records)
    print(f"{len(records)} models, {settled} of them also in exact arithmetic\n")
    print(f"| | {' | '.join(VERDICTS)} |\n|---|{'---:|' * len(VERDICTS)}")
    for solver in ("foothold", "highs", "scip"):
        counts = Counter(record["verdicts"][solver] for record in records)
        print(f"| {solver} | {' | '.join(str(counts[verdict]) for verdict in VERDICTS)} |")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", type=Path, help="for the log, and the models that foothold missed"
    )
    parser.add_argument("--first", type=int, default=0, help="the first model's number (0)")
    parser.add_argument("--count", type=int, default=1000, help="how many models (1000)")
    parser.add_argument("--foothold", default="build/bin/foothold", help="the program")
    parser.add_argument("--flags", default="", help="for foothold, as in --flags=--no-presolve")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    log = arguments.folder / "log.jsonl"
    records = read_records(log)
    numbers = range(arguments.first, arguments.first + arguments.count)
    with tempfile.TemporaryDirectory() as scratch, log.open("a") as output:
        for number in (number for number in numbers if number not in records):
            record = examine(number, arguments.foothold, arguments.flags.split(), Path(scratch))
            if record["verdicts"]["foothold"] not in ("right", "within tolerance"):
                (arguments.folder / f"{number}.mps").write_text(as_mps(generate(number)))
                print(json.dumps(record), flush=True)
            records[number] = record
            output.write("\n" + json.dumps(record))
            output.flush()
    print_table([records[number] for number in numbers])
    return any(records[number]["verdicts"]["foothold"] in FAULTS for number in numbers)


if __name__ == "__main__":
    sys.exit(main())
