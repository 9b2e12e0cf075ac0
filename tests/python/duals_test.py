"""Duals and ranges of results."""

import copy
import dataclasses
import pickle

import foothold
import numpy as np
import pytest
from foothold._adapters import Clock, settled_duals
from numpy import inf
from scipy import optimize

SOLVES = [foothold.solve, lambda model, **keywords: foothold.Solver(model).solve(**keywords)]


@pytest.fixture
def plan():
    """max 2x + y with x + y <= 4, x <= 3 and y <= 5: the optimum is (3, 1)."""
    return foothold.Model([2, 1], [[1, 1]], row_upper=4, upper=[3, 5], maximize=True)


@pytest.mark.parametrize("solve", SOLVES)
@pytest.mark.parametrize("seed", range(6))
def test_duals_are_those_of_linprog_with_the_integers_fixed(solve, seed):
    rng = np.random.default_rng(seed)
    cost, matrix, sides = rng.random(20), rng.random((8, 20)) - 0.2, 2 + rng.random(8)
    integer, sign = np.arange(20) < 6 * (seed % 3), (-1) ** seed
    model = foothold.Model(
        -sign * cost, matrix, row_upper=sides, upper=1, integer=integer, maximize=sign < 0
    )
    result = solve(model, gap=0)
    fixed = np.transpose([np.where(integer, result.x, 0), np.where(integer, result.x, 1)])
    peer = optimize.linprog(-cost, matrix, sides, bounds=fixed)
    assert result.duals == pytest.approx(sign * peer.ineqlin.marginals, abs=1e-7)
    assert result.reduced_costs == pytest.approx(model.cost - result.duals @ matrix, abs=1e-7)
    assert result.activities == pytest.approx(matrix @ result.x)


@pytest.mark.parametrize(
    "keep", [lambda r: r, copy.deepcopy, lambda r: pickle.loads(pickle.dumps(r))]
)
@pytest.mark.parametrize("is_warm", [False, True])
def test_they_belong_to_the_model_as_it_was_solved(plan, keep, is_warm):
    model = foothold.Solver(plan) if is_warm else plan
    result = model.solve() if is_warm else foothold.solve(model)
    model.set_cost(1, 9)
    model.remove_rows(0)
    model.add_column(1)
    result.x[:] = 0
    result = keep(result)
    assert (result.duals.tolist(), result.reduced_costs.tolist()) == ([1], [1, 0])
    assert (result.activities.tolist(), result.basis.columns) == ([4], ("at-upper", "basic"))
    assert result.ranging.costs.tolist() == [[1, inf], [0, 2]]
    assert result.ranging.row_bounds.tolist() == [[3, 8]]
    assert result.ranging.column_bounds.tolist() == [[0, 4], [-inf, 1]]
    assert dataclasses.asdict(result)["objective"] == 7


def test_a_point_that_is_not_the_best_for_its_integers_stays(plan):
    plan.set_integer(0, True)
    result = foothold.solve(plan, start=[2, 0], solution_limit=1, pool_size=1)
    assert (result.objective, result.activities.tolist()) == (4, [2])
    with pytest.warns(RuntimeWarning, match="whose objective is 6") as caught:
        assert result.duals.tolist() == [1]
    assert caught[0].filename == __file__
    assert (result.objective, result.x.tolist(), result.activities.tolist()) == (4, [2, 0], [2])
    assert result.ranging.row_bounds.tolist() == [[2, 7]]


def test_a_modelling_tool_gets_the_point_of_the_duals(plan):
    plan.set_integer(0, True)
    result = foothold.solve(plan, start=[2, 0], solution_limit=1)
    assert settled_duals(result, Clock({})).tolist() == [1]
    assert (result.objective, result.x.tolist(), result.activities.tolist()) == (6, [2, 2], [4])


def test_lazy_rows_count_but_no_point_gets_past_their_callback(plan):
    def little_x(x):
        return [foothold.Row({0: 1}, upper=1)] if x[0] > 1 + 1e-9 else []

    result = foothold.solve(plan, lazy_rows=little_x)
    assert (result.duals.tolist(), result.reduced_costs.tolist()) == ([1], [0, 0])
    early = foothold.solve(plan, lazy_rows=little_x, start=[0, 0], solution_limit=1)
    with pytest.warns(RuntimeWarning, match="there are no duals"):
        assert early.duals is None
    assert (early.ranging, early.x.tolist()) == (None, [0, 0])


def test_with_several_objectives_they_are_those_of_the_highest(plan):
    objectives = [foothold.Objective([0, 1]), foothold.Objective([3, 3], priority=1)]
    result = foothold.solve(plan, objectives=objectives)
    assert (result.x.tolist(), result.duals.tolist()) == ([0, 4], [3])


def test_there_are_none_for_a_point_that_needs_a_wide_tolerance(plan):
    plan.set_row_bounds(0, 8.0001, None)
    with pytest.warns(RuntimeWarning, match="no exact solution"):
        result = foothold.solve(plan, feasibility_tolerance=1e-3)
    with pytest.warns(RuntimeWarning, match="there are no duals"):
        assert (result.status, result.duals) == ("optimal", None)


def test_there_are_none_without_an_optimum(plan):
    plan.add_column(1)
    unbounded = foothold.solve(plan)
    plan.set_row_bounds(0, 9, None)
    infeasible = foothold.solve(plan)
    for result in unbounded, infeasible:
        assert (result.duals, result.reduced_costs, result.basis, result.ranging) == (None,) * 4
    assert (infeasible.activities, infeasible.gap) == (None, inf)


def test_a_modelling_tools_duals_get_the_time_left_and_a_grace(monkeypatch):
    monkeypatch.setattr("foothold._adapters.monotonic", lambda: 0)
    clocks = [Clock({"TimeLimit": limit}) for limit in (2, 60, None)]
    monkeypatch.setattr("foothold._adapters.monotonic", lambda: 10)
    seconds = [clock.seconds_for_duals() for clock in clocks]
    assert seconds == pytest.approx([0.2, 50.5, float("inf")])
