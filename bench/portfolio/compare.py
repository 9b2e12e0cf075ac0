#!/usr/bin/env python3
"""`referee mip`, with each run's peak memory and a plot of the gap over time.

It takes the referee's arguments after `mip`, and `--plot FILE`. The solver `foothold:no-A+B` is the
default strategy without the members A and B. SCIP and Local-MIP use one thread only, so with more
`--threads` they run side by side, each on a core of its own.
"""

from __future__ import annotations

import argparse
import json
import math
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

import gap_plot
import peak_memory

sys.dont_write_bytecode = True
REFEREE = Path(__file__).resolve().parent.parent / "referee"
sys.path.append(str(REFEREE))
import solvers

referee: Any = ModuleType("referee")
referee.__file__ = str(REFEREE / "referee")
SourceFileLoader("referee", referee.__file__).exec_module(referee)

Row = dict[str, Any]
WHEELS = {"highs": "highspy", "scip": "pyscipopt", "localmip": "localmip_py"}
INCUMBENT = '{"event":"incumbent"'
SERIAL_PEERS = ("scip", "localmip")
plain_lines, plain_score, plain_run_peer = solvers._lines, referee.score, referee.run_peer
runs_made_early: dict[str, solvers.Run] = {}


def measured_lines(
    command: list[str], job: solvers.Job, result: solvers.Run
) -> Iterator[tuple[float, str]]:
    """The referee's way to start a solver; the run's log then ends with its megabytes."""
    if job.extra[:1] == ("--heuristic",) and job.extra[1].startswith("no-"):
        at = command.index("--heuristic")
        members = job.extra[1].removeprefix("no-").split("+")
        command[at : at + 2] = [f"--set=portfolio.{member}=off" for member in members]
    with tempfile.NamedTemporaryFile() as report:
        yield from plain_lines(peak_memory.watched(command, Path(report.name)), job, result)
        megabytes = peak_memory.megabytes(Path(report.name))
    if command[0] == sys.executable:
        module = next(name for name in WHEELS.values() if f"import {name}" in command[-1])
        megabytes = max(1.0, megabytes - peak_memory.of_import(module))
    result.log += f"\n{megabytes}"


def score(run: solvers.Run, wrong: str, best: float, sense: int, limit: float) -> Row:
    row: Row = plain_score(run, wrong, best, sense, limit)
    found = [] if wrong else run.incumbents
    row["gaps"] = [(seconds, referee.gap(value, best, sense)) for seconds, value in found]
    events = [json.loads(line) for line in run.log.splitlines() if line.startswith(INCUMBENT)]
    row["sources"] = [event["source"] for event in events]
    row["megabytes"] = float(run.log.rsplit("\n", 1)[-1] or math.nan)  # A cached run has no log.
    return row


def run_peer(options: argparse.Namespace, solver: str, job: solvers.Job, name: str) -> solvers.Run:
    if solver not in runs_made_early:
        serial = [peer for peer in options.solvers.split(",") if peer in SERIAL_PEERS]
        peers = serial if solver in serial and job.threads > 1 else [solver]
        with ThreadPoolExecutor(len(peers)) as pool:
            runs = pool.map(lambda peer: plain_run_peer(options, peer, job, name), peers)
            runs_made_early.update(zip(peers, runs, strict=True))
    return runs_made_early.pop(solver)


solvers._lines, referee.score, referee.run_peer = measured_lines, score, run_peer


def measure(options: argparse.Namespace, instance: Row) -> list[Row]:
    rows: list[Row] = referee.measure(options, instance)
    return rows


def print_sources(rows: list[Row]) -> None:
    """On how many models each member found the first solution, and the last."""
    found = [row["sources"] for row in rows if row["sources"]]
    for what, place in ("first", 0), ("last", -1):
        counts = Counter(sources[place] for sources in found).most_common()
        print(f"{what} solution by:", ", ".join(f"{source} {count}" for source, count in counts))


def main() -> int:
    own = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    own.add_argument("--plot", type=Path)
    known, rest = own.parse_known_args()
    sys.argv[1:] = ["mip", *rest]
    options = referee.parse_arguments()
    wanted = set(options.set.split(","))
    table = referee.read_table(options.instances / "reference.tsv")
    instances = [i for i in table if wanted & {i["name"], *i["sets"].split(",")}]
    if not instances:
        raise SystemExit(f"no instance or set is named {options.set}")

    runs: dict[str, list[Row]] = {label: [] for label in options.solvers.split(",")}
    with ProcessPoolExecutor(options.jobs or max(1, 2 // options.threads)) as pool:
        for rows in pool.map(partial(measure, options), instances):
            cells = "".join(f"{referee.cell(row, False):>24}" for row in rows)
            notes = "".join(f"  WRONG {r['solver']}: {r['wrong']}" for r in rows if r["wrong"])
            print(f"{rows[0]['name'][:26]:26}{cells}{notes}", flush=True)
            for row in rows:
                runs[row["solver"]].append(row)

    summaries = {label: referee.summarize(rows, options) for label, rows in runs.items()}
    for label, rows in runs.items():
        summaries[label]["megabytes"] = referee.shifted_mean([r["megabytes"] for r in rows], 0)
        print(label + ":", ", ".join(f"{key} {x:.4g}" for key, x in summaries[label].items()))
    if "foothold" in runs:
        print_sources(runs["foothold"])
    if options.json:
        options.json.write_text(json.dumps({"summary": summaries, "runs": runs}))
    if known.plot:
        histories = {label: [row["gaps"] for row in rows] for label, rows in runs.items()}
        gap_plot.draw(
            histories, options.time, f"{options.set}, {len(instances)} models", known.plot
        )
    return int(any(s["wrong"] for label, s in summaries.items() if label.startswith("foothold")))


if __name__ == "__main__":
    sys.exit(main())
