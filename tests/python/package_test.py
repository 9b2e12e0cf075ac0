"""The package's own interface."""

import copy
import gzip
import itertools
import pickle
import runpy
import signal
import threading
import warnings
from pathlib import Path

import foothold
import numpy as np
import pytest
from numpy import inf, nan
from scipy import optimize, sparse

EXAMPLES = Path(__file__).parents[2] / "tools" / "examples"
VALUES, WEIGHTS = np.array([4, 5, 7]), np.array([3, 4, 5])


@pytest.mark.filterwarnings("ignore:.*PuLP 4.0:DeprecationWarning")
@pytest.mark.parametrize("name", ["furniture.py", "furniture_milp.py", "furniture_pulp.py"])
def test_the_example_runs(name, capsys):
    runpy.run_path(EXAMPLES / name)
    assert capsys.readouterr().out == "24 chairs and 14 tables earn 2200\n"


def test_a_changed_model_is_solved_again(knapsack):
    untouched = copy.deepcopy(knapsack)
    steps = [
        (lambda: knapsack.set_row_bounds(0, -inf, 9), 13),
        (lambda: knapsack.set_cost(np.int64(0), np.float32(6)), 14),
        (lambda: knapsack.add_indicator(0, True, {2: 1}, upper=0), 13),
        (lambda: knapsack.add_ordered_set(1, range(3)), 8),
        (lambda: knapsack.add_column(1, lower=2, upper=3, semi_continuous=True), 11),
        (lambda: knapsack.add_row({3: 1}, upper=1), 8),
        (lambda: knapsack.set_column_bounds(3, 0, 0.5), 8.5),
        (lambda: knapsack.set_integer(3, True), 8),
        (lambda: setattr(knapsack, "maximize", False), 1),
    ]
    for change, optimum in steps:
        change()
        result = foothold.solve(knapsack)
        assert (result.status, result.objective) == ("optimal", optimum)
    assert knapsack.column_names == ("a", "b", "c", "x3")
    assert foothold.solve(untouched).x.tolist() == [1, 0, 1]


@pytest.mark.parametrize(
    "form", [np.asfortranarray, sparse.csr_array, sparse.csc_matrix, sparse.lil_array]
)
def test_arrays_read_back(form):
    matrix = np.array([[0, 2, 0], [0, 0, 0], [-1, 0, 5]])
    model = foothold.Model(np.arange(6.0)[::2], form(matrix), row_lower=[1, -inf, 3], maximize=True)
    assert np.array_equal(model.matrix.toarray(), matrix)
    assert (model.cost.tolist(), model.row_lower.tolist()) == ([0, 2, 4], [1, -inf, 3])
    with pytest.raises(ValueError, match="read-only"):
        model.upper[0] = 1


def test_repeated_sparse_entries_add_up():
    matrix = sparse.csr_array(([1, 2, 4], [1, 0, 1], [0, 3]), shape=(1, 2))
    assert foothold.Model([0, 0], matrix).matrix.toarray().tolist() == [[2, 5]]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda m: foothold.Model([1, 2], [[1, 2, 3]]), r"shape \(1, 3\), but there are 2 costs"),
        (lambda m: foothold.Model([1, 2], upper=[1]), r"upper has the shape \(1,\)"),
        (lambda m: foothold.Model([1, 2], integer=[0, 2]), "integer must be true or false"),
        (lambda m: foothold.Model([1j]), "cost must hold real numbers"),
        (lambda m: m.add_column(inf, name="d"), "column d has a cost that is not finite"),
        (lambda m: m.add_row({0: 1, 3: 1}), "row 1 refers to column 3"),
        (lambda m: m.add_row({2**32: 1}), "no column 4294967296"),
        (lambda m: m.add_row({1: nan}), "not finite in column b"),
        (lambda m: m.add_ordered_set(2, [0, 1, 0]), "column a twice"),
        (lambda m: m.set_cost(-1, 1), "column -1 is not one of"),
        (lambda m: m.set_row_bounds(0, nan, 1), "bound that is NaN"),
        (lambda m: m.check([1]), r"x has the shape \(1,\)"),
        (lambda m: foothold.solve(m, time_limit=-1), "time-limit must be a number"),
        (lambda m: foothold.solve(m, threads=1.5), "threads must be a whole number"),
        (lambda m: foothold.solve(m, heuristics=["guess"]), "unknown heuristic 'guess'"),
        (lambda m: foothold.solve(m, settings={"tree.cuts": 2}), "tree.cuts must be one of on"),
        (lambda m: foothold.solve(m, start={"d": 1}), "no column 'd'"),
        (lambda m: foothold.solve(m, start=[inf, 0, 0]), "value of a is not finite"),
        (lambda m: foothold.Simplex(m, method="ipm"), "must be one of auto, dual, primal"),
        (lambda m: foothold.Simplex(m).set_cost(3, 1), "column 3 is not one of"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(knapsack, call, cause):
    with pytest.raises(ValueError, match=cause):
        call(knapsack)
    assert (knapsack.row_count, knapsack.column_count) == (1, 3)
    assert foothold.solve(knapsack).objective == 12


def test_an_unknown_keyword_is_named(knapsack):
    with pytest.raises(TypeError, match="unexpected keyword argument 'timelimt'"):
        foothold.solve(knapsack, timelimt=1)


def test_every_listed_default_is_accepted(knapsack):
    listed = foothold.list_heuristics()
    settings = {option.key: option.default for entry in listed for option in entry.options}
    assert "tree.cuts" in settings
    assert foothold.solve(knapsack, settings=settings, heuristics="tree").objective == 12


def test_the_pool_holds_distinct_solutions_best_first(knapsack):
    choices = [x for x in itertools.product((0, 1), repeat=3) if WEIGHTS @ x <= 8]
    every = sorted(((1 + VALUES @ x, x) for x in choices), reverse=True)
    pool = foothold.solve(knapsack, pool_size=10).pool
    assert [(found.objective, tuple(found.x)) for found in pool] == every


@pytest.mark.parametrize("start", [[0, 1, 0], [0, 1, nan], {"b": 1, "a": 0}, {1: 1, 0: 0}])
def test_a_start_is_the_first_incumbent(knapsack, start):
    seen = []
    foothold.solve(knapsack, start=start, on_incumbent=seen.append)
    assert (seen[0].source, seen[0].objective, seen[0].x.tolist()) == ("start", 6, [0, 1, 0])
    assert seen[-1].objective == 12


def test_an_infeasible_start_is_a_warning(knapsack):
    with pytest.warns(RuntimeWarning, match="violates row r0 by 4") as caught:
        assert foothold.solve(knapsack, start=[1, 1, 1]).objective == 12
    assert caught[0].filename == __file__


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_from_a_callback_reaches_the_caller(endless, threads):
    with pytest.raises(ZeroDivisionError):
        foothold.solve(endless, threads=threads, on_incumbent=lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        foothold.solve(endless, threads=threads, on_log=lambda _: 1 / 0)


def test_another_thread_changes_the_model_and_stops_the_solve(endless):
    original = copy.copy(endless)
    found, stop = threading.Event(), threading.Event()

    def meddle():
        found.wait()
        for _ in range(1000):
            endless.add_column(-1)
        stop.set()

    threading.Thread(target=meddle).start()
    result = foothold.solve(endless, threads=2, on_incumbent=lambda _: found.set(), stop=stop)
    assert result.status == "feasible"
    assert original.check(result.x).feasible


def test_ctrl_c_keeps_the_best_solution(endless):
    seen = []

    def press(incumbent):
        seen.append(incumbent.objective)
        if len(seen) == 1:
            signal.raise_signal(signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as caught:
        foothold.solve(endless, on_incumbent=press)
    signal.signal(signal.SIGINT, handler)
    assert (caught.value.result.status, caught.value.result.objective) == ("feasible", seen[-1])


def test_files_read_back(tmp_path):
    model = foothold.read_model(EXAMPLES / "depots.lp")
    result = foothold.solve(model, gap=0)
    rows = (model.matrix, model.row_lower, model.row_upper)
    bounds = (model.lower, model.upper)
    peer = optimize.milp(model.cost, integrality=model.integer, bounds=bounds, constraints=rows)
    assert result.objective == pytest.approx(peer.fun)

    foothold.write_model(tmp_path / "m.mps.gz", model)
    assert b"open_north" in gzip.decompress((tmp_path / "m.mps.gz").read_bytes())
    again = foothold.read_model(tmp_path / "m.mps.gz")
    foothold.write_solution(tmp_path / "m.sol", model, result.x)
    assert np.array_equal(foothold.read_solution(tmp_path / "m.sol", again), result.x)
    (tmp_path / "start").write_text("open_east 1\nnowhere 2\n")
    with pytest.warns(RuntimeWarning, match="nowhere"):
        start = foothold.read_start(tmp_path / "start", again)
    assert np.flatnonzero(~np.isnan(start)).tolist() == [again.column_names.index("open_east")]


def test_bad_files_are_named(tmp_path, knapsack):
    with pytest.raises(FileNotFoundError):
        foothold.read_model(tmp_path / "absent.lp")
    with pytest.raises(OSError, match="absent"):
        foothold.write_model(tmp_path / "absent" / "m.lp", knapsack)
    (tmp_path / "m.mps").write_bytes(b"NAME\nROWS\n N c\nCOLUMNS\n x caf\xe9 1\nENDATA\n")
    with pytest.raises(foothold.InputError, match=r"m\.mps:5: .*caf"):
        foothold.read_model(tmp_path / "m.mps")


def test_a_sense_in_a_comment_must_be_given(tmp_path):
    path = tmp_path / "m.mps"
    path.write_text("*SENSE:Maximize\nROWS\n N c\nCOLUMNS\n x c 2\nBOUNDS\n UP b x 3\nENDATA\n")
    with pytest.raises(foothold.InputError, match="maximize=True"):
        foothold.read_model(path)
    assert foothold.solve(foothold.read_model(path, maximize=True)).objective == 6
    assert foothold.solve(foothold.read_model(path, maximize=False)).objective == 0


def test_names_need_not_be_utf8(tmp_path):
    (tmp_path / "m.mps").write_bytes(b"NAME\nROWS\n N c\nCOLUMNS\n caf\xe9 c 1\nENDATA\n")
    model = foothold.read_model(tmp_path / "m.mps")
    assert foothold.solve(model, start={model.column_names[0]: 2}, solution_limit=1).objective == 2


def test_repair_drops_the_row_at_fault(knapsack):
    assert knapsack.check(foothold.repair(knapsack, [1, 1, 1]).x).feasible
    knapsack.add_row({0: 1}, upper=1)
    culprit = knapsack.add_row({0: 1, 1: 1, 2: 1}, lower=4)
    result = foothold.repair(knapsack)
    assert (result.status, result.dropped_rows) == ("infeasible", [culprit])
    assert WEIGHTS @ result.x <= 8


def test_the_centre_of_a_simplex_is_its_centroid():
    found = foothold.center(foothold.Model([0, 0, 0], [[1, 2, 4]], row_upper=8))
    assert (found.status, found.x) == ("optimal", pytest.approx([2, 1, 0.5], abs=1e-5))
    assert foothold.center(foothold.Model([0], [[1]], row_upper=-1)).status == "infeasible"


def test_dantzigs_rule_visits_each_vertex_of_the_klee_minty_cube():
    matrix = [[1, 0, 0], [4, 1, 0], [8, 4, 1]]
    cube = foothold.Model([4, 2, 1], matrix, row_upper=[5, 25, 125], maximize=True)
    simplex = foothold.Simplex(cube, pricing="dantzig")
    first = simplex.step()
    assert (first.entering, first.leaving, first.x.tolist()) == (0, 3, [5, 0, 0])
    assert (simplex.status, simplex.basis) == ("unknown", [0, 4, 5])
    assert [pivot.objective for pivot in simplex] == [30, 50, 75, 95, 105, 125]
    assert (simplex.status, simplex.step(), simplex.iterations) == ("optimal", None, 7)
    simplex.set_column_bounds(2, 0, 0)
    assert (simplex.solve(), simplex.objective) == ("optimal", 50)


def test_a_simplex_takes_1e20_for_no_bound_as_a_model_does():
    by_column = foothold.Simplex(foothold.Model([-1], upper=5))
    by_column.set_column_bounds(0, 0, 1e20)
    by_row = foothold.Simplex(foothold.Model([-1], [[1]], row_upper=5))
    by_row.set_row_bounds(0, 0, 1e20)
    assert (by_column.solve(), by_row.solve()) == ("unbounded", "unbounded")


@pytest.mark.parametrize("method", ["primal", "dual"])
def test_steps_and_solves_reach_the_optimum_of_linprog(method):
    rng = np.random.default_rng(0)
    cost, matrix, sides = rng.random(40), rng.random((25, 40)) - 0.3, 1 + rng.random(25)
    peer = optimize.linprog(-cost, matrix, sides, bounds=(0, 1))
    model = foothold.Model(cost, matrix, row_upper=sides, upper=1, maximize=True)
    simplex = foothold.Simplex(model, method=method)
    pivots = list(simplex)
    assert [pivot.objective for pivot in pivots] == pytest.approx([cost @ p.x for p in pivots])
    for found in simplex, foothold.solve_relaxation(model, method=method):
        assert (found.status, found.objective) == ("optimal", pytest.approx(-peer.fun))
        assert found.duals == pytest.approx(-peer.ineqlin.marginals, abs=1e-6)
        assert found.reduced_costs == pytest.approx(cost - found.duals @ matrix, abs=1e-6)


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_a_pickled_model_loses_nothing(knapsack, tmp_path, protocol):
    knapsack.add_column(0.1, lower=2, upper=3, semi_continuous=True, name="caf\udce9")
    knapsack.add_indicator(0, False, {2: 1 / 3}, lower=-1, upper=0, name="unless")
    knapsack.add_ordered_set(2, [2, 0, 1], name="near")
    knapsack.add_row({3: 1, 1: -1}, lower=-2, upper=2.5, name="late")

    def described(model):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            foothold.write_model(tmp_path / "m.mps", model)
        names = model.column_names, model.row_names
        return (tmp_path / "m.mps").read_bytes(), names, foothold.solve(model).objective

    for model in (knapsack, foothold.read_model(EXAMPLES / "depots.lp"), foothold.Model()):
        assert described(pickle.loads(pickle.dumps(model, protocol))) == described(model)


def test_a_pickle_names_no_private_module(knapsack):
    assert b"cfoothold\nModel\n" in pickle.dumps(knapsack, 0)


def test_the_first_pickle_format_is_read_and_an_unknown_one_refused():
    matrix = np.int32([0, 1]), np.int32([0]), np.array([2.0])
    cost_and_bounds = [np.array([value]) for value in (-3.0, 0.0, 9.0, -inf, 5.0)]
    state = {
        "format": 1,
        "relaxation": (*matrix, *cost_and_bounds, -1.0),
        "maximize": True,
        "integer": np.int32([1]),
        "semi_continuous": [(0, 2.0, 9.0)],
        "ordered_sets": [("set", 1, np.int32([0]))],
        "indicators": [],
        "name": "stored",
        "column_names": ["x"],
        "row_names": ["r"],
    }
    model = foothold.Model()
    model.__setstate__(state)
    assert (model.column_names, model.row_names, model.maximize) == (("x",), ("r",), True)
    assert [x for x in (0, 1, 2, 2.5, 3) if model.check([x]).feasible] == [0, 2]
    assert model.check([2]).objective == 7
    with pytest.raises(ValueError, match="has format 2"):
        model.__setstate__({**state, "format": 2})


def test_a_solution_that_would_not_read_back_is_not_written(tmp_path):
    model = foothold.Model([1], column_names=["x1"])
    model.add_column(1, name="x1")
    with pytest.raises(ValueError, match="column 1 has the same name as column 0, 'x1'"):
        foothold.write_solution(tmp_path / "m.sol", model, [1, 2])
    assert list(tmp_path.iterdir()) == []
