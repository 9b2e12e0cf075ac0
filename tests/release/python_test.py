"""The Python package runs the examples of release 0.1.0, and opens what that release stored."""

import pickle
import runpy
from pathlib import Path

import foothold
import models
import numpy as np
import pulp
import pytest

pytestmark = pytest.mark.filterwarnings("ignore:.*PuLP 4.0:DeprecationWarning")

HERE = Path(__file__).parent
STORED = HERE / "stored"
BUILT = {
    "maximize": lambda: models.features(maximize=True),
    "minimize": lambda: models.features(maximize=False),
    "names": models.odd_names,
    "linear": models.linear,
}


def load(name):
    return pickle.loads((STORED / f"{name}.pickle").read_bytes())


def meaning(model):
    """Everything but the names, which a format may have changed."""
    state = model.__getstate__()
    arrays = [model.cost, model.lower, model.upper, model.row_lower, model.row_upper, model.integer]
    return {
        "objective": (model.maximize, model.constant),
        "arrays": [array.tolist() for array in [*arrays, model.matrix.toarray()]],
        "semi_continuous": sorted(state["semi_continuous"]),
        "ordered_sets": [(kind, list(columns)) for _, kind, columns in state["ordered_sets"]],
        "indicators": [[np.asarray(x).tolist() for x in row[1:]] for row in state["indicators"]],
    }


@pytest.mark.parametrize("name", ["furniture.py", "furniture_milp.py", "furniture_pulp.py"])
def test_the_example_runs(name, capsys):
    runpy.run_path(HERE / "examples" / name)
    assert capsys.readouterr().out == "24 chairs and 14 tables earn 2200\n"


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("ending", ["mps", "lp"])
@pytest.mark.parametrize("name", BUILT)
def test_a_model_file_holds_what_was_written(name, ending):
    assert meaning(foothold.read_model(STORED / f"{name}.{ending}")) == meaning(BUILT[name]())


def test_a_solution_with_odd_names_has_each_value():
    point = foothold.read_solution(STORED / "names_given.sol", models.odd_names())
    assert point.tolist() == list(range(1, 43))


@pytest.mark.parametrize(
    ("file", "name", "optimum"), [("Model", "maximize", 140.5), ("Model_names", "names", 903)]
)
def test_a_pickled_model_is_whole(file, name, optimum):
    model, built = load(file), BUILT[name]()
    assert meaning(model) == meaning(built)
    assert (model.column_names, model.row_names) == (built.column_names, built.row_names)
    assert foothold.solve(model, gap=0).objective == pytest.approx(optimum)


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("Verdict", {"feasible": False, "objective": 16, "violation": 4}),
        ("Result", {"status": "optimal", "objective": 11, "x": [1, 0, 1], "bound": 11}),
        ("Solution", {"objective": 9, "x": [1, 1, 0]}),
        ("Incumbent", {"objective": 5, "x": [0, 1, 0], "source": "start"}),
        ("RepairResult", {"status": "infeasible", "dropped_rows": [1], "crossed_columns": []}),
        ("LpResult", {"status": "optimal", "objective": 23, "x": [4, 1, 3, 0]}),
        ("LpResult", {"duals": [0.5, -1, 0], "reduced_costs": [4.5, 0, 0, -1.5]}),
        ("Center", {"status": "optimal", "x": [2, 1, 0.5]}),
        ("Pivot", {"entering": 0, "leaving": 1, "step": 2.5, "objective": -7.5, "x": [2.5]}),
        ("HeuristicInfo", {"name": "tree"}),
        ("OptionInfo", {"key": "tree.cuts", "default": "on"}),
    ],
)
def test_a_pickled_result_has_its_values(name, fields):
    value = load(name)
    assert type(value) is getattr(foothold, name)
    assert repr(value).startswith(name)  # It reads each of today's fields.
    for field, expected in fields.items():
        assert getattr(value, field) == pytest.approx(expected, abs=1e-5), field


def test_pickles_keep_what_is_nested_in_them():
    assert [found.objective for found in load("Result").pool] == [11, 9]
    assert load("OptionInfo") in load("HeuristicInfo").options
    interrupt, error = load("Interrupted"), load("InputError")
    assert (type(interrupt), interrupt.result.objective) == (foothold.Interrupted, 11)
    assert (type(error), str(error)) == (foothold.InputError, "m.lp:3: a cause")


def test_a_pickled_solver_for_pulp_keeps_its_options_and_solves():
    solver = load("FOOTHOLD")
    expected = {"msg": False, "timeLimit": 10, "gapRel": 0, "options": ["tree.cuts=off"]}
    assert {key: solver.toDict()[key] for key in expected} == expected
    problem = pulp.LpProblem("one")
    problem += problem.add_variable("x", 1.5, 4, "Integer")
    problem.solve(solver)
    assert problem.objective.value() == 2
