#!/usr/bin/env python3
"""What each family of cuts and each part of the tree earns, as a Markdown table. All runs have a
work limit, so the figures do not depend on the machine's load."""

from __future__ import annotations

import argparse
import csv
import json
import os
import subprocess
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from statistics import fmean, geometric_mean
from typing import Any, TypeVar

Outcome = TypeVar("Outcome")

VARIANTS = {
    "cuts": {
        "All": "",
        "Without rounding": "mir-cuts=off",
        "Without implied bounds": "implied-bound-cuts=off",
        "Without Gomory": "gomory-cuts=off",
        "Without covers": "cover-cuts=off",
        "Without cliques": "clique-cuts=off",
        "Without zero-half": "zero-half-cuts=off",
        "The sub-MIP setting": "cut-rounds=5 cut-effort=0.25 implied-bound-cuts=off",
        "None": "cuts=off",
    },
    "parts": {
        "Nothing": "",
        "Pseudocosts": "pseudocosts=off",
        "Presolve, and so restarts": "presolve=off",
        "Reduced-cost fixing": "reduced-cost-fixing=off",
        "Propagation, and so proofs": "propagation=off",
        "Plunging": "plunging=off",
        "Proofs": "proofs=off",
        "Diving": "diving=off",
        "Rounding": "rounding=off",
        "Restarts": "restarts=off",
        "Strong branching": "reliability=0",
    },
}
ROOT_ONLY = "nodes=1 restarts=off diving=off rounding=off reliability=0"
WORK_LIMIT = 5e8
WORK_SHIFT = 2.5e7


@dataclass(frozen=True)
class Instance:
    path: Path
    optimum: float


@cache
def solve(model: Path, *flags: str) -> dict[str, Any]:
    command = [os.environ.get("FOOTHOLD", "build/bin/foothold"), "solve", str(model), "--json"]
    run = subprocess.run([*command, "--threads=1", *flags], capture_output=True, check=False)
    if run.returncode not in (0, 1):
        raise SystemExit(run.stderr.decode(errors="replace"))
    result: dict[str, Any] = json.loads(run.stdout.splitlines()[-1])
    return result


def search(settings: str, instance: Instance) -> dict[str, Any]:
    flags = [f"--set=tree.{setting}" for setting in settings.split()]
    return solve(instance.path, "--heuristic=tree", f"--work-limit={WORK_LIMIT:.0f}", *flags)


def gap_closed(settings: str, instance: Instance) -> float:
    """The share of the gap between the original LP and the optimum that the root closes."""
    relaxed: float = solve(instance.path, "--relax")["objective"]
    bound: float | None = search(f"{ROOT_ONLY} {settings}", instance)["bound"]
    if abs(instance.optimum - relaxed) <= 1e-6 * max(1, abs(relaxed)):
        return 1
    return 0 if bound is None else min(max((bound - relaxed) / (instance.optimum - relaxed), 0), 1)


def for_all(task: Callable[[Instance], Outcome], instances: Sequence[Instance]) -> list[Outcome]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(task, instances))


def read_instances(folder: Path, names: Sequence[str]) -> list[Instance]:
    with (folder / "reference.tsv").open() as file:
        rows = {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}
    for name in names:
        if name not in rows or not rows[name]["objective"]:
            raise SystemExit(f"{folder}/reference.tsv has no objective for {name}")
    return [
        Instance(folder / rows[name]["folder"] / f"{name}.mps.gz", float(rows[name]["objective"]))
        for name in names
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=[*VARIANTS, "roots"], help="roots: cuts, without a search")
    parser.add_argument("names", nargs="+", help="of models")
    parser.add_argument("--instances", type=Path, required=True, help="as for the referee")
    arguments = parser.parse_args()
    instances = read_instances(arguments.instances, arguments.names)
    with_search, with_root = arguments.table != "roots", arguments.table != "parts"
    print("| |" + " Proved | Work, millions |" * with_search + " Gap closed |" * with_root)
    print("|---|" + "---:|" * (2 * with_search + with_root))
    for label, settings in VARIANTS["cuts" if with_root else "parts"].items():
        line = f"| {label} |"
        if with_search:
            results = for_all(partial(search, settings), instances)
            proved = sum(result["status"] == "optimal" for result in results)
            work = geometric_mean(result["work"] + WORK_SHIFT for result in results) - WORK_SHIFT
            line += f" {proved} | {work / 1e6:.0f} |"
        if with_root:
            line += f" {fmean(for_all(partial(gap_closed, settings), instances)):.0%} |"
        print(line, flush=True)


if __name__ == "__main__":
    main()
