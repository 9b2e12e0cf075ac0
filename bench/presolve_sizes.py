#!/usr/bin/env python3
"""The size of the presolved models over that of HiGHS's: the geometric mean of
(ours + 10) / (theirs + 10)."""

import argparse
import json
import subprocess
from pathlib import Path
from statistics import geometric_mean

from highs_model import read_with_highs

MEASURES = ("rows", "columns", "nonzeros")
SHIFT = 10


def size_by_foothold(program: str, kind: str, model: Path) -> list[float]:
    command = [program, f"--benchmark_filter=^presolve_{kind}/", "--benchmark_min_time=0"]
    output = subprocess.check_output([*command, "--benchmark_format=json", str(model)])
    counters = json.loads(output)["benchmarks"][0]
    return [counters[measure] for measure in MEASURES]


def size_by_highs(model: Path) -> list[float]:
    highs = read_with_highs(model)
    highs.presolve()
    reduced = highs.getPresolvedLp()
    return [reduced.num_row_, reduced.num_col_, len(reduced.a_matrix_.value_)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["lp", "mip"])
    parser.add_argument("models", type=Path, nargs="+")
    parser.add_argument("--benchmarks", default="build/bin/foothold_benchmarks", help="the program")
    arguments = parser.parse_args()
    sizes = [
        (size_by_foothold(arguments.benchmarks, arguments.kind, model), size_by_highs(model))
        for model in arguments.models
    ]
    for k, measure in enumerate(MEASURES):
        ratio = geometric_mean((ours[k] + SHIFT) / (theirs[k] + SHIFT) for ours, theirs in sizes)
        print(f"{measure}: {ratio:.2f}")


if __name__ == "__main__":
    main()
