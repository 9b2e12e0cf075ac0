"""foothold.cvxpy beside CVXPY's HiGHS."""

import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests import solver_test_helpers as shipped
from foothold.cvxpy import FOOTHOLD

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning:foothold")
SENSES = [cp.Minimize, cp.Maximize]
# test_lp_7 calls another solver's package.
STANDARD_TESTS = sorted({n for n in dir(shipped.StandardTestLPs) if "test_" in n} - {"test_lp_7"})


def stated(arrays, sense, integer=False):
    x = cp.Variable(14, integer=[(j,) for j in range(6)] if integer else False)
    left, right = arrays.matrix @ x, arrays.sides
    rows = [
        left[arrays.AT_MOST] <= right[arrays.AT_MOST],
        left[arrays.EQUAL] == right[arrays.EQUAL],
        left[arrays.AT_LEAST] >= right[arrays.AT_LEAST],
        x >= 0,
        x <= 4,
    ]
    return cp.Problem(sense(arrays.cost @ x + 7), rows), x


def least_misses(split):
    weights, halves = split
    x = cp.Variable(60, boolean=True)
    return cp.Problem(cp.Minimize(cp.norm1(weights @ x - halves) + 100)), x


def stop_early(problem, **options):
    with pytest.warns(UserWarning, match="may be inaccurate"):
        problem.solve(solver=FOOTHOLD(), **options)
    assert problem.status == cp.USER_LIMIT


@pytest.mark.parametrize("name", STANDARD_TESTS)
def test_cvxpys_standard_test(name):
    getattr(shipped.StandardTestLPs, name)(solver=FOOTHOLD())


@pytest.mark.parametrize("name", ["test_lp_ineq_constraints", "test_lp_eq_constraints"])
def test_cvxpys_standard_test_of_a_farkas_certificate(name):
    getattr(shipped.StandardTestInfeasibleProblems, name)(solver=FOOTHOLD())


@pytest.mark.parametrize("sense", SENSES)
def test_values_and_duals_are_those_of_highs(arrays, sense):
    (ours, x), (theirs, y) = stated(arrays, sense), stated(arrays, sense)
    assert ours.solve(solver=FOOTHOLD()) == pytest.approx(theirs.solve(solver=cp.HIGHS))
    assert (ours.status, ours.solution.opt_val) == (cp.OPTIMAL, pytest.approx(theirs.value))
    assert x.value == pytest.approx(y.value, abs=1e-6)
    for row, peer in zip(ours.constraints, theirs.constraints, strict=True):
        assert row.dual_value == pytest.approx(peer.dual_value, abs=1e-6)


@pytest.mark.parametrize("sense", SENSES)
def test_a_mip_has_the_optimum_of_highs_and_no_duals(arrays, sense):
    (ours, x), (theirs, y) = stated(arrays, sense, True), stated(arrays, sense, True)
    optimum = theirs.solve(solver=cp.HIGHS, mip_rel_gap=0)
    assert ours.solve(solver=FOOTHOLD(), mip_rel_gap=0) == pytest.approx(optimum)
    assert (ours.status, ours.constraints[0].dual_value) == (cp.OPTIMAL, None)
    assert x.value == pytest.approx(y.value, abs=1e-5)


@pytest.mark.parametrize("integer", [False, True])
@pytest.mark.parametrize(("sense", "sign"), [(cp.Minimize, 1), (cp.Maximize, -1)])
def test_an_infeasible_or_unbounded_problem_loses_its_earlier_values(sense, sign, integer):
    x = cp.Variable(2, integer=integer, nonneg=True)
    room, slope = cp.Parameter(), cp.Parameter()
    problem = cp.Problem(sense(sign * (slope * x[0] - x[1])), [x[1] <= room])
    for room.value, slope.value, status, value in [
        (3, 1, cp.OPTIMAL, -3),
        (-1, 1, cp.INFEASIBLE, np.inf),
        (2, 1, cp.OPTIMAL, -2),
        (2, -1, cp.UNBOUNDED, -np.inf),
    ]:
        assert (problem.solve(solver=FOOTHOLD()), problem.status) == (sign * value, status)
        assert (x.value is None) == (status != cp.OPTIMAL)


def test_the_certificate_of_infeasibility_allows_for_bounds():
    matrix, sides = np.array([[1, 1], [1, -1]]), np.array([3, 4])
    x = cp.Variable(2, bounds=[0, 3])
    problem = cp.Problem(cp.Maximize(x[0]), [matrix @ x == sides])
    problem.solve(solver=FOOTHOLD())
    ray = problem.constraints[0].dual_value
    assert 3 * np.minimum(ray @ matrix, 0).sum() > ray @ sides + 0.1


def test_a_limit_keeps_the_solution_with_its_bound_and_gap(split):
    problem, x = least_misses(split)
    stop_early(problem, node_limit=5)
    assert set(x.value) == {0, 1}
    result = problem.solver_stats.extra_stats
    assert result.objective == pytest.approx(problem.value)
    assert result.bound == pytest.approx(100)
    assert result.gap == pytest.approx(1 - 100 / problem.value)


@pytest.mark.parametrize("limit", [{"TimeLimit": 0}, {"node_limit": 1}])
def test_a_limit_without_a_solution_is_an_error(split, limit):
    x = cp.Variable(60, boolean=True)
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [split[0] @ x == split[1]])
    with pytest.raises(cp.SolverError, match="without a solution"):
        problem.solve(solver=FOOTHOLD(), **limit)
    assert (problem.status, problem.value, x.value) == (None, None, None)


def test_a_stopped_lp_keeps_no_earlier_duals(arrays):
    problem, x = stated(arrays, cp.Minimize)
    problem.solve(solver=FOOTHOLD())
    worst, y = stated(arrays, cp.Maximize)
    worst.solve(solver=cp.HIGHS)
    stop_early(problem, start=y.value, solution_limit=1, warm_start=False)
    assert x.value == pytest.approx(y.value)
    assert np.isnan(problem.constraints[0].dual_value).all()


def test_the_values_of_variables_are_the_start(split):
    planted = np.random.default_rng(0).integers(0, 2, (6, 10))
    x = cp.Variable((6, 10), boolean=True)
    rows = [split[0] @ cp.vec(x, order="C") == split[0] @ planted.ravel()]
    problem = cp.Problem(cp.Minimize(cp.norm1(x - 0.25)), rows)
    x.value = planted
    with pytest.raises(cp.SolverError):
        problem.solve(solver=FOOTHOLD(), node_limit=1, warm_start=False)
    stop_early(problem, node_limit=1)
    assert np.array_equal(x.value, planted)
    stop_early(problem, time_limit=0)
    assert np.array_equal(x.value, planted)


@pytest.mark.filterwarnings("ignore:.*not DPP")
@pytest.mark.parametrize("integer", [False, True])
def test_each_value_of_the_parameters_gets_its_own_optimum(arrays, integer):
    cost, room, top, scale = cp.Parameter(14), cp.Parameter(10), cp.Parameter(), cp.Parameter()

    def problem():
        x = cp.Variable(14, integer=integer, bounds=[0, top])
        rows = [scale * (arrays.matrix @ x) <= room]
        return cp.Problem(cp.Maximize(cost @ x + cp.sum(room)), rows)

    ours, theirs, rng = problem(), problem(), np.random.default_rng(0)
    for scale.value in 1, 1, 1, 2, 2:
        cost.value, room.value, top.value = rng.normal(size=14), rng.random(10), rng.integers(1, 4)
        optimum = theirs.solve(solver=cp.HIGHS, mip_rel_gap=0)
        assert ours.solve(solver=FOOTHOLD(), gap=0) == pytest.approx(optimum)
        assert ours.solution.opt_val == pytest.approx(optimum)


def test_an_lp_goes_on_from_its_basis(arrays):
    problem, _ = stated(arrays, cp.Minimize)
    pivots = []
    for warm_start in True, True, False:
        problem.solve(solver=FOOTHOLD(), warm_start=warm_start)
        pivots.append(problem.solver_stats.num_iters)
    assert pivots[0] == pivots[2] > pivots[1] == 0


def test_only_a_verbose_solve_prints(capsys):
    problem = cp.Problem(cp.Maximize(cp.Variable(boolean=True)))
    lines = []
    problem.solve(solver=FOOTHOLD())
    assert capsys.readouterr().out == ""
    problem.solve(solver=FOOTHOLD(), verbose=True, bibtex=True, on_log=lines.append)
    assert lines[-1] in capsys.readouterr().out


def test_bad_input_is_named():
    x = cp.Variable(2, nonneg=True)
    with pytest.raises(cp.SolverError, match="FOOTHOLD cannot solve"):
        cp.Problem(cp.Minimize(cp.sum_squares(x))).solve(solver=FOOTHOLD())
    problem = cp.Problem(cp.Minimize(cp.sum(x) + 1))
    with pytest.raises(TypeError, match="time_limt"):
        problem.solve(solver=FOOTHOLD(), time_limt=1)
    assert problem.solve(solver=FOOTHOLD()) == 1
