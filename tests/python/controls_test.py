"""Lazy rows, cuts, several objectives, and what ends or steers a solve."""

import itertools
import pickle

import foothold
import numpy as np
import pytest
from foothold import Objective, Row
from numpy import inf, nan
from scipy import optimize


@pytest.mark.parametrize("seed", range(30))
def test_a_model_with_half_its_rows_lazy_has_the_same_optimum(seed):
    rng = np.random.default_rng(seed)
    cost, matrix = rng.integers(-9, 10, 10), rng.integers(-4, 7, (10, 10))
    sides, integer = rng.integers(-2, 25, 10), rng.random(10) < [1, 0.6, 0][seed % 3]
    model = foothold.Model(cost, matrix[:5], row_upper=sides[:5], upper=3, integer=integer)
    accepted, shown = [], []

    def missing(x):
        violated = [i for i in range(5, 10) if matrix[i] @ x > sides[i] + 1e-7]
        if not violated:
            accepted.append(x.tolist())
        if seed % 2 == 0:
            return [Row(dict(enumerate(matrix[i])), upper=sides[i]) for i in violated]
        return (Row((np.arange(10), -matrix[i]), lower=-sides[i]) for i in violated)

    result = foothold.solve(
        model, lazy_rows=missing, gap=0, threads=1 + seed // 20, on_incumbent=shown.append
    )
    whole = optimize.milp(
        cost, integrality=integer, bounds=(0, 3), constraints=(matrix, -inf, sides),
        options={"mip_rel_gap": 0},
    )  # fmt: skip
    assert result.status == ("optimal" if whole.success else "infeasible")
    assert result.objective == pytest.approx(whole.fun, abs=1e-5)
    assert all(incumbent.x.tolist() in accepted for incumbent in shown)


def not_a_with_c(x):
    return Row({"a": 1, "c": 1}, upper=1) if x[0] + x[2] > 1 else None


def test_lazy_rows_are_returned_and_kept_until_they_are_forgotten(knapsack):
    solver = foothold.Solver(knapsack)
    result = solver.solve(lazy_rows=not_a_with_c)
    assert (result.objective, result.lazy_rows) == (10, [Row({0: 1, 2: 1}, upper=1)])
    assert solver.lazy_rows == result.lazy_rows
    assert foothold.solve(knapsack, known_lazy_rows=result.lazy_rows).objective == 10
    assert solver.solve().objective == pickle.loads(pickle.dumps(solver)).solve().objective == 10
    solver.forget_lazy_rows()
    assert solver.solve().objective == 12


@pytest.mark.parametrize(
    ("answer", "error", "cause"),
    [
        ([Row({3: 1}, upper=0)], ValueError, "row 0 of .*column 3"),
        ([Row({0: 1}, upper=1), Row({"z": 1})], ValueError, "row 1 of .*no column 'z'"),
        ([Row({0: nan}, upper=0)], ValueError, "row 0 of .*coefficient of a is NaN"),
        ([Row({0: 1}, upper=nan)], ValueError, "row 0 of .*NaN"),
        ([Row({0: 1}, upper="1")], TypeError, "upper bound of row 0 of the result of lazy_rows"),
        ([Row({0.5: 1})], TypeError, "must be the index of a column, not 0.5"),
        ([Row({0: None})], ValueError, "entries of row 0 .* must hold real numbers"),
        ([Row([0, 1])], TypeError, "must be a dict from columns to coefficients"),
        ([{0: 1}], TypeError, "row 0 of the result of lazy_rows must be a foothold.Row"),
        (False, TypeError, "must be a list of foothold.Row, not False"),
    ],
)
def test_a_bad_row_is_named_and_leaves_the_solver_usable(knapsack, answer, error, cause):
    solver = foothold.Solver(knapsack)
    with pytest.raises(error, match=cause):
        solver.solve(lazy_rows=lambda _: answer)
    assert solver.solve().objective == 12


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("keyword", ["lazy_rows", "cuts", "on_progress"])
def test_the_very_exception_of_a_callback_reaches_the_caller(endless, keyword, threads):
    mine, solver = LookupError("mine"), foothold.Solver(endless)

    def fail(_):
        raise mine

    with pytest.raises(LookupError) as caught:
        solver.solve(threads=threads, **{keyword: fail})
    assert caught.value is mine
    assert solver.solve(solution_limit=1).status == "feasible"


def test_cuts_see_fractional_points_and_close_the_gap():
    pairs = [np.isin(range(9), pair) for pair in itertools.combinations(range(9), 2)]
    model = foothold.Model(np.ones(9), pairs, row_upper=1, upper=1, integer=True, maximize=True)
    seen = []

    def clique(x):
        seen.append(x)
        return [Row((range(9), 1), upper=1)]

    result = foothold.solve(
        model, cuts=clique, presolve=False, heuristics="tree", settings={"tree.cuts": False}
    )
    assert (result.objective, seen[0].tolist(), result.lazy_rows) == (1, [0.5] * 9, [])
    assert result.nodes <= 1


@pytest.mark.parametrize("seed", range(10))
def test_objectives_are_met_by_priority_weight_and_tolerance(seed):
    rng = np.random.default_rng(seed)
    weights, (first, second, third) = rng.integers(1, 9, 8), rng.integers(-2, 4, (3, 8))
    model = foothold.Model(None, [weights], row_upper=20, upper=1, integer=True, maximize=True)
    objectives = [
        Objective(second, weight=2),
        Objective(dict(enumerate(first)), priority=3, absolute_tolerance=seed % 3, constant=5),
        Objective(third, weight=-1),
    ]

    def apart(x):
        return [Row({j: 1, j + 1: 1}, upper=1) for j in range(7) if x[j] + x[j + 1] > 1]

    result = foothold.solve(model, objectives=objectives, lazy_rows=apart, gap=0)
    points = [x for x in itertools.product((0, 1), repeat=8) if weights @ x <= 20 and not apart(x)]
    best = max(first @ x for x in points)
    points = [x for x in points if first @ x >= best - seed % 3]
    assert (result.status, result.bound) == ("optimal", best + 5)
    assert tuple(result.x) in points
    assert (2 * second - third) @ result.x == max((2 * second - third) @ x for x in points)
    assert result.objective_values == [second @ result.x, result.objective, third @ result.x]


def test_a_hard_first_objective_leaves_work_for_the_next_and_progress_stops_both(endless):
    spare = endless.add_column(upper=7, integer=True)
    objectives = [Objective(endless.cost, priority=1), Objective({spare: -1})]
    result = foothold.solve(endless, objectives=objectives, work_limit=2e7)
    assert (result.status, result.x[spare]) == ("feasible", 7)
    lines = []
    foothold.solve(
        endless, objectives=objectives, on_log=lines.append,
        on_progress=lambda now: now.objective is None,
    )  # fmt: skip
    assert [line for line in lines if "stage" in line] == ["objectives: stage 1 of 2, priority 1"]


def test_the_stages_share_a_time_limit(endless):
    objectives = [Objective(endless.cost, priority=1), Objective(-endless.cost)]
    result = foothold.solve(
        endless,
        objectives=objectives,
        start=foothold.solve(endless, solution_limit=1).x,
        time_limit=0.2,
    )
    assert (result.status, result.objective) == ("feasible", endless.check(result.x).objective)


def test_target_and_cutoff_are_about_the_highest_priority(knapsack):
    objectives = [Objective([4, 5, 7], 1, absolute_tolerance=100), Objective([-1, -1, -1])]
    assert foothold.solve(knapsack, objectives=objectives).objective == 0
    assert foothold.solve(knapsack, objectives=objectives, cutoff=6.5).objective == 7
    assert foothold.solve(knapsack, objectives=objectives, target=6.5).objective == 7
    assert foothold.solve(knapsack, objectives=objectives, cutoff=12).status == "infeasible"


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"objectives": [Objective([1, 2])]}, r"objectives\[0\].cost has the shape \(2,\)"),
        ({"objectives": [Objective({5: 1})]}, r"objectives\[0\].cost: there is no column 5"),
        ({"objectives": [Objective({0: nan})]}, "objective 0: the cost of a is not finite"),
        ({"objectives": [Objective({}, priority=0.5)]}, "priority must be a whole number"),
        ({"priorities": {"z": 1}}, "priorities: there is no column 'z'"),
        ({"priorities": {-1: 1}}, "priorities: there is no column -1"),
        ({"priorities": [1, 0.5, 0]}, "priorities must be whole numbers"),
        ({"abs_gap": -1}, "abs_gap"),
        ({"target": nan}, "target"),
    ],
)
def test_a_bad_control_is_named(knapsack, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        foothold.solve(knapsack, **keywords)


def test_each_control_ends_a_solve_that_would_not_end(endless):
    wide = foothold.solve(endless, abs_gap=500)
    assert wide.status == "optimal"
    assert 0 < wide.objective - wide.bound <= 500
    assert foothold.solve(endless, target=300).objective <= 300
    assert foothold.solve(endless, cutoff=-1).status == "infeasible"
    assert foothold.solve(endless, node_limit=20).nodes == 20


def test_progress_ends_with_the_result(endless):
    seen = []

    def show(now):
        seen.append(now)
        return now.objective is None or now.objective > 300

    result = foothold.solve(endless, on_progress=show)
    last = seen[-1]
    assert (last.objective, last.bound, last.gap) == (result.objective, result.bound, result.gap)
    assert (result.status, last.nodes) == ("feasible", result.nodes)
    assert 0 < seen[0].seconds <= last.seconds <= result.seconds


def test_priorities_steer_the_tree_in_any_form(endless):
    def path(priorities):
        found = foothold.solve(endless, heuristics="tree", node_limit=30, priorities=priorities)
        return found.iterations, found.work

    ranks = range(endless.column_count)
    by_name = dict(zip(endless.column_names, ranks, strict=True))
    assert path(ranks) == path(by_name) == path(dict(enumerate(ranks))) != path(None)


def test_verbose_prints_the_log(capsys):
    model = foothold.Model([-5, -4], [[2, 3]], row_upper=4, upper=1, integer=True)
    lines = []
    foothold.solve(model, verbose=True, on_log=lines.append)
    assert capsys.readouterr().out.splitlines() == lines
    assert lines[0] == "model: 1 rows, 2 columns (2 integer), 2 nonzeros; minimize"
    assert lines[-2].split()[2:5] == ["-5", "-5", "0.00%"]
    assert lines[-1].startswith("optimal: objective -5 (")
    foothold.solve(model)
    assert capsys.readouterr().out == ""


def test_synonyms_may_agree_and_verbose_wins(endless, capsys):
    foothold.solve(endless, time_limit=0, TimeLimit=0, log_to_console=False, output_flag=0)
    foothold.solve(endless, time_limit=0, log_to_console=True, verbose=False)
    assert capsys.readouterr().out == ""
    foothold.solve(endless, time_limit=0, log_to_console=False, verbose=True)
    assert capsys.readouterr().out.startswith("model: ")


def test_other_solvers_names_for_options(endless):
    assert foothold.solve(endless, TimeLimit=0).status == "unknown"
    assert foothold.solve(endless, mip_max_nodes=1, Threads=1).nodes == 1
    with pytest.raises(TypeError, match="'gap' and 'MIPGap' are the same option"):
        foothold.solve(endless, gap=0.1, MIPGap=0.2)
    with pytest.raises(TypeError, match="did you mean 'time_limit'"):
        foothold.solve(endless, time_limt=1)


def test_a_pickled_solver_does_not_trust_lazy_rows_that_lack_a_column():
    def some_column(x):
        return [Row(dict.fromkeys(range(len(x)), 1.0), lower=1)]

    solver = foothold.Solver()
    solver.add_column(5, upper=1, integer=True)
    solver.solve(lazy_rows=some_column)
    solver.add_column(2, upper=1, integer=True)
    twin = pickle.loads(pickle.dumps(solver))
    assert twin.column_count == 2
    assert twin.solve().objective == 5
    assert twin.solve(lazy_rows=some_column).objective == 2


def test_an_exception_from_the_lazy_callback_outlasts_a_heuristic_that_catches_it(endless):
    def refuse(x):
        if is_offering:
            raise KeyError("mine")

    def offer(turn):
        nonlocal is_offering
        if (best := turn.incumbent()) is not None:
            is_offering = True
            with pytest.raises(KeyError):
                turn.offer(best.x)
        return not is_offering

    is_offering = False
    with pytest.raises(KeyError, match="mine"):
        foothold.solve(endless, lazy_rows=refuse, custom_heuristics={"offer": offer})
