"""Ten windows of a rolling horizon: one foothold.Solver against a fresh solve of each window.

After each window its first periods are fixed as planned and their rows removed, columns that no
row needs any more are removed, and as many periods are added at the end. Both ways solve the same
ten models to the default gap, and the first window, which is cold for both, counts. The CPU time
of the Solver includes its changes; that of the fresh solves does not include building their models.
A seed is left out, and reported, if a fresh solve of one window takes more than about ten seconds.

    python bench/changes/rolling_horizon.py [--seeds 5] [--revise 0.02] [--model LotSizing]
"""

import argparse
import math
import time
from collections import defaultdict
from dataclasses import dataclass
from typing import Protocol

import foothold  # type: ignore[import-not-found, unused-ignore]
import numpy as np  # type: ignore[import-not-found, unused-ignore]
from numpy.typing import NDArray  # type: ignore[import-not-found, unused-ignore]

WINDOWS = 10
MOST_WORK = 5e9  # About ten seconds.


class Horizon:
    """A Solver whose rows and columns are named by their periods."""

    def __init__(self) -> None:
        self.solver = foothold.Solver()
        self.columns: dict[int, list[str]] = defaultdict(list)
        self.rows: dict[int, list[str]] = defaultdict(list)

    def column(self, name: str, t: int, cost: float, upper: float, integer: bool = False) -> None:
        self.columns[t].append(f"{name}@{t}")
        self.solver.add_column(cost, upper=upper, integer=integer, name=f"{name}@{t}")

    def row(
        self, name: str, t: int, terms: list[tuple[str, int, float]], lower: float, upper: float
    ) -> None:
        """Terms of periods before the first are left out."""
        self.rows[t].append(f"{name}@{t}")
        entries = {f"{column}@{period}": value for column, period, value in terms if period >= 0}
        self.solver.add_row(entries, lower=lower, upper=upper, name=f"{name}@{t}")


class Plant(Protocol):
    periods: int  # Of a window.
    step: int
    look_back: int  # How many periods back a row may reach.

    def add_period(self, horizon: Horizon, t: int) -> None: ...

    def revise(self, horizon: Horizon, t: int, error: float) -> None:
        """Changes the period's demand by a random share of about this size."""


class UnitCommitment:
    """Thermal units with start-up costs, ramps, least up and down times, and a reserve; hourly."""

    periods, step, look_back = 24, 2, 8
    units = 12

    def __init__(self, seed: int) -> None:
        self.random = np.random.default_rng(seed)

        def draw(lowest: float, highest: float) -> NDArray[np.float64]:
            return self.random.uniform(lowest, highest, self.units)

        self.most = np.round(draw(50, 400))
        self.least = np.round(self.most * draw(0.25, 0.5))
        self.fuel = np.round(35 - self.most / 25 + draw(-4, 4), 2)
        self.idling = np.round(self.most * draw(2, 5))
        self.start_up = np.round(self.most * draw(5, 15))
        self.ramp = np.round(self.most * draw(0.3, 0.6))
        self.hours = (1 + self.most / 80 + draw(0, 2)).astype(int)
        self.demand: dict[int, float] = {}

    def add_unit(self, horizon: Horizon, g: int, t: int) -> None:
        on, up, down, power = (f"{kind}{g}" for kind in ("on", "up", "down", "power"))
        horizon.column(on, t, self.idling[g], 1, integer=True)
        horizon.column(up, t, self.start_up[g], 1, integer=True)
        horizon.column(down, t, 0, 1, integer=True)
        horizon.column(power, t, self.fuel[g], self.most[g])
        horizon.row(f"most{g}", t, [(power, t, 1), (on, t, -self.most[g])], -math.inf, 0)
        horizon.row(f"least{g}", t, [(power, t, 1), (on, t, -self.least[g])], 0, math.inf)
        recent = range(t - self.hours[g] + 1, t + 1)
        horizon.row(f"stay-on{g}", t, [(on, t, -1), *((up, s, 1) for s in recent)], -math.inf, 0)
        horizon.row(f"stay-off{g}", t, [(on, t, 1), *((down, s, 1) for s in recent)], -math.inf, 1)
        if t == 0:
            return
        horizon.row(f"switch{g}", t, [(on, t, 1), (on, t - 1, -1), (up, t, -1), (down, t, 1)], 0, 0)
        ramp, jump = self.ramp[g], max(self.least[g], self.ramp[g])
        rise = [(power, t, 1), (power, t - 1, -1), (on, t - 1, -ramp), (up, t, -jump)]
        fall = [(power, t, -1), (power, t - 1, 1), (on, t, -ramp), (down, t, -jump)]
        horizon.row(f"rise{g}", t, rise, -math.inf, 0)
        horizon.row(f"fall{g}", t, fall, -math.inf, 0)

    def add_period(self, horizon: Horizon, t: int) -> None:
        for g in range(self.units):
            self.add_unit(horizon, g, t)
        load = 0.55 + 0.22 * math.sin(2 * math.pi * t / 24) + self.random.uniform(-0.04, 0.04)
        demand = self.demand[t] = round(load * self.most.sum())
        horizon.column("shed", t, 1000, math.inf)
        horizon.column("spill", t, 1000, math.inf)
        power = [(f"power{g}", t, 1.0) for g in range(self.units)]
        ready = [(f"on{g}", t, self.most[g]) for g in range(self.units)]
        horizon.row("demand", t, [*power, ("shed", t, 1), ("spill", t, -1)], demand, demand)
        horizon.row("reserve", t, [*ready, ("shed", t, 1)], round(1.1 * demand), math.inf)

    def revise(self, horizon: Horizon, t: int, error: float) -> None:
        demand = self.demand[t] = round(self.demand[t] * self.random.normal(1, error))
        horizon.solver.set_row_bounds(f"demand@{t}", demand, demand)
        horizon.solver.set_row_bounds(f"reserve@{t}", round(1.1 * demand), math.inf)


class LotSizing:
    """Items with set-up costs and times share a machine that has overtime; weekly."""

    periods, step, look_back = 14, 1, 1
    items = 8

    def __init__(self, seed: int) -> None:
        self.random = np.random.default_rng(seed)
        self.mean = np.round(self.random.uniform(40, 160, self.items))
        self.holding = np.round(self.random.uniform(1, 5, self.items))
        self.set_up_cost = np.round(self.random.uniform(200, 1000, self.items))
        self.set_up_time = np.round(self.random.uniform(10, 50, self.items))
        self.capacity = round(1.1 * (self.mean.sum() + self.set_up_time.sum() / 2))
        self.demand: dict[tuple[int, int], float] = {}

    def add_period(self, horizon: Horizon, t: int) -> None:
        horizon.column("overtime", t, 50, math.inf)
        use = [("overtime", t, -1.0)]
        for k in range(self.items):
            set_up, make, stock = f"set-up{k}", f"make{k}", f"stock{k}"
            horizon.column(set_up, t, self.set_up_cost[k], 1, integer=True)
            horizon.column(make, t, 0, math.inf)
            horizon.column(stock, t, self.holding[k], math.inf)
            demand = self.demand[k, t] = round(self.mean[k] * self.random.uniform(0.3, 1.7))
            flow = [(stock, t - 1, 1.0), (make, t, 1.0), (stock, t, -1.0)]
            horizon.row(f"demand{k}", t, flow, demand, demand)
            largest = self.capacity - self.set_up_time[k]
            horizon.row(f"lot{k}", t, [(make, t, 1), (set_up, t, -largest)], -math.inf, 0)
            use += [(make, t, 1.0), (set_up, t, self.set_up_time[k])]
        horizon.row("capacity", t, use, -math.inf, self.capacity)

    def revise(self, horizon: Horizon, t: int, error: float) -> None:
        for k in range(self.items):
            demand = self.demand[k, t] = round(self.demand[k, t] * self.random.normal(1, error))
            horizon.solver.set_row_bounds(f"demand{k}@{t}", demand, demand)


@dataclass
class Effort:
    seconds: float = 0.0
    work: int = 0


def roll(horizon: Horizon, plant: Plant, first: int, plan: foothold.Result, error: float) -> None:
    solver = horizon.solver
    assert plan.x is not None
    done = range(first, first + plant.step)
    fixed = [solver.column_index(name) for t in done for name in horizon.columns[t]]
    solver.set_column_bounds(fixed, plan.x[fixed], plan.x[fixed])
    for t in done:
        solver.remove_rows(horizon.rows.pop(t))
        solver.remove_columns(horizon.columns.pop(t - plant.look_back, []))
    if error > 0:
        for t in range(done.stop, first + plant.periods):
            plant.revise(horizon, t, error)
    for t in done:
        plant.add_period(horizon, t + plant.periods)


def compare(plant: Plant, error: float) -> tuple[Effort, Effort] | None:
    """The efforts of the Solver and of the fresh solves."""
    warm, fresh = Effort(), Effort()
    horizon = Horizon()
    for t in range(plant.periods):
        plant.add_period(horizon, t)
    for window in range(WINDOWS):
        model = horizon.solver.model
        start = time.process_time()
        expected = foothold.solve(model, work_limit=MOST_WORK)
        if expected.status != "optimal":
            return None
        middle = time.process_time()
        result = horizon.solver.solve()
        if window + 1 < WINDOWS:
            roll(horizon, plant, window * plant.step, expected, error)
        warm.seconds += time.process_time() - middle
        fresh.seconds += middle - start
        warm.work += result.work
        fresh.work += expected.work
        assert result.status == "optimal"
        assert result.objective is not None and expected.objective is not None
        assert math.isclose(result.objective, expected.objective, rel_tol=1e-4)
    return warm, fresh


def show(name: str, seed: str, warm: Effort, fresh: Effort) -> None:
    print(
        f"{name:15} {seed:>4}  {fresh.seconds:7.2f}  {warm.seconds:8.2f}  "
        f"{warm.seconds / fresh.seconds:10.2f}  {warm.work / fresh.work:10.2f}",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument(
        "--revise", type=float, default=0.0, help="also change all forecasts by about this share"
    )
    kinds = {kind.__name__: kind for kind in (UnitCommitment, LotSizing)}
    parser.add_argument("--model", choices=kinds, help="only this one")
    arguments = parser.parse_args()
    print("model           seed  fresh s  Solver s  time ratio  work ratio")
    for kind in [kinds[arguments.model]] if arguments.model else kinds.values():
        totals = Effort(), Effort()
        for seed in range(arguments.seeds):
            efforts = compare(kind(seed), arguments.revise)
            if efforts is None:
                print(f"{kind.__name__:15} {seed:4}  left out", flush=True)
                continue
            show(kind.__name__, str(seed), *efforts)
            for total, effort in zip(totals, efforts, strict=True):
                total.seconds += effort.seconds
                total.work += effort.work
        if totals[1].work > 0:
            show(kind.__name__, "all", *totals)


if __name__ == "__main__":
    main()
