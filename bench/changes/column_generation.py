"""Cutting stock by column generation, with foothold.Solver and with highspy.

Both get the same instances and the same pricing, and each follows its own duals. The CPU time is
that of the calls to the solver: building, adding columns, solving and reading the duals.

    python bench/changes/column_generation.py [--repeats 3]
"""

import argparse
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeAlias

import foothold  # type: ignore[import-not-found, unused-ignore]
import highspy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import numpy as np  # type: ignore[import-not-found, unused-ignore]
from numpy.typing import NDArray  # type: ignore[import-not-found, unused-ignore]

Floats: TypeAlias = NDArray[np.float64]
Pattern = dict[int, float]

ROLL = 1000


@dataclass(frozen=True)
class Size:
    items: int
    seeds: int
    first_patterns: int = 0  # Random ones, beside one for each item.


SIZES = [Size(10, 40), Size(30, 10), Size(100, 3), Size(400, 1), Size(150, 1, 20_000)]


class Master(Protocol):
    def add(self, pattern: Pattern) -> None: ...

    def solve(self) -> tuple[float, Floats, int]:
        """The objective, the duals and the pivots."""


class FootholdMaster:
    def __init__(self, demands: list[float]) -> None:
        self.solver = foothold.Solver()
        for demand in demands:
            self.solver.add_row({}, lower=demand)

    def add(self, pattern: Pattern) -> None:
        self.solver.add_column(1.0, entries=pattern)

    def solve(self) -> tuple[float, Floats, int]:
        result = self.solver.solve()
        assert result.objective is not None and result.duals is not None
        return result.objective, result.duals, result.iterations


class HighsMaster:
    def __init__(self, demands: list[float]) -> None:
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("threads", 1)
        for demand in demands:
            self.highs.addRow(demand, math.inf, 0, [], [])

    def add(self, pattern: Pattern) -> None:
        self.highs.addCol(1.0, 0.0, math.inf, len(pattern), list(pattern), list(pattern.values()))

    def solve(self) -> tuple[float, Floats, int]:
        self.highs.run()
        info = self.highs.getInfo()
        duals = np.array(self.highs.getSolution().row_dual)
        return info.objective_function_value, duals, info.simplex_iteration_count


class PrimalHighsMaster(HighsMaster):
    """With the primal simplex method, which an expert would choose for this."""

    def __init__(self, demands: list[float]) -> None:
        super().__init__(demands)
        self.highs.setOptionValue("simplex_strategy", 4)


MASTERS: dict[str, Callable[[list[float]], Master]] = {
    "foothold": FootholdMaster,
    "highspy": HighsMaster,
    "highspy, primal": PrimalHighsMaster,
}


def best_pattern(widths: NDArray[np.int64], prices: Floats) -> tuple[float, Pattern]:
    """The unbounded knapsack, by dynamic programming over blocks of the least width."""
    least = int(widths.min())
    worth = np.zeros(ROLL + 1)
    last = np.zeros(ROLL + 1, dtype=np.int64)
    for first in range(least, ROLL + 1, least):
        lengths = np.arange(first, min(first + least, ROLL + 1))
        rests = lengths[:, None] - widths
        offers = np.where(rests >= 0, worth[np.maximum(rests, 0)] + prices, -1.0)
        worth[lengths], last[lengths] = offers.max(axis=1), offers.argmax(axis=1)
    pattern: Pattern = {}
    length = ROLL
    while length >= least:
        item = int(last[length])
        pattern[item] = pattern.get(item, 0.0) + 1
        length -= int(widths[item])
    return float(worth[ROLL]), pattern


def random_pattern(widths: NDArray[np.int64], random: np.random.Generator) -> Pattern:
    pattern: Pattern = {}
    length = ROLL
    for item in random.integers(len(widths), size=8).tolist():
        if widths[item] <= length:
            pattern[item] = pattern.get(item, 0.0) + 1
            length -= int(widths[item])
    return pattern


@dataclass
class Tally:
    seconds: float = 0.0
    rounds: int = 0
    pivots: int = 0
    objective: float = 0.0


def generate(make: Callable[[list[float]], Master], size: Size, seed: int, tally: Tally) -> None:
    random = np.random.default_rng(seed)
    widths = random.integers(ROLL // 10, ROLL // 2, size.items)
    demands = [float(demand) for demand in random.integers(1, 101, size.items)]
    patterns = [{item: float(ROLL // width)} for item, width in enumerate(widths)]
    patterns += [random_pattern(widths, random) for _ in range(size.first_patterns)]

    start = time.process_time()
    master = make(demands)
    while True:
        for pattern in patterns:
            master.add(pattern)
        objective, duals, pivots = master.solve()
        tally.seconds += time.process_time() - start
        tally.rounds += 1
        tally.pivots += pivots
        worth, pattern = best_pattern(widths, duals)
        if worth <= 1 + 1e-6:
            tally.objective += objective
            return
        patterns = [pattern]
        start = time.process_time()


def measure(make: Callable[[list[float]], Master], size: Size) -> Tally:
    tally = Tally()
    for seed in range(size.seeds):
        generate(make, size, seed, tally)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=3, help="the quickest counts")
    repeats = parser.parse_args().repeats
    print("items  first patterns  solver           rounds   pivots  seconds  foothold's share")
    for size in SIZES:
        tallies = {
            name: min((measure(make, size) for _ in range(repeats)), key=lambda run: run.seconds)
            for name, make in MASTERS.items()
        }
        own = tallies["foothold"]
        for name, tally in tallies.items():
            assert math.isclose(tally.objective, own.objective, rel_tol=1e-5)
            print(
                f"{size.items:5}  {size.items + size.first_patterns:14}  {name:15}  "
                f"{tally.rounds:6}  {tally.pivots:7}  {tally.seconds:7.3f}  "
                f"{own.seconds / tally.seconds:16.2f}",
                flush=True,
            )


if __name__ == "__main__":
    main()
