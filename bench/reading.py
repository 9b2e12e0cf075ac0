#!/usr/bin/env python3
"""Seconds to read each model, beside HiGHS. foothold's are those of a whole `check`, from the start
of the process; HiGHS's are those of `readModel` alone. Of three runs the fastest counts."""

import argparse
import subprocess
import tempfile
import timeit
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from highs_model import read_with_highs


def check_with_foothold(program: str, model: Path, solution: Path) -> None:
    run = subprocess.run([program, "check", model, solution], capture_output=True, check=False)
    if run.returncode not in (0, 1):
        raise SystemExit(run.stderr.decode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="+")
    parser.add_argument("--foothold", default="build/bin/foothold", help="the program")
    arguments = parser.parse_args()
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        zeros = Path(scratch, "zeros.sol")
        zeros.write_text("=obj= 0\n")
        for model in arguments.models:
            check = partial(check_with_foothold, arguments.foothold, model, zeros)
            ours = min(timeit.repeat(check, number=1, repeat=3))
            theirs = min(timeit.repeat(partial(read_with_highs, model), number=1, repeat=3))
            ratios.append(ours / theirs)
            print(f"{model.name:40}{ours:8.3f}{theirs:8.3f}{ratios[-1]:6.2f}", flush=True)
    print(f"foothold / HiGHS: {geometric_mean(ratios):.2f}, at worst {max(ratios):.2f}")


if __name__ == "__main__":
    main()
