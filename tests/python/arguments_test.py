"""None, and values of a wrong type, for every public parameter."""

import inspect
from decimal import Decimal
from fractions import Fraction

import foothold
import numpy as np
import pulp
import pytest
from foothold.pulp import FOOTHOLD
from numpy import inf

pytestmark = pytest.mark.filterwarnings("ignore:.*PuLP 4.0:DeprecationWarning")


def knapsack():
    """Columns 0 and 2 give 11."""
    return foothold.Model([4, 5, 7], [[3, 4, 5]], row_upper=8, upper=1, integer=True, maximize=True)


def solve_in_pulp(**arguments):
    problem = pulp.LpProblem("one")
    problem += problem.add_variable("x", 1, 2, "Integer")
    problem.solve(FOOTHOLD(**arguments))


def public_calls():
    """The name, the parameters, and a function that takes them as keywords."""
    for name in foothold.__all__:
        value = getattr(foothold, name)
        if inspect.isfunction(value) or value in (
            foothold.Model,
            foothold.Simplex,
            foothold.Solver,
        ):
            yield name, inspect.signature(value).parameters, value
    kinds = (foothold.Simplex, foothold.Solver)
    for make in (knapsack, *(lambda kind=kind: kind(knapsack()) for kind in kinds)):
        for name, method in inspect.getmembers(make(), inspect.ismethod):
            is_inherited = isinstance(make(), foothold.Solver) and hasattr(foothold.Model, name)
            if not name.startswith("_") and not is_inherited:

                def call(*, _make=make, _name=name, **arguments):
                    return getattr(_make(), _name)(**arguments)

                yield method.__qualname__, inspect.signature(method).parameters, call
    yield "FOOTHOLD", inspect.signature(FOOTHOLD).parameters, solve_in_pulp


PARAMETERS = [
    pytest.param(name, parameters, call, parameter, id=f"{name}-{parameter}")
    for name, parameters, call in public_calls()
    for parameter, described in parameters.items()
    if described.kind is not described.VAR_KEYWORD
]
each_parameter = pytest.mark.parametrize(("name", "parameters", "call", "parameter"), PARAMETERS)


@pytest.fixture
def valid(name, parameters, tmp_path):
    """Arguments with which the call succeeds."""
    path = tmp_path / ("m.lp" if name.endswith("model") else "m.sol")
    if name == "read_model":
        foothold.write_model(path, knapsack())
    elif name == "read_basis":
        foothold.write_basis(path, knapsack(), [3])
    elif name.startswith("read"):
        foothold.write_solution(path, knapsack(), [1, 0, 1])
    if name == "Model":
        return {"cost": [1, 2], "matrix": [[1, 1]]}
    known = {"model": knapsack(), "path": path, "x": [1, 0, 1], "c": [1], "entries": {1: 1}}
    known |= {"columns": [0, 1], "column": 0, "row": 0, "trigger": 0, "rows": [0], "basis": [3]}
    known |= {"matrix": [[1]] if "columns" in name else [[1, 1, 1]], "basic": 3}
    required = [
        key
        for key, one in parameters.items()
        if one.default is one.empty and one.kind is not one.VAR_KEYWORD
    ]
    return {key: known.get(key, 1) for key in required}


@each_parameter
def test_none_is_taken_for_a_default_or_a_bound_and_is_otherwise_named(
    parameters, call, parameter, valid
):
    has_default = parameters[parameter].default is not inspect.Parameter.empty
    if has_default or parameter in ("lower", "upper"):
        call(**{**valid, parameter: None})
    else:
        with pytest.raises((TypeError, ValueError), match=rf"\b{parameter}\b"):
            call(**{**valid, parameter: None})


@each_parameter
@pytest.mark.parametrize("wrong", [object(), {object(): object()}, [object()], 1j, "no"], ids=type)
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_wrong_type_is_named(name, call, parameter, valid, wrong):
    if isinstance(wrong, str) and parameter.endswith(("name", "names")):
        wrong = b"bytes"
    if isinstance(wrong, str) and parameter in ("path", "logPath", "report"):
        wrong = 1  # To open(), it would be standard output.
    if isinstance(wrong, list | dict) and (name, parameter) in [
        ("FOOTHOLD", "options"),
        ("linprog", "options"),
        ("milp", "options"),
    ]:
        wrong = 5  # Entries that are meant for other solvers get a warning.
    call(**valid)
    with pytest.raises((TypeError, ValueError), match=rf"\b{parameter}\b") as caught:
        call(**{**valid, parameter: wrong})
    assert "incompatible function arguments" not in str(caught.value)


def test_none_is_no_bound():
    model = foothold.Model(
        None, np.eye(2), lower=[None, 1], upper=None, row_lower=None, row_upper=[3, None]
    )
    model.add_column(None, lower=None, upper=None, integer=None, name=None)
    model.add_row({2: 1}, lower=None, upper=None)
    assert (model.cost.tolist(), model.integer.tolist()) == ([0] * 3, [False] * 3)
    assert (model.lower.tolist(), model.upper.tolist()) == ([-inf, 1, -inf], [inf] * 3)
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([-inf] * 3, [3, inf, inf])
    model.set_column_bounds(1, None, 2)
    model.set_row_bounds(0, 1, None)
    assert (model.lower[1], model.upper[1], model.row_lower[0], model.row_upper[0]) == (
        -inf,
        2,
        1,
        inf,
    )


def test_none_lifts_the_bounds_of_a_simplex():
    simplex = foothold.Simplex(foothold.Model([1], [[1]], row_lower=-2))
    simplex.set_column_bounds(0, None, None)
    assert (simplex.solve(), simplex.objective) == ("optimal", -2)
    simplex.set_row_bounds(0, None, None)
    assert simplex.solve() == "unbounded"


@pytest.mark.parametrize("start", [[0, 1, None], {0: 0, 1: 1, 2: None}, {0: 0, 1: 1, 2: np.nan}])
def test_none_in_a_start_is_not_given(start):
    seen = []
    result = foothold.solve(knapsack(), start=start, heuristics=None, on_incumbent=seen.append)
    assert (seen[0].source, seen[0].x.tolist(), result.objective) == ("start", [0, 1, 0], 11)


def test_none_is_no_cost_or_coefficient():
    with pytest.raises(ValueError, match="cost must hold real numbers: None is not one"):
        foothold.Model([1, None])
    with pytest.raises(ValueError, match="entries must hold real numbers: None is not one"):
        knapsack().add_row({0: None})


def test_a_word_is_not_taken_for_true():
    model = knapsack()
    with pytest.raises(TypeError, match="maximize must be true or false, not 'min'"):
        model.maximize = "min"
    with pytest.raises(TypeError, match="constant must be a number, not '1'"):
        model.constant = "1"
    with pytest.raises(ValueError, match="integer must be true or false, not 2"):
        model.add_column(integer=2)


@pytest.mark.parametrize(
    "one", [1, np.int8(1), np.float32(1), np.array(1), Decimal(1), Fraction(1)]
)
def test_any_real_number_will_do(one):
    model = foothold.Model([one], upper=[one], maximize=one, constant=one)
    model.add_column(one, upper=one, integer=one)
    assert foothold.solve(model).objective == 3


def test_an_index_beyond_32_bits_is_named():
    with pytest.raises(ValueError, match="invalid row: there is no row 1099511627776"):
        knapsack().set_row_bounds(2**40, 0, 1)
