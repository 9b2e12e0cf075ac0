"""Proves random Euclidean tours with lazy subtour rows: foothold beside SCIP's constraint handler.

    python bench/lazy/tours.py [--cities 100 200] [--seeds 5] [--cuts] [--solvers foothold scip]

Both get the same model, find subtours by the same function and add the same rows, on one thread
and with no gap. With --cuts they also get the components of fractional points. The time is that
of the solve alone.
"""

import argparse
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

Subtour = tuple[int, NDArray[np.intp]]  # The number of its cities, and the edges between them.


class Cities:
    def __init__(self, count: int, seed: int) -> None:
        self.count = count
        places = np.random.default_rng(seed).uniform(0, 1000, (count, 2))
        self.first, self.second = np.triu_indices(count, 1)
        self.lengths = np.rint(np.hypot(*(places[self.first] - places[self.second]).T))

    def edges_at(self, city: int) -> NDArray[np.intp]:
        return np.flatnonzero((self.first == city) | (self.second == city))

    def subtours(self, x: NDArray[np.float64]) -> list[Subtour]:
        """The components of the edges in use. A large one is left out: the others imply its row."""
        used = x > 1e-6
        graph = coo_array((x[used], (self.first[used], self.second[used])), (self.count,) * 2)
        _, part = connected_components(graph, directed=False)
        small = [
            (k, int(size)) for k, size in enumerate(np.bincount(part)) if 2 * size <= self.count
        ]
        if not small:
            return []
        within = np.where(part[self.first] == part[self.second], part[self.first], -1)
        return [(size, np.flatnonzero(within == k)) for k, size in small]


@dataclass
class Outcome:
    seconds: float
    length: float | None  # If it is proved.


def with_foothold(cities: Cities, cuts: bool, limit: float, clock: Callable[[], float]) -> Outcome:
    import foothold

    model = foothold.Model()
    for length in cities.lengths:
        model.add_column(length, upper=1, integer=True)
    for city in range(cities.count):
        model.add_row(dict.fromkeys(cities.edges_at(city).tolist(), 1.0), lower=2, upper=2)

    def rows(x: NDArray[np.float64]) -> list[foothold.Row]:
        return [
            foothold.Row(dict.fromkeys(edges.tolist(), 1.0), upper=size - 1)
            for size, edges in cities.subtours(x)
        ]

    start = clock()
    result = foothold.solve(
        model, lazy_rows=rows, cuts=rows if cuts else None, gap=0, time_limit=limit
    )
    seconds = clock() - start
    assert result.x is None or not cities.subtours(result.x)
    return Outcome(seconds, result.objective if result.status == "optimal" else None)


def with_scip(cities: Cities, cuts: bool, limit: float, clock: Callable[[], float]) -> Outcome:
    from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

    model = Model()
    model.hideOutput()
    model.setParam("limits/time", limit)
    model.setParam("misc/usesymmetry", 0)  # It would not see the rows that are missing.
    edges = [model.addVar(vtype="B", obj=length) for length in cities.lengths]
    for city in range(cities.count):
        model.addCons(quicksum(edges[j] for j in cities.edges_at(city)) == 2)

    def subtours(solution: Any = None) -> list[Subtour]:
        return cities.subtours(np.array([model.getSolVal(solution, edge) for edge in edges]))

    def add_rows(otherwise: int) -> dict[str, int]:
        found = subtours()
        for size, within in found:
            model.addCons(quicksum(edges[j] for j in within) <= size - 1, removable=True)
        return {"result": SCIP_RESULT.CONSADDED if found else otherwise}

    class Handler(Conshdlr):
        def conscheck(self, _: Any, solution: Any, *__: Any) -> dict[str, int]:
            return {
                "result": SCIP_RESULT.INFEASIBLE if subtours(solution) else SCIP_RESULT.FEASIBLE
            }

        def consenfolp(self, *_: Any) -> dict[str, int]:
            return add_rows(SCIP_RESULT.FEASIBLE)

        consenfops = consenfolp

        def conssepalp(self, *_: Any) -> dict[str, int]:
            return add_rows(SCIP_RESULT.DIDNOTFIND)

        def conslock(self, _: Any, kind: int, positive: int, negative: int) -> None:
            for edge in edges:  # A subtour row can only be broken by raising an edge.
                model.addVarLocksType(model.getTransformedVar(edge), kind, negative, positive)

    # The check comes after that of the linear rows, so that it sees only true candidates.
    model.includeConshdlr(
        Handler(),
        "subtours",
        "",
        enfopriority=-2_000_000,
        chckpriority=-2_000_000,
        sepafreq=1 if cuts else -1,
        needscons=False,
    )
    start = clock()
    model.optimize()
    seconds = clock() - start
    return Outcome(seconds, round(model.getObjVal()) if model.getStatus() == "optimal" else None)


def main() -> None:
    solvers = {"foothold": with_foothold, "scip": with_scip}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cities", type=int, nargs="+", default=[100, 200])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--cuts", action="store_true")
    parser.add_argument("--time", type=float, default=300)
    parser.add_argument("--cpu-time", action="store_true")
    parser.add_argument("--solvers", nargs="+", choices=solvers, default=list(solvers))
    args = parser.parse_args()
    clock = time.process_time if args.cpu_time else time.perf_counter

    for count in args.cities:
        seconds: dict[str, list[float]] = {name: [] for name in args.solvers}
        for seed in range(args.first_seed, args.first_seed + args.seeds):
            lengths = set()
            for name in args.solvers:
                outcome = solvers[name](Cities(count, seed), args.cuts, args.time, clock)
                seconds[name].append(outcome.seconds)
                lengths.add(outcome.length)
                took = f"{outcome.length} in {outcome.seconds:.2f} s"
                print(f"{count} cities, seed {seed}, {name}: {took}", flush=True)
            if len(lengths - {None}) > 1:
                raise SystemExit("the solvers disagree")
        for name, times in seconds.items():
            mean = statistics.geometric_mean(times)
            print(f"{count} cities, {name}: {mean:.2f} s in the geometric mean")


if __name__ == "__main__":
    main()
