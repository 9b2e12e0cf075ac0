#!/usr/bin/env python3
"""Time to the first solution and peak memory on generated models of growing size."""

from __future__ import annotations

import argparse
import json
import math
import os
import random
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import peak_memory

# A column's cost, whether it is binary, and its entries by row.
Column = tuple[int, bool, dict[int, int]]


@dataclass(frozen=True)
class Model:
    rows: list[tuple[str, int]]  # The MPS type and the right-hand side.
    columns: Iterator[Column]


def covering(nonzeros: int, rng: random.Random) -> Model:
    """Each column covers ten rows; one of them goes round, so that no row is empty."""
    count = nonzeros // 100

    def column(j: int) -> Column:
        rows = [j % count, *rng.sample(range(count), 9)]
        return rng.randint(1, 100), True, dict.fromkeys(rows, 1)

    return Model([("G", 1)] * count, map(column, range(nonzeros // 10)))


def assignment(nonzeros: int, rng: random.Random) -> Model:
    """Each job goes to one of ten agents. An agent's capacity is 0.8 of its mean load."""
    jobs = nonzeros // 20
    agents = jobs // 20

    def columns() -> Iterator[Column]:
        for job in range(jobs):
            for agent in rng.sample(range(agents), 10):
                yield rng.randint(10, 50), True, {job: 1, jobs + agent: rng.randint(5, 25)}

    return Model([("E", 1)] * jobs + [("L", int(0.8 * 20 * 15))] * agents, columns())


def fixed_charge(nonzeros: int, rng: random.Random) -> Model:
    """Each customer is served over some of ten routes, and each route in use has a charge."""
    customers = nonzeros // 40
    depots = customers // 10
    demands = [rng.randint(10, 50) for _ in range(customers)]

    def columns() -> Iterator[Column]:
        route = customers + depots
        for customer, demand in enumerate(demands):
            for depot in rng.sample(range(depots), 10):
                yield rng.randint(1, 10), False, {customer: 1, customers + depot: 1, route: 1}
                yield rng.randint(50, 200), True, {route: -demand}
                route += 1

    rows = [("E", demand) for demand in demands] + [("L", int(1.2 * 10 * 30))] * depots
    return Model(rows + [("L", 0)] * (10 * customers), columns())


def write(model: Model, path: Path) -> None:
    with path.open("w", encoding="ascii") as file:
        file.write("NAME generated\nROWS\n N cost\n")
        file.writelines(f" {kind} r{i}\n" for i, (kind, _) in enumerate(model.rows))
        file.write("COLUMNS\n")
        binaries = []
        for j, (cost, is_binary, entries) in enumerate(model.columns):
            file.write(f" x{j} cost {cost}\n")
            file.writelines(f" x{j} r{i} {value}\n" for i, value in entries.items())
            if is_binary:
                binaries.append(j)
        file.write("RHS\n")
        file.writelines(f" rhs r{i} {side}\n" for i, (_, side) in enumerate(model.rows) if side)
        file.write("BOUNDS\n")
        file.writelines(f" BV bound x{j}\n" for j in binaries)
        file.write("ENDATA\n")


def solve(path: Path, seconds: float) -> str:
    """The cells of the table for one run."""
    command = [os.environ.get("FOOTHOLD", "build/bin/foothold"), "solve", str(path), "--json"]
    command += ["--threads", "1", "--time-limit", str(seconds)]
    report = path.with_suffix(".memory")
    process = subprocess.run(peak_memory.watched(command, report), capture_output=True, check=False)
    events = [json.loads(line) for line in process.stdout.splitlines()]
    if not events or events[-1]["event"] != "result":
        raise SystemExit(f"foothold failed: {process.stderr.decode(errors='replace')}")
    first = events[0]["seconds"] if len(events) > 1 else math.inf
    overrun = max(0.0, events[-1]["seconds"] - seconds)
    return f"{first:.2f} | {peak_memory.megabytes(report):.0f} | {overrun:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--millions", type=float, nargs="+", default=[1, 10], help="of nonzeros")
    parser.add_argument("--time", type=float, default=3, help="seconds for each million")
    options = parser.parse_args()
    generators: list[Callable[[int, random.Random], Model]] = [covering, assignment, fixed_charge]
    print("| Model | Million nonzeros | First solution, s | Peak memory, MB | Overrun, s |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "model.mps")
        for generate in generators:
            for millions in options.millions:
                write(generate(int(1e6 * millions), random.Random(0)), path)
                cells = solve(path, options.time * millions)
                print(f"| {generate.__name__} | {millions:g} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
