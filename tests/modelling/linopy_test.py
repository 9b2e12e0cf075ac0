"""foothold.linopy beside linopy's HiGHS."""

import itertools
import pickle

import foothold
import foothold.linopy
import linopy
import numpy as np
import pandas as pd
import pytest
import xarray as xr

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning:foothold")
OPTIMAL = ("ok", "optimal")


@pytest.fixture(autouse=True)
def newest_semantics():
    """Sparse models need them. PyPSA's tests have the default ones."""
    with linopy.options as options:
        options["semantics"] = "v1"
        yield


def by_highs(model):
    return model.solve("highs", io_api="direct", output_flag=False, mip_rel_gap=0)


def table(matrix):
    rows, columns = matrix.shape
    return xr.DataArray(matrix, {"row": range(rows), "column": range(columns)})


def stated(arrays, sense, *, integer=False, scaled=False, sparse=False):
    """A masked variable and a masked row leave gaps among the labels."""
    model = linopy.Model(sparse=sparse)
    three = pd.RangeIndex(3, name="spare")
    some = pd.Series([True, False, True], three)
    spare = model.add_variables(0, 1, [three], name="spare", mask=some)
    model.add_constraints(spare >= 0.5, name="spares", mask=some)
    x = model.add_variables(
        0, 4, [pd.RangeIndex(14, name="column")], name="x", scaling=10 if scaled else 1
    )
    if integer:
        whole = model.add_variables(0, 4, [pd.RangeIndex(6, name="column")], "whole", integer=True)
        model.add_constraints(x.isel(column=slice(6)) - whole == 0, name="link")
    left = (table(arrays.matrix) * x).sum("column")
    right = xr.DataArray(arrays.sides, {"row": range(10)})
    for sign, rows in ("<=", arrays.AT_MOST), ("=", arrays.EQUAL), (">=", arrays.AT_LEAST):
        model.add_constraints(
            left.isel(row=rows), sign, right[rows], name=f"rows {sign}", scaling=4 if scaled else 1
        )
    cost = (xr.DataArray(arrays.cost, {"column": range(14)}) * x).sum() + spare.sum()
    model.add_objective(cost, sense=sense, scaling=0.5 if scaled else 1)
    return model


def market_split(weights, halves, slack):
    model = linopy.Model()
    x = model.add_variables(coords=[pd.RangeIndex(60, name="column")], binary=True, name="x")
    over, under = (
        model.add_variables(0, slack, [pd.RangeIndex(7, name="row")], name=name)
        for name in ("over", "under")
    )
    left = (table(weights) * x).sum("column") - over + under
    model.add_constraints(left == xr.DataArray(halves, {"row": range(7)}), name="halves")
    model.add_objective(over.sum() + under.sum())
    return model


def assert_has_no_values(model):
    assert model.status == "warning"
    assert np.isnan(model.objective.value)
    assert all("solution" not in variable.data for _, variable in model.variables.items())
    assert all("dual" not in rows.data for _, rows in model.constraints.items())


@pytest.mark.parametrize("form", [{}, {"scaled": True}, {"sparse": True}], ids=str)
@pytest.mark.parametrize("sense", ["min", "max"])
def test_values_and_duals_are_those_of_highs(arrays, sense, form):
    ours = stated(arrays, sense, **form)
    theirs = ours.copy()
    assert foothold.linopy.solve(ours) == by_highs(theirs) == OPTIMAL
    assert ours.objective.value == pytest.approx(theirs.objective.value)
    assert ours.solver.report.dual_bound == pytest.approx(theirs.objective.value)
    for name in "x", "spare":
        xr.testing.assert_allclose(ours[name].solution, theirs[name].solution, atol=1e-6)
    for name, rows in ours.constraints.items():
        xr.testing.assert_allclose(rows.dual, theirs.constraints[name].dual, atol=1e-6)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_the_duals_of_a_mip_are_those_of_highs_with_the_integers_fixed(arrays, sense):
    ours = stated(arrays, sense, integer=True)
    theirs = ours.copy()
    assert ours.solve("foothold", mip_rel_gap=0) == by_highs(theirs) == OPTIMAL
    assert (ours.solver_name, theirs.solver_name) == ("foothold", "highs")
    assert ours.objective.value == pytest.approx(theirs.objective.value)
    fixed = stated(arrays, sense)
    fixed.add_constraints(fixed["x"].isel(column=slice(6)) == ours["whole"].solution, name="link")
    by_highs(fixed)
    for name, rows in ours.constraints.items():
        xr.testing.assert_allclose(rows.dual, fixed.constraints[name].dual, atol=1e-6)
    foothold.linopy.solve(ours, duals=False)
    assert "dual" not in ours.constraints["link"].data


@pytest.mark.parametrize("integer", [False, True])
@pytest.mark.parametrize("condition", ["infeasible", "unbounded"])
def test_an_infeasible_or_unbounded_model_loses_its_earlier_values(condition, integer):
    model = linopy.Model()
    x = model.add_variables(lower=0, integer=integer, name="x")
    model.add_constraints(x >= 2, name="floor")
    model.add_objective(1 * x)
    assert (foothold.linopy.solve(model), model.objective.value) == (OPTIMAL, 2)
    if condition == "infeasible":
        model.add_constraints(x <= 1, name="ceiling")
    else:
        model.objective.sense = "max"
    assert foothold.linopy.solve(model) == ("warning", condition)
    assert_has_no_values(model)


def test_a_limit_keeps_the_solution_with_its_bound_and_gap(split):
    model = market_split(*split, np.inf)
    assert foothold.linopy.solve(model, node_limit=5) == ("ok", "terminated_by_limit")
    misses = np.abs(split[0] @ model["x"].solution.values - split[1]).sum()
    assert model.objective.value == pytest.approx(misses)
    assert (model.solver.report.dual_bound, model.solver.report.mip_gap) == pytest.approx((0, 1))
    assert foothold.linopy.solve(model, start=model.solution, TimeLimit=0.2) == ("ok", "time_limit")
    assert model.objective.value <= misses + 1e-6


@pytest.mark.parametrize(
    ("limit", "condition"),
    [({"time_limit": 0}, "time_limit"), ({"node_limit": 1}, "terminated_by_limit")],
)
def test_a_limit_without_a_solution_is_not_ok(split, limit, condition):
    model = market_split(*split, np.inf)
    foothold.linopy.solve(model, solution_limit=1)
    model.add_constraints(model["over"] + model["under"] <= 0, name="exact")
    assert foothold.linopy.solve(model, **limit) == ("warning", condition)
    assert_has_no_values(model)


def test_a_start_is_matched_by_its_coordinates_or_read_from_a_file(split, tmp_path):
    planted = np.random.default_rng(0).integers(0, 2, 60)
    model = market_split(split[0], split[0] @ planted, 0)
    assert foothold.linopy.solve(model, node_limit=1)[0] == "warning"
    backwards = pd.Series(planted).rename_axis("column")[::-1]
    for keywords in [
        {"start": {"x": planted, "over": 0}},
        {"start": {"x": backwards[:-3]}, "solution_fn": tmp_path / "x.sol"},
        {"warmstart_fn": tmp_path / "x.sol"},
    ]:
        assert model.solve(solver_name="foothold", node_limit=1, **keywords) == OPTIMAL
        assert np.array_equal(model["x"].solution, planted)


def test_a_start_is_in_the_models_own_units(arrays):
    worst, model = stated(arrays, "max"), stated(arrays, "min", scaled=True)
    by_highs(worst)
    start = {name: worst[name].solution for name in worst.variables}
    assert foothold.linopy.solve(model, start=start, solution_limit=1)[0] == "ok"
    assert model.objective.value == pytest.approx(worst.objective.value)
    assert "dual" not in model.constraints["spares"].data


@pytest.mark.parametrize("reformulate", [False, True, "auto"])
@pytest.mark.parametrize("kind", [1, 2])
def test_ordered_sets_have_the_optimum_of_enumeration(kind, reformulate):
    profits = np.array([[5, 1, 4, 3], [2, 6, 1, 7]])
    model = linopy.Model()
    x = model.add_variables(0, 1, table(profits).coords, name="x")
    model.add_sos_constraints(x, sos_type=kind, sos_dim="column")
    model.add_objective((table(profits) * x).sum(), sense="max")
    assert foothold.linopy.solve(model, reformulate_sos=reformulate) == OPTIMAL
    best = sum(max(sum(row[j : j + kind]) for j in range(4)) for row in profits)
    assert model.objective.value == pytest.approx(best)


def test_indicators_and_semi_continuous_variables_have_the_optimum_of_enumeration():
    for active, least in itertools.product([0, 1], [2, 4]):
        model = linopy.Model()
        on = model.add_variables(binary=True, name="on")
        x = model.add_variables(least, 10, semi_continuous=True, name="x")
        model.add_indicator_constraints(on, active, x + x <= 6, name="capped")
        model.add_constraints(x + on <= 9.5, name="room")
        model.add_objective(x + (7 if active else -7) * on, sense="max")
        assert foothold.linopy.solve(model) == OPTIMAL
        best = max(
            amount + (7 if active else -7) * switch
            for switch in (0, 1)
            for amount in [0, *np.arange(least, 10, 0.5)]
            if amount + switch <= 9.5 and (switch != active or amount <= 3)
        )
        assert model.objective.value == pytest.approx(best)


def test_the_log_goes_to_the_console_or_a_file(split, capsys, tmp_path):
    model, path = market_split(*split, np.inf), tmp_path / "log"
    model.solve("foothold", node_limit=1, log_fn=path, io_api="lp", progress=False)
    assert (capsys.readouterr().out, len(path.read_text()) > 0) == ("", True)
    path.unlink()
    model.solve("foothold", node_limit=1, log_fn=path, log_to_console=True)
    assert capsys.readouterr().out == path.read_text()


def test_named_rows_explain_an_infeasible_model():
    model = linopy.Model()
    x = model.add_variables(name="x")
    for name, row in ("floor", x >= 2), ("far", x <= 9), ("ceiling", x <= 1):
        model.add_constraints(row, name=name)
    model.add_objective(1 * x)
    foothold.linopy.solve(model, explicit_coordinate_names=True)
    rows = foothold.explain(model.solver_model).rows
    assert [row.partition("#")[0] for row in rows] == ["floor", "ceiling"]


def test_bad_input_is_named_and_changes_nothing():
    model = linopy.Model()
    x = model.add_variables(1, 2, [pd.RangeIndex(2, name="i")], name="x")
    model.add_objective(x.sum())
    foothold.linopy.solve(model)
    for keywords, cause in [
        ({"time_limt": 1}, "time_limt"),
        ({"basis_fn": "basis"}, "no basis_fn"),
        ({"start": [1, 1]}, "start must be a dict"),
        ({"start": {"y": 1}}, "no variable 'y'"),
        ({"start": {"x": [1, 1, 1]}}, "start for the variable 'x'"),
        ({"start": {"x": xr.DataArray([1, 1], dims="j")}}, "without 'j'"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            foothold.linopy.solve(model, **keywords)
    assert (model.status, x.solution.values.tolist()) == ("ok", [1, 1])
    assert pickle.loads(pickle.dumps(model)).solver.report.dual_bound == 2
    with pytest.raises(TypeError, match="linopy.Model or a pypsa.Network"):
        foothold.linopy.solve(foothold.Model())
    model.add_objective((x * x).sum(), overwrite=True)
    with pytest.raises(ValueError, match="foothold does not support quadratic"):
        foothold.linopy.solve(model)
