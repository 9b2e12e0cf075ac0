"""foothold.linprog beside scipy.optimize.linprog."""

import warnings
from collections import Counter

import foothold
import numpy as np
import pytest
from numpy import inf, nan
from scipy import optimize, sparse

with warnings.catch_warnings():
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from scipy.optimize.tests import test_linprog as shipped

PARTS = ("ineqlin", "eqlin", "lower", "upper")


@pytest.fixture
def in_place_of_scipys(monkeypatch):
    monkeypatch.setattr(shipped, "linprog", foothold.linprog)


@pytest.mark.usefixtures("in_place_of_scipys")
class TestScipysOwn(shipped.LinprogHiGHSTests):
    method = "highs-ds"
    options = {}  # noqa: RUF012 - as in the base class.

    # These count the pivots of HiGHS.
    test_maxiter = test_singleton_row_eq_1 = test_singleton_row_ub_1 = None
    # This wants finite differences without any rounding error. Ours are compared below.
    test_marginals = None


def random_arguments(seed):
    rng = np.random.default_rng(seed)
    columns, form = rng.integers(3, 9), [np.asarray, sparse.csr_array, np.ndarray.tolist][seed % 3]
    arguments = {"c": rng.normal(size=columns)}
    for kind, count in ("ub", rng.integers(0, 6)), ("eq", rng.integers(0, 3)):
        if count > 0:
            arguments[f"A_{kind}"] = form(rng.normal(size=(count, columns)))
            arguments[f"b_{kind}"] = rng.normal(size=count)
    choices = [(0, None), (None, 2), (-1, 3), (-2, 2), (1, 1), (None, None)]
    arguments["bounds"] = [choices[k] for k in rng.integers(0, 6, columns)]
    return arguments


@pytest.mark.parametrize(
    "variant",
    [{}, {"method": "highs-ds"}, {"method": "highs-ipm"}, {"options": {"maxiter": 1000}}],
    ids=str,
)
def test_random_lps_get_scipys_values_and_marginals(variant):
    statuses = Counter()
    for seed in range(100):
        arguments = random_arguments(seed)
        ours = foothold.linprog(**arguments, **variant)
        theirs = optimize.linprog(**arguments, options={"presolve": False})
        assert (ours.status, ours.success) == (theirs.status, theirs.success), seed
        statuses[ours.status] += 1
        pairs = [(ours[key], theirs[key]) for key in ("x", "fun", "slack", "con")]
        pairs += [(ours[p][key], theirs[p][key]) for p in PARTS for key in theirs[p]]
        for mine, peer in pairs:
            assert mine == (None if peer is None else pytest.approx(peer, abs=1e-6)), seed
        assert list(ours)[: len(theirs)] == list(theirs)
    assert min(statuses[0], statuses[2], statuses[3]) >= 10


def test_a_mip_has_scipys_optimum_and_the_marginals_of_its_fixed_lp(arrays):
    rows = {"A_ub": arrays.matrix[:4], "b_ub": arrays.sides[:4]}
    rows |= {"A_eq": arrays.matrix[8:], "b_eq": arrays.sides[8:]}
    integer = np.arange(14) < 6
    arguments = {"bounds": (0, 4), "integrality": integer, "options": {"mip_rel_gap": 0}}
    ours = foothold.linprog(arrays.cost, **rows, **arguments)
    theirs = optimize.linprog(arrays.cost, **rows, **arguments)
    assert list(ours) == list(theirs)
    assert (ours.fun, ours.mip_dual_bound) == pytest.approx((theirs.fun, theirs.fun))
    bounds = np.where(integer[:, None], ours.x[:, None], [0, 4])
    fixed = optimize.linprog(arrays.cost, **rows, bounds=bounds)
    for part, places in zip(PARTS, [..., ..., ~integer, ~integer], strict=True):
        assert ours[part].marginals[places] == pytest.approx(fixed[part].marginals[places])
    for part in "lower", "upper":
        assert ours[part].marginals @ ours[part].residual == pytest.approx(0)


def test_a_limit_gives_a_point_only_if_it_is_a_solution(split):
    weights, _ = split
    planted = np.random.default_rng(0).integers(0, 2, 60)
    arguments = {"c": np.ones(60), "A_eq": weights, "b_eq": weights @ planted, "bounds": (0, 1)}
    for limited in [
        {"options": {"time_limit": 0}},
        {"options": {"maxiter": 2}},
        {"options": {"time_limit": 0}, "integrality": 1},
        {"options": {"mip_max_nodes": 1}, "integrality": 1},
    ]:
        result = foothold.linprog(**arguments, **limited)
        assert (result.status, result.x, result.fun, result.eqlin.marginals) == (1, *[None] * 3)
    result = foothold.linprog(**arguments, integrality=1, options={"mip_max_nodes": 1}, x0=planted)
    assert (result.status, result.success, result.x.tolist()) == (1, False, planted.tolist())
    assert result.mip_gap == pytest.approx(1 - result.mip_dual_bound / planted.sum())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"c": None}, "c must"),
        ({"c": []}, "c must"),
        ({"c": ["a"]}, "c must"),
        ({"c": [1, nan]}, "c must not contain"),
        ({"A_ub": [1, 1], "b_ub": 1}, "A_ub must have two dimensions"),
        ({"A_eq": sparse.csr_array([[1, inf]]), "b_eq": 1}, "A_eq must not contain"),
        ({"A_ub": [[1, 1]]}, "b_ub must be a 1-D array of 1"),
        ({"A_ub": [[1, 1]], "b_ub": inf}, "b_ub must not contain"),
        ({"b_eq": [1]}, "b_eq must be a 1-D array of 0"),
        ({"bounds": [(0, 1)] * 3}, "2 x 2 array for bounds"),
        ({"bounds": [(0, 1), (0,)]}, "interpret bounds"),
        ({"integrality": [1, 1, 1]}, "integrality"),
        ({"method": "guess"}, "Unknown solver"),
    ],
)
def test_bad_input_raises_what_scipy_raises(arguments, cause):
    arguments = {"c": [1, 1]} | arguments
    with pytest.raises((TypeError, ValueError)) as theirs:
        optimize.linprog(**arguments)
    with pytest.raises(theirs.type, match=cause):
        foothold.linprog(**arguments)


def test_disp_prints_the_ends_of_the_common_log(capsys):
    foothold.solve(foothold.Model([1, 2], [[-1, -1]], row_upper=-1.5), verbose=True)
    common = capsys.readouterr().out.splitlines()
    foothold.linprog([1, 2], [[-1, -1]], [-1.5], options={"disp": True})
    first, last = capsys.readouterr().out.splitlines()
    assert (first, last.split("(")[0]) == (common[0], common[-1].split("(")[0])
