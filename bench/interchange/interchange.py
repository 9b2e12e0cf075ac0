#!/usr/bin/env python3
"""Sends models through other programs' writers and readers, to and from foothold.

To foothold: a program reads a model, solves it and writes it as LP and as MPS. foothold must find
that optimum in each copy. From foothold: it converts the model to LP and to MPS, and each program
must find foothold's optimum in each. A refusal that names its cause is no fault.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import peers
from peers import NO_OPTIMUM, UNSOLVED, Answer, Refusal

ROOT = Path(__file__).resolve().parents[2]
ENDINGS = (".lp", ".mps")
SAME, LOST, REFUSED, WRONG = VERDICTS = ("same", "lost by the writer", "refused", "WRONG")


@dataclass(frozen=True)
class Trip:
    peer: str
    direction: str
    file: str
    verdict: str
    detail: str = ""


def default_models() -> list[Path]:
    cases = (ROOT / "tests/io/formats").glob("[lm]p*")
    return sorted([*Path(__file__).with_name("models").iterdir(), *cases])


def call(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


def solve(program: str, path: Path) -> Answer | Refusal:
    run = call(program, "solve", path, "--json", "--threads", "1", "--gap", "0")
    if run.returncode == 2:
        return Refusal(run.stderr.strip().replace(str(path), ""))
    result = json.loads(run.stdout.splitlines()[-1])
    if result["status"] == "optimal":
        return float(result["objective"])
    return NO_OPTIMUM if result["status"] in ("infeasible", "unbounded") else UNSOLVED


def agree(first: Answer | Refusal, second: Answer | Refusal) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-6)
    return first == second == NO_OPTIMUM


def judge(wanted: Answer, found: Answer | Refusal) -> tuple[str, str]:
    if isinstance(found, Refusal):
        return (REFUSED if found.cause else WRONG), found.cause
    return (SAME, "") if agree(wanted, found) else (WRONG, f"{found} for {wanted}")


def to_foothold(program: str, peer: str, model: Path, folder: Path) -> Iterator[Trip]:
    copies = [folder / f"{peer}{ending}" for ending in ENDINGS]
    wanted = peers.run(peer, model, copies)
    if isinstance(wanted, Refusal) or wanted == UNSOLVED:
        return
    for copy in copies:
        found = solve(program, copy)
        verdict, detail = judge(wanted, found)
        # A writer may drop the sense or a set. Then its own reader shows what the copy means.
        if verdict == WRONG and agree(found, peers.run(peer, copy, [])):
            verdict = LOST
        yield Trip(peer, "to", f"{model.name} as {copy.suffix}", verdict, detail)


def from_foothold(program: str, names: list[str], model: Path, folder: Path) -> Iterator[Trip]:
    wanted = solve(program, model)
    if isinstance(wanted, Refusal):
        return
    for ending in ENDINGS:
        copy = folder / f"foothold{ending}"
        call(program, "convert", model, copy).check_returncode()
        for peer in names:
            verdict, detail = judge(wanted, peers.run(peer, copy, []))
            yield Trip(peer, "from", f"{model.name} as {ending}", verdict, detail)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="*", help="default: ours and the format cases")
    parser.add_argument("--foothold", default=str(ROOT / "build/bin/foothold"), help="the program")
    parser.add_argument("--peers", default=",".join(peers.PEERS), help="separated by commas")
    parser.add_argument("--verbose", action="store_true", help="show refusals and losses too")
    arguments = parser.parse_args()
    names = arguments.peers.split(",")
    counts: Counter[tuple[str, str, str]] = Counter()
    for model in arguments.models or default_models():
        with tempfile.TemporaryDirectory() as scratch:
            trips = list(from_foothold(arguments.foothold, names, model, Path(scratch)))
            for peer in names:
                trips += to_foothold(arguments.foothold, peer, model, Path(scratch))
        for trip in trips:
            counts[trip.peer, trip.direction, trip.verdict] += 1
            if trip.verdict == WRONG or (arguments.verbose and trip.verdict != SAME):
                route = f"{trip.direction} foothold, {trip.peer}"
                print(f"{trip.verdict}: {route}: {trip.file}: {trip.detail}", flush=True)
    print(f"{'':22}" + "".join(f"{verdict:>20}" for verdict in VERDICTS))
    for peer in names:
        for direction, label in (("to", f"{peer} to foothold"), ("from", f"foothold to {peer}")):
            print(f"{label:22}" + "".join(f"{counts[peer, direction, v]:20}" for v in VERDICTS))
    # A program that cannot run at all refuses everything, and that is no success.
    silent = [p for p in names if not (counts[p, "to", SAME] and counts[p, "from", SAME])]
    if silent:
        print(f"no model came through {', '.join(silent)}")
    return 1 if silent or any(verdict == WRONG for _, _, verdict in +counts) else 0


if __name__ == "__main__":
    sys.exit(main())
