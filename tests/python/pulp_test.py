"""PuLP's models under PuLP 3 or 4, beside SciPy and the Cbc that comes with PuLP 3."""

import copy
import pickle
import random
import re

import numpy as np
import pulp
import pytest
from foothold.pulp import FOOTHOLD
from scipy import optimize

pytestmark = pytest.mark.filterwarnings(
    "ignore:.*PuLP 4.0:DeprecationWarning", "ignore:FOOTHOLD stopped with a gap"
)

IS_PULP_4 = int(pulp.__version__.split(".")[0]) >= 4
only_pulp_3 = pytest.mark.skipif(IS_PULP_4, reason="needs PuLP 3")
only_pulp_4 = pytest.mark.skipif(not IS_PULP_4, reason="needs PuLP 4")


def assert_ending(problem, returned, ending, has_solution):
    """`ending` is PuLP 4's name. PuLP 3 tells less."""
    if IS_PULP_4:
        assert (returned.status.name, returned.has_solution) == (ending, has_solution)
        return
    if ending in ("Optimal", "Infeasible", "Unbounded"):
        expected = getattr(pulp, f"LpStatus{ending}"), getattr(pulp, f"LpSolution{ending}")
    elif has_solution:
        expected = pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible
    else:
        expected = pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound
    assert (returned, problem.sol_status) == expected
    assert problem.status == returned


def assert_optimal(problem, returned):
    assert_ending(problem, returned, "Optimal", True)


@pytest.fixture
def hard(market_split):
    cost, matrix, sides, integer = market_split
    problem = pulp.LpProblem("split")
    kinds = ["Binary" if is_integer else "Continuous" for is_integer in integer]
    x = [problem.add_variable(f"x{j:02}", 0, cat=kind) for j, kind in enumerate(kinds)]
    problem += pulp.lpDot(cost.tolist(), x)
    for row, side in zip(matrix.tolist(), sides.tolist(), strict=True):
        problem += pulp.lpDot(row, x) == side
    return problem


def production(seed, category, sense):
    rng = random.Random(seed)
    problem = pulp.LpProblem("production", sense)
    made = [problem.add_variable(f"made_{k}", -1, rng.uniform(5, 9), category) for k in range(6)]
    for variable in made:
        variable.upBound = round(variable.upBound)
    problem += pulp.lpSum(rng.uniform(-9, 9) * x for x in made) + 7
    problem += pulp.lpSum(rng.uniform(1, 5) * x for x in made) <= 40, "boards"
    problem += pulp.lpSum(rng.uniform(1, 5) * x for x in made) >= 25
    problem += made[0] + made[1] == made[2] + 1
    return problem


def figures(problem, solver, with_duals):
    assert_optimal(problem, problem.solve(solver))
    found = [pulp.value(problem.objective), *(x.varValue for x in problem.variables())]
    found += [row.slack for row in problem.constraints()]
    if with_duals:
        found += [row.pi for row in problem.constraints()] + [x.dj for x in problem.variables()]
    return found


def figures_of_scipy(problem, integer):
    """Its marginals are derivatives of the minimum by the sides of rows that read <= or ==."""
    variables, rows, sense = problem.variables(), problem.constraints(), problem.sense

    def dense(expression):
        by_name = {v.name: value for v, value in expression.items()}
        return [by_name.get(v.name, 0) for v in variables]

    cost, matrix = np.array(dense(problem.objective)), np.array([dense(row) for row in rows])
    sides, signs = np.array([-row.constant for row in rows]), np.array([1, -1])
    peer = optimize.linprog(
        sense * cost, signs[:, None] * matrix[:2], signs * sides[:2], matrix[2:], sides[2:],
        bounds=[(v.lowBound, v.upBound) for v in variables], integrality=int(integer),
    )  # fmt: skip
    found = [cost @ peer.x + 7, *peer.x, *(sides - matrix @ peer.x)]
    if not integer:
        duals = sense * np.array([*(signs * peer.ineqlin.marginals), *peer.eqlin.marginals])
        found += [*duals, *(cost - duals @ matrix)]
    return found


each_sense = pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
each_kind = pytest.mark.parametrize(
    ("category", "mip"), [("Integer", True), ("Integer", False), ("Continuous", True)]
)


@each_sense
@each_kind
def test_values_slacks_and_duals_are_those_of_scipy(sense, category, mip):
    integer = mip and category == "Integer"
    for seed in range(3):
        problem = production(seed, category, sense)
        ours = figures(problem, FOOTHOLD(mip, msg=False), not integer)
        assert ours == pytest.approx(figures_of_scipy(problem, integer), abs=1e-5)


@only_pulp_3
@each_sense
@each_kind
def test_values_slacks_and_duals_are_those_of_cbc(sense, category, mip):
    for seed in range(3):
        ours, theirs = (
            figures(production(seed, category, sense), solver, category == "Continuous")
            for solver in (FOOTHOLD(mip, msg=False), pulp.PULP_CBC_CMD(mip=mip, msg=False))
        )
        assert ours == pytest.approx(theirs, abs=1e-4)


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
def test_a_changed_problem_gets_each_status_and_no_stale_values(category):
    problem = pulp.LpProblem("changing", pulp.LpMaximize)
    x = problem.add_variable("x", 0, 4, category)
    problem += x >= 2
    assert_optimal(problem, problem.solve(FOOTHOLD(msg=False)))  # It has no objective.
    assert 2 <= x.varValue <= 4
    problem += x
    x.upBound = None
    assert_ending(problem, problem.resolve(), "Unbounded", False)
    row = problem.constraints()[0]
    assert x.varValue is None
    assert all(value is None or np.isnan(value) for value in (x.dj, row.pi, row.slack))
    problem += x <= 1
    assert_ending(problem, problem.solve(FOOTHOLD(msg=False)), "Infeasible", False)
    assert x.varValue is None


def test_a_time_limit_leaves_the_best_solution_or_none(hard, market_split, capsys):
    sides = market_split[2]
    assert_ending(hard, hard.solve(FOOTHOLD(msg=False, timeLimit=0)), "TimeLimit", False)
    assert capsys.readouterr().out == ""

    for variable, value in zip(hard.variables(), [0] * 60 + sides.tolist() + [0] * 7, strict=True):
        variable.setInitialValue(value)
    returned = hard.solve(FOOTHOLD(timeLimit=0.2, warmStart=True).copy())
    assert_ending(hard, returned, "TimeLimit", True)
    assert hard.valid(1e-6)
    assert re.search(rf" {sides.sum()} .* start\n", capsys.readouterr().out)


@pytest.mark.parametrize(
    ("limit", "ending"),
    [
        ({"maxNodes": 0}, "NodeLimit"),
        ({"options": ["solution-limit=2"]}, "SolutionLimit"),
        ({"options": ["work-limit=1e7"]}, "TimeLimit"),
        ({"options": ["target=1e6"]}, "GapLimit"),
        ({"options": [("NodeLimit", 1)]}, "NodeLimit"),
    ],
)
def test_the_status_names_the_limit_that_was_reached(hard, limit, ending):
    assert_ending(hard, hard.solve(FOOTHOLD(msg=False, timeLimit=1e6, **limit)), ending, True)


def test_a_stopped_solve_shows_its_bound_gap_and_solver(hard):
    hard.objective += 100
    stats = hard.solve(FOOTHOLD(msg=False, maxNodes=1))
    objective = pulp.value(hard.objective)
    assert (hard.bestBound, hard.mipGap) == pytest.approx((100, 1 - 100 / objective))
    assert hard.solverResult.objective == pytest.approx(objective)
    assert hard.solverModel.check(hard.solverResult.x).feasible
    assert hard.solverModel.column_names == tuple(x.name for x in hard.variables())
    if IS_PULP_4:
        assert (stats.gap_rel, stats.nodes) == pytest.approx((hard.mipGap, 1))
    hard.solve(FOOTHOLD(msg=False, timeLimit=0))
    assert hard.mipGap is None


@only_pulp_3
def test_a_status_that_cannot_tell_of_the_limit_comes_with_a_warning(hard):
    with pytest.warns(RuntimeWarning, match="gap of 100.00%") as caught:
        hard.solve(FOOTHOLD(msg=False, maxNodes=1))
    assert caught.pop(RuntimeWarning).filename == __file__
    assert pickle.loads(pickle.dumps(hard)).mipGap == hard.mipGap


def test_an_absolute_gap_ends_the_search(hard):
    assert_ending(hard, hard.solve(FOOTHOLD(msg=False, gapAbs=1e6)), "Optimal", True)


@only_pulp_4
def test_the_statistics_are_in_the_problems_sense():
    problem = production(0, "Integer", pulp.LpMaximize)
    best = figures_of_scipy(problem, True)[0]
    stats = problem.solve(FOOTHOLD(msg=False, gapRel=0))
    assert (stats.solver, stats.solver_options["gapRel"]) == ("FOOTHOLD", 0)
    assert (stats.objective, stats.best_bound) == pytest.approx((best, best))


@only_pulp_4
def test_an_unused_variable_is_left_out():
    problem = pulp.LpProblem("unused")
    spare, x = problem.add_variable("spare", cat="Integer"), problem.add_variable("x", 2)
    problem += 3 * x
    problem.solve(FOOTHOLD(msg=False))
    assert (spare.varValue, x.varValue, x.dj) == (None, 2, 3)


def add_ordered_set(problem, kind, weights):
    if IS_PULP_4:
        problem.add_sos_group(getattr(pulp._rustcore.SosKind, f"Sos{kind}"), None, weights)
    else:
        getattr(problem, f"sos{kind}")[0] = weights


def test_ordered_sets_follow_their_weights():
    problem = pulp.LpProblem("sets", pulp.LpMaximize)
    _, a, b, c = (problem.add_variable(name, 0, 1) for name in ["unused", "a", "b", "c"])
    problem += 4 * a + b + 3 * c
    add_ordered_set(problem, 2, {a: 1, c: 3, b: 2})
    problem.solve(FOOTHOLD(msg=False))
    assert (a.varValue, b.varValue, c.varValue) == (1, 1, 0)
    add_ordered_set(problem, 1, {a: 1, b: 2})
    problem.solve(FOOTHOLD(msg=False))
    assert pulp.value(problem.objective) == 4


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
def test_calls_that_were_written_for_cbc_work(category):
    problem = production(0, category, pulp.LpMaximize)
    best = figures_of_scipy(problem, category == "Integer")[0]
    solver = FOOTHOLD(msg=0, mip=None, threads=0, randomSeed=3, warmStart=None)
    assert_optimal(problem, problem.solve(solver, use_mps=False))
    assert pulp.value(problem.objective) == pytest.approx(best)
    assert_optimal(problem, solver.solve(problem))
    with pytest.raises(TypeError, match="callback"):
        problem.solve(solver, callback=print)


def test_a_solver_comes_back_from_each_way_to_store_it(tmp_path):
    solver = FOOTHOLD(
        msg=False, timeLimit=0, gapRel=0.1, logPath=tmp_path / "log", keepFiles=False,
        settings={"tree.cuts": False}, options=["seed=4"],
    )  # fmt: skip
    solver.toJson(tmp_path / "solver.json")
    for again in (
        pulp.getSolverFromDict(solver.toDict()),
        pulp.getSolverFromDict(solver.to_dict()),
        pulp.getSolverFromJson(tmp_path / "solver.json"),
        pickle.loads(pickle.dumps(solver)),
        copy.deepcopy(solver),
        solver.copy(),
    ):
        assert (type(again), vars(again)) == (FOOTHOLD, vars(solver))
        problem = production(0, "Integer", pulp.LpMaximize)
        assert_ending(problem, problem.solve(again), "TimeLimit", False)
    solver.copy().optionsDict["settings"].clear()
    assert solver.optionsDict["settings"] == {"tree.cuts": False}


def test_pulp_finds_the_solver_by_name():
    assert pulp.getSolver("FOOTHOLD", timeLimit=5).timeLimit == 5
    assert "FOOTHOLD" in pulp.listSolvers(onlyAvailable=True)


def test_a_problem_from_json_and_several_objectives_in_turn(tmp_path):
    problem = pulp.LpProblem("turns", pulp.LpMaximize)
    x, y = (problem.add_variable(name, 0, 4, "Integer") for name in "xy")
    problem += x + y
    problem += 2 * x + 2 * y <= 11, "room"
    problem.toJson(tmp_path / "problem.json")
    named, again = pulp.LpProblem.fromJson(tmp_path / "problem.json")
    x, y = named["x"], named["y"]
    again.sequentialSolve([x + y, y - x], solver=FOOTHOLD(msg=False))
    assert (x.varValue, y.varValue) == (1, 4)


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
def test_what_is_meant_for_other_solvers_gets_a_warning_and_a_mistake_an_error(category):
    problem = production(0, category, pulp.LpMaximize)
    solver = FOOTHOLD(msg=False, strong=1, keepFiles=False, timeMode="cpu", options=["rins on"])
    with pytest.warns(RuntimeWarning) as caught:
        assert_optimal(problem, problem.solve(solver.copy()))
    ours = [one for one in caught if one.category is RuntimeWarning]
    assert [str(one.message).split()[2] for one in ours] == ["strong", "timeMode", "'rins"]
    assert {one.filename for one in ours} == {__file__}
    for mistake in ({"settings": {"tree.cut": 0}}, {"gapRel": -1}, {"maxNodes": "few"}):
        with pytest.raises(ValueError, match="tree.cut|gap|maxNodes"):
            problem.solve(FOOTHOLD(msg=False, **mistake))
    with pytest.raises(TypeError, match="timelimit"):
        FOOTHOLD(timelimit=1)
    with pytest.raises(TypeError, match="did you mean 'gapRel'"):
        FOOTHOLD(mip_rel_gap=0.1)
    with pytest.raises(TypeError, match="must be a list"):
        FOOTHOLD(options="sec 10")


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
@pytest.mark.parametrize(
    "options", [["time_limit=0"], ["time-limit 0"], [("work-limit", 0)], ["time_limit", 0]]
)
def test_options_with_our_keys_hold(category, options):
    problem = production(0, category, pulp.LpMaximize)
    assert_ending(problem, problem.solve(FOOTHOLD(msg=False, options=options)), "TimeLimit", False)


def test_a_huge_node_limit_is_none():
    easy = production(0, "Integer", pulp.LpMaximize)
    assert_optimal(easy, easy.solve(FOOTHOLD(msg=False, maxNodes=2**31 - 1)))


def test_the_solver_itself_takes_a_problem_without_an_objective():
    problem = pulp.LpProblem("feasibility")
    x = problem.add_variable("x", cat="Integer")
    problem += 2 * x == 6
    assert_optimal(problem, FOOTHOLD(msg=False).actualSolve(problem))
    assert x.varValue == 3


def test_the_log_goes_to_its_path(tmp_path, capsys):
    problem = production(0, "Integer", pulp.LpMaximize)
    for msg in (True, False):
        problem.solve(FOOTHOLD(msg=msg, logPath=tmp_path / "log", presolve=False, cuts=False))
        text = (tmp_path / "log").read_text()
        assert text.startswith("model: 3 rows, 6 columns")
        summary = re.match(r"optimal: objective ([\d.]+)", text.splitlines()[-1])
        assert float(summary[1]) == pytest.approx(pulp.value(problem.objective))
        assert capsys.readouterr().out == (text if msg else "")
