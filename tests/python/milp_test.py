"""foothold.milp beside scipy.optimize.milp."""

import warnings
from collections import Counter
from fractions import Fraction

import foothold
import numpy as np
import pytest
from numpy import inf, nan
from scipy import optimize, sparse
from scipy.optimize import Bounds, LinearConstraint


def random_arguments(seed):
    rng = np.random.default_rng(seed)
    rows, columns = rng.integers(1, 7), rng.integers(1, 9)
    kinds = rng.integers(0, [1, 2, 2, 4][seed % 4], columns)
    lower = np.where(kinds >= 2, rng.integers(1, 3, columns), rng.integers(-3, 2, columns))
    upper = lower + rng.integers(0, 6, columns)
    matrix = rng.integers(-5, 6, (rows, columns)) * (rng.random((rows, columns)) < 0.7)
    middle = matrix @ rng.integers(lower, upper + 1) + rng.integers(-1, 2, rows)
    below, above = rng.choice([0, 1.5, 4, inf], (2, rows))
    upper = np.where((kinds == 0) & (rng.random(columns) < 0.4), inf, upper)
    form = [np.asarray, sparse.csr_array, sparse.csc_matrix, sparse.coo_array, np.ndarray.tolist]
    constraints = (form[seed % 5](matrix), middle - below, middle + above)
    if seed % 3 == 1:
        constraints = LinearConstraint(*constraints)
    elif seed % 3 == 2:
        constraints = list(zip(matrix, middle - below, middle + above, strict=True))
    arguments = {
        "c": rng.integers(-9, 10, columns) / 2,
        "integrality": kinds,
        "bounds": Bounds(lower, upper) if seed % 2 else (lower, upper),
        "constraints": constraints,
    }
    return arguments, (matrix, middle - below, middle + above, lower, upper)


def test_random_models_get_scipys_answers():
    statuses = Counter()
    for seed in range(300):
        arguments, (matrix, row_lower, row_upper, lower, upper) = random_arguments(seed)
        ours = foothold.milp(**arguments, options={"mip_rel_gap": 0})
        theirs = optimize.milp(**arguments, options={"mip_rel_gap": 0, "presolve": False})
        if theirs.status == 4:  # "Unbounded or infeasible"; without costs it can tell.
            plain = optimize.milp(**{**arguments, "c": 0 * arguments["c"]})
            theirs.status = 3 if plain.success else plain.status
        assert (ours.status, ours.success) == (theirs.status, theirs.success), seed
        assert [(k, type(v)) for k, v in ours.items()] == [(k, type(v)) for k, v in theirs.items()]
        statuses[ours.status] += 1
        if ours.success:
            x, kinds = ours.x, arguments["integrality"]
            assert ours.fun == pytest.approx(theirs.fun, abs=1e-5), seed
            assert ours.fun == pytest.approx(arguments["c"] @ x)
            assert np.all((row_lower - 1e-6 <= matrix @ x) & (matrix @ x <= row_upper + 1e-6))
            assert np.all((lower - 1e-6 <= x) & (x <= upper + 1e-6) | (kinds >= 2) & (x == 0))
            assert np.all((kinds % 2 == 0) | (x == np.rint(x)))
    assert min(statuses[0], statuses[2], statuses[3]) >= 10


def outcome(milp, arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = milp(**{"c": [1, 2], **arguments})
        except (TypeError, ValueError) as error:
            return type(error)
    return result.status, result.fun, [warning.category for warning in caught[:1]]


ODD_ARGUMENTS = {
    "c": [1, [], None, [[1, 2]], [1, nan], [1, inf], "a", sparse.csr_array([[1, 2]])],
    "integrality": [1, True, [1.5, 0], -1, 4, [1, 1, 1], "a", sparse.csr_array([[1, 1]])],
    "bounds": [
        *[3, (1,), (2, 1), (0, 1, 2, 3), ("a", 1), [(0, 1), (2, 3)], ([0, 0, 0], 1)],
        *[(nan, 1), (inf, inf), (-1e20, 0)],
    ],
    "constraints": [
        *[[], (), 5, {"a": 1}, ([[1, 1]], 1), [([[1, 1]], 1)], LinearConstraint(np.zeros((0, 2)))],
        *[([1, 1, 1], 0, 1), ([1, 1], [0, 0], 1), ([1, inf], 0, 1), ([1, 1], nan, 1)],
        [([1, 1], 1, 2), ([1, 0], 0, 0), ([0, 1], 0, 4)],
    ],
    "options": [
        *[5, {}, {"guess": 1}, {"time_limit": -1}, {"time_limit": "a"}, {"time_limit": None}],
        *[{"presolve": "a"}, {"presolve": 0}, {"node_limit": 1.5}, {"mip_rel_gap": -1}],
    ],
}


@pytest.mark.parametrize(
    "arguments",
    [{key: value} for key, values in ODD_ARGUMENTS.items() for value in values],
    ids=str,
)
def test_odd_arguments_fare_as_in_scipy(arguments):
    assert outcome(foothold.milp, arguments) == outcome(optimize.milp, arguments)


def test_none_in_the_bounds_is_no_bound_as_in_linprog():
    result = foothold.milp([1, -1], bounds=([None, 0], None), constraints=(np.eye(2), -3, 4))
    assert (result.status, result.x.tolist()) == (0, [-3, 4])


def test_a_coefficient_of_nan_is_never_ignored():
    result = foothold.milp([1, 2], constraints=([1, nan], 0, 1))
    assert not result.success
    assert "row 0 has a coefficient that is not finite in column x1" in result.message


def test_a_huge_coefficient_is_a_model_error_as_in_scipy():
    arguments = {"integrality": 1, "constraints": ([1, 1e100], 0, 1)}
    assert foothold.milp([1, 2], **arguments).status == 2
    assert optimize.milp([1, 2], **arguments).status == 2


def test_an_option_may_be_any_real_number():
    options = {"time_limit": Fraction(201, 2), "mip_rel_gap": Fraction(1, 1000)}
    assert foothold.milp([-1], integrality=1, bounds=(0, 2.5), options=options).fun == -2


def test_limits_give_status_1(market_split, capsys):
    cost, matrix, sides, integer = market_split
    arguments = {
        "integrality": integer,
        "bounds": (0, np.where(integer, 1, inf)),
        "constraints": (matrix, sides, sides),
    }
    early = foothold.milp(cost, **arguments, options={"time_limit": 0})
    assert (early.status, early.x, early.message) == (1, None, "Time limit reached.")
    assert capsys.readouterr().out == ""
    result = foothold.milp(cost, **arguments, options={"node_limit": 20, "disp": True})
    assert (result.status, result.success, result.mip_node_count) == (1, False, 20)
    assert matrix @ result.x == pytest.approx(sides)
    assert result.mip_gap == pytest.approx(1 - result.mip_dual_bound / result.fun)
    assert f"feasible: objective {result.fun:.12g}" in capsys.readouterr().out
