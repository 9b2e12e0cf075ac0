"""PuLP's models, beside the Cbc that comes with PuLP."""

import random

import pulp
import pytest
from foothold.pulp import FOOTHOLD

pytestmark = pytest.mark.filterwarnings("ignore:.*PuLP 4.0:DeprecationWarning")


def production(seed, category, sense):
    rng = random.Random(seed)
    problem = pulp.LpProblem("production", sense)
    made = [pulp.LpVariable(f"made {k}", -1, rng.uniform(5, 9), category) for k in range(6)]
    for variable in made:
        variable.upBound = round(variable.upBound)
    problem += pulp.lpSum(rng.uniform(-9, 9) * x for x in made) + 7
    problem += pulp.lpSum(rng.uniform(1, 5) * x for x in made) <= 40, "boards"
    problem += pulp.lpSum(rng.uniform(1, 5) * x for x in made) >= 25
    problem += made[0] + made[1] == made[2] + 1
    return problem


def figures(problem, solver, with_duals):
    assert problem.solve(solver) == pulp.LpStatusOptimal
    assert problem.sol_status == pulp.LpSolutionOptimal
    found = [pulp.value(problem.objective), *(x.varValue for x in problem.variables())]
    found += [row.slack for row in problem.constraints()]
    if with_duals:
        found += [row.pi for row in problem.constraints()] + [x.dj for x in problem.variables()]
    return found


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
@pytest.mark.parametrize(
    ("category", "mip"), [("Integer", True), ("Integer", False), ("Continuous", True)]
)
def test_values_slacks_and_duals_are_those_of_cbc(sense, category, mip):
    for seed in range(3):
        ours, theirs = (
            figures(production(seed, category, sense), solver, category == "Continuous")
            for solver in (FOOTHOLD(mip, msg=False), pulp.PULP_CBC_CMD(mip=mip, msg=False))
        )
        assert ours == pytest.approx(theirs, abs=1e-4)


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
def test_a_changed_problem_gets_each_status_and_no_stale_values(category):
    x = pulp.LpVariable("x", 0, 4, category)
    problem = pulp.LpProblem("changing", pulp.LpMaximize)
    problem += x >= 2
    assert problem.solve(FOOTHOLD(msg=False)) == pulp.LpStatusOptimal  # It has no objective.
    assert 2 <= x.varValue <= 4
    problem += x
    x.upBound = None
    assert (problem.solve(FOOTHOLD(msg=False)), x.varValue) == (pulp.LpStatusUnbounded, None)
    problem += x <= 1
    assert (problem.solve(FOOTHOLD(msg=False)), x.varValue) == (pulp.LpStatusInfeasible, None)


def test_a_time_limit_leaves_the_best_solution_or_none(market_split, capsys):
    cost, matrix, sides, integer = market_split
    x = [
        pulp.LpVariable(f"x{j}", 0, cat="Binary" if binary else "Continuous")
        for j, binary in enumerate(integer)
    ]
    problem = pulp.LpProblem("split")
    problem += pulp.lpDot(cost.tolist(), x)
    for row, side in zip(matrix.tolist(), sides.tolist(), strict=True):
        problem += pulp.lpDot(row, x) == side
    assert problem.solve(FOOTHOLD(msg=False, timeLimit=0)) == pulp.LpStatusNotSolved
    assert capsys.readouterr().out == ""

    for variable, value in zip(x, [0] * 60 + sides.tolist() + [0] * 7, strict=True):
        variable.setInitialValue(value)
    problem.solve(FOOTHOLD(timeLimit=0.2, warmStart=True).copy())
    assert problem.sol_status == pulp.LpSolutionIntegerFeasible
    assert problem.valid(1e-6)
    assert f"solution {sides.sum()} by start" in capsys.readouterr().out


def test_ordered_sets_follow_their_weights():
    a, b, c = (pulp.LpVariable(name, 0, 1) for name in "abc")
    problem = pulp.LpProblem("sets", pulp.LpMaximize)
    problem += 4 * a + b + 3 * c
    problem.sos2[0] = {a: 1, c: 3, b: 2}
    problem.solve(FOOTHOLD(msg=False))
    assert (a.varValue, b.varValue, c.varValue) == (1, 1, 0)
    problem.sos1[0] = {a: 1, b: 2}
    problem.solve(FOOTHOLD(msg=False))
    assert pulp.value(problem.objective) == 4


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
def test_what_is_meant_for_other_solvers_gets_a_warning_and_a_mistake_an_error(category):
    problem = production(0, category, pulp.LpMaximize)
    solver = FOOTHOLD(msg=False, gapAbs=1, keepFiles=False, timeMode="cpu", options=["sec 10"])
    with pytest.warns(RuntimeWarning) as caught:
        assert problem.solve(solver.copy()) == pulp.LpStatusOptimal
    ours = [one for one in caught if one.category is RuntimeWarning]
    assert [str(one.message).split()[2] for one in ours] == ["gapAbs", "timeMode", "'sec"]
    assert {one.filename for one in ours} == {__file__}
    for mistake in ({"settings": {"tree.cut": 0}}, {"gapRel": -1}, {"maxNodes": "few"}):
        with pytest.raises(ValueError, match="tree.cut|gap|tree.nodes"):
            problem.solve(FOOTHOLD(msg=False, **mistake))
    with pytest.raises(TypeError, match="timelimit"):
        FOOTHOLD(timelimit=1)
    with pytest.raises(TypeError, match="must be a list"):
        FOOTHOLD(options="sec 10")


@pytest.mark.parametrize("category", ["Integer", "Continuous"])
@pytest.mark.parametrize("option", ["time_limit=0", "time-limit 0", ("work-limit", 0)])
def test_options_with_our_keys_hold(category, option):
    problem = production(0, category, pulp.LpMaximize)
    assert problem.solve(FOOTHOLD(msg=False, options=[option])) == pulp.LpStatusNotSolved


def test_a_node_limit_of_zero_is_the_root_and_a_huge_one_is_none(market_split):
    _, matrix, sides, integer = market_split
    hard = pulp.LpProblem("split")
    kinds = ["Binary" if is_integer else "Continuous" for is_integer in integer]
    x = [pulp.LpVariable(f"x{j}", 0, cat=kind) for j, kind in enumerate(kinds)]
    hard += pulp.lpSum(v for v in x if v.cat == "Continuous")
    for row, side in zip(matrix, sides, strict=True):
        hard += pulp.lpDot(row.tolist(), x) == side
    hard.solve(FOOTHOLD(msg=False, maxNodes=0))
    assert hard.sol_status == pulp.LpSolutionIntegerFeasible

    easy = production(0, "Integer", pulp.LpMaximize)
    easy.solve(FOOTHOLD(msg=False, maxNodes=2**31 - 1))
    assert easy.sol_status == pulp.LpSolutionOptimal


def test_the_solver_itself_takes_a_problem_without_an_objective():
    problem = pulp.LpProblem("feasibility")
    x = pulp.LpVariable("x", cat="Integer")
    problem += 2 * x == 6
    assert FOOTHOLD(msg=False).actualSolve(problem) == pulp.LpStatusOptimal
    assert x.varValue == 3


def test_the_log_goes_to_its_path(tmp_path, capsys):
    problem = production(0, "Integer", pulp.LpMaximize)
    for msg in (True, False):
        problem.solve(FOOTHOLD(msg=msg, logPath=tmp_path / "log", presolve=False, cuts=False))
        text = (tmp_path / "log").read_text()
        assert f"solution {pulp.value(problem.objective):.12g} by " in text
        assert text.endswith("\noptimal\n")
        assert capsys.readouterr().out == (text if msg else "")
