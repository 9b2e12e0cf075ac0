"""The examples of lazy rows, warm changes and explanations give answers that others confirm."""

import itertools
import runpy
from functools import cache
from math import inf
from pathlib import Path

import foothold
import numpy as np
import pytest
from scipy import optimize, sparse

EXAMPLES = Path(__file__).parents[2] / "tools" / "examples"


def optimum_by_scipy(model):
    rows = (model.matrix, model.row_lower, model.row_upper)
    return optimize.milp(
        model.cost, integrality=model.integer, bounds=(model.lower, model.upper), constraints=rows,
        options={"mip_rel_gap": 0},
    ).fun  # fmt: skip


def test_the_travelling_salesman_has_one_tour_that_its_lazy_rows_prove():
    example = runpy.run_path(EXAMPLES / "travelling_salesman.py")
    result, model = example["result"], example["model"]
    roads = sparse.coo_array((result.x, (example["tails"], example["heads"]))).toarray()
    roads = np.vstack([roads, np.zeros(len(roads) + 1)])
    assert (result.status, sparse.csgraph.connected_components(roads)[0]) == ("optimal", 1)
    while (relaxed := foothold.solve(model, gap=0)).objective < result.objective:
        rows = example["subtours"](relaxed.x)
        assert rows
        for row in rows:
            model.add_row(row.entries, upper=row.upper)
    assert relaxed.objective == result.objective


def test_the_vans_drive_as_little_as_dynamic_programming_finds():
    example = runpy.run_path(EXAMPLES / "vehicle_routing.py")
    demand, roads, cost = example["demand"], example["roads"], example["model"].cost

    def length(a, b):
        return cost[roads[min(a, b), max(a, b)]]

    @cache
    def path(at, left):
        return min((length(at, c) + path(c, left - {c}) for c in left), default=length(at or 1, 0))

    groups = [
        frozenset(group)
        for size in range(1, 15)
        for group in itertools.combinations(example["CUSTOMERS"], size)
        if sum(demand[c] for c in group) <= example["CAPACITY"]
    ]
    served = [[c in group for group in groups] for c in example["CUSTOMERS"]]
    tours = [path(0, group) for group in groups]
    best = optimize.milp(tours, integrality=1, constraints=(served, 1, 1)).fun
    assert (example["result"].status, example["result"].objective) == ("optimal", round(best))


def test_column_generation_reaches_the_bound_of_all_patterns():
    example = runpy.run_path(EXAMPLES / "cutting_stock.py")
    patterns = [p for p in itertools.product(range(8), repeat=4) if example["widths"] @ p <= 100]
    rows = (np.transpose(patterns), example["orders"], inf)
    bound = optimize.milp(np.ones(len(patterns)), constraints=rows).fun
    assert example["relaxed"].objective == pytest.approx(bound)
    assert example["plan"].objective == np.ceil(bound)


def test_the_rolling_horizon_keeps_its_size_and_its_optimum(capsys):
    solver = runpy.run_path(EXAMPLES / "rolling_horizon.py")["solver"]
    assert capsys.readouterr().out.count("the optimal plan") == 10
    assert (solver.row_count, solver.column_count) == (8 * 7, 8 * 9)
    assert solver.solve(gap=0).objective == pytest.approx(optimum_by_scipy(solver))


def test_the_roster_is_explained_and_mended():
    example = runpy.run_path(EXAMPLES / "infeasible_roster.py")
    model, why = example["model"], example["why"]
    assert why.irreducible
    assert "Ada is off on Wed" in why.rows
    assert optimum_by_scipy(model) is None
    assert len(example["mended"].dropped_rows) == 1
    model.remove_rows(example["mended"].dropped_rows)
    assert optimum_by_scipy(model) == 0
