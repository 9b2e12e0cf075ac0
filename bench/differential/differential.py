#!/usr/bin/env python3
"""Judges foothold's answers on generated models against an exact oracle. The exit code is 1 if
foothold has a fault."""

import argparse
import json
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import TypedDict

from answers import LARGE_WORK_LIMIT, SMALL_WORK_LIMIT, ask_foothold, flags_for
from exact import Truth
from families import FAMILIES, family_of, generate
from model import Model, as_lp
from truths import Truths
from verdicts import FAULTS, HARMLESS, Answer, judge


class Record(TypedDict):
    number: int
    family: str
    flags: str
    truth: str
    answers: dict[str, str]
    verdicts: dict[str, str]


def describe_truth(model: Model, truth: Truth) -> str:
    if truth.point is None:
        return truth.status
    return f"optimal {float(model.sign * model.objective(truth.point))}"


def describe_answer(answer: Answer) -> str:
    return f"{answer.status} {answer.objective}, bound {answer.bound}, {answer.remark}"


def save_miss(folder: Path, record: Record, text: str, truth: Truth) -> None:
    """The model, with the facts in comments at its top, and the oracle's optimum beside it."""
    path = folder / f"{record['number']}.lp"
    facts = [
        f"{record['family']}: {record['verdicts']['foothold']}",
        f"flags: {record['flags']}",
        f"truth: {record['truth']}",
        f"answer: {record['answers']['foothold']}",
    ]
    path.write_text("".join(f"\\ {fact}\n" for fact in facts) + text)
    if truth.point is not None:
        values = "".join(f"x{j} {float(x)}\n" for j, x in enumerate(truth.point))
        path.with_suffix(".sol").write_text(values)


def examine(number: int, arguments: argparse.Namespace, truths: Truths, path: Path) -> Record:
    model, family = generate(number), family_of(number)
    text = as_lp(model)
    truth = truths.about(model, text)
    flags = flags_for(number, model) if arguments.flags is None else arguments.flags.split()
    limit = LARGE_WORK_LIMIT if FAMILIES[family].is_large else SMALL_WORK_LIMIT
    limit = round(limit * arguments.effort)
    answers = {}
    if "foothold" in arguments.solvers:
        path.write_text(text)
        answers["foothold"] = ask_foothold(
            arguments.foothold, path, len(model.columns), flags, limit
        )
    if {"highs", "scip"} & set(arguments.solvers):
        import peer_answers  # Only these runs need highspy and pyscipopt.

        for name, ask in (("highs", peer_answers.ask_highs), ("scip", peer_answers.ask_scip)):
            if name in arguments.solvers and (answer := ask(model)):
                answers[name] = answer
    record: Record = {
        "number": number,
        "family": family,
        "flags": " ".join([*flags, "--work-limit", str(limit)]),
        "truth": describe_truth(model, truth),
        "answers": {name: describe_answer(answer) for name, answer in answers.items()},
        "verdicts": {name: judge(model, answer, truth) for name, answer in answers.items()},
    }
    if record["verdicts"].get("foothold") in (*FAULTS, "limit"):
        save_miss(arguments.folder, record, text, truth)
    return record


def print_table(solver: str, records: list[Record]) -> None:
    counts: dict[str, Counter[str]] = {name: Counter() for name in (*FAMILIES, "all")}
    for record in records:
        if solver in record["verdicts"]:
            for name in (record["family"], "all"):
                counts[name][record["verdicts"][solver]] += 1
    verdicts = (*HARMLESS, *FAULTS)
    print(f"\n| {solver:14} | {' | '.join(verdicts)} |\n|---|{'---:|' * len(verdicts)}")
    for name, count in counts.items():
        if count:
            cells = (f"{count[verdict] or '':>{len(verdict)}}" for verdict in verdicts)
            print(f"| {name:14} | {' | '.join(cells)} |")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="for the log, and the models that foothold missed")
    add("--first", type=int, default=0, help="the first model's number (0)")
    add("--count", type=int, default=1000, help="how many numbers (1000)")
    add("--numbers", type=int, nargs="+", metavar="N", help="these, in place of a range")
    add("--again", type=Path, metavar="FOLDER", help="the models that another run saved there")
    add("--families", nargs="+", choices=FAMILIES, metavar="NAME", help="only these: %(choices)s")
    add("--foothold", default="build/bin/foothold", metavar="PROGRAM", help="(%(default)s)")
    add("--flags", help="for foothold, in place of the varied ones: --flags='--gap 0 --threads 1'")
    add("--effort", type=float, default=1, help="a factor on foothold's work limits (1)")
    add("--truths", type=Path, metavar="FILE", help="the oracle's answers (FOLDER/truths.txt)")
    add(
        "--solvers",
        nargs="*",
        choices=("foothold", "highs", "scip"),
        default=["foothold"],
        help="(foothold); with none, the run only fills the file of truths",
    )
    return parser.parse_args()


def chosen_numbers(arguments: argparse.Namespace) -> list[int]:
    numbers = arguments.numbers or range(arguments.first, arguments.first + arguments.count)
    if arguments.again:
        numbers = sorted(int(path.stem) for path in arguments.again.glob("[0-9]*.lp"))
    return [n for n in numbers if family_of(n) in (arguments.families or FAMILIES)]


def main() -> int:
    arguments = parse_arguments()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    truths = Truths(arguments.truths or arguments.folder / "truths.txt")
    records, faults = [], 0
    with (
        tempfile.TemporaryDirectory() as scratch,
        (arguments.folder / "log.jsonl").open("w", buffering=1) as log,
    ):
        for number in chosen_numbers(arguments):
            record = examine(number, arguments, truths, Path(scratch) / "model.lp")
            records.append(record)
            print(json.dumps(record), file=log)
            if (verdict := record["verdicts"].get("foothold")) in FAULTS:
                faults += 1
                facts = (record["truth"], record["answers"]["foothold"], record["flags"])
                print(f"{number} {record['family']}: {verdict}", *facts, sep=" | ", flush=True)
    for solver in arguments.solvers:
        print_table(solver, records)
    times = os.times()
    print(f"\n{len(records)} models, {faults} faults of foothold.", end=" ")
    print(f"CPU: {times.children_user + times.children_system:.1f} s in foothold,", end=" ")
    print(f"{times.user + times.system:.1f} s in this process.")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
