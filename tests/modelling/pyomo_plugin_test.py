"""`foothold.pyomo` through both factories, beside Pyomo's HiGHS."""

import io
import pickle
import random
from math import inf

import foothold.pyomo
import pyomo.environ as pyo
import pyomo.kernel as pmo
import pytest
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import SolutionStatus, TerminationCondition
from pyomo.gdp import Disjunction

LENIENT = {"load_solutions": False, "raise_exception_on_nonoptimal_result": False}
each_sense = pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
each_domain = pytest.mark.parametrize("domain", [pyo.Reals, pyo.Integers])


def production(seed, sense, domain=pyo.Reals):
    draw = random.Random(seed)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(6), domain=domain, bounds=(-1, 7))
    model.stock = pyo.Param(initialize=40, mutable=True)
    model.price = pyo.Param(initialize=2.5, mutable=True)

    def linear(low, high):
        return sum(draw.uniform(low, high) * x for x in model.x.values())

    model.goal = pyo.Objective(expr=linear(-9, 9) + model.price * model.x[0] + 7, sense=sense)
    model.rows = pyo.ConstraintList()
    model.rows.add(linear(1, 5) + 3 <= model.stock)
    model.rows.add(linear(1, 5) + model.price * model.x[1] >= 15)
    model.rows.add((-6, linear(-3, 3), 6))
    model.rows.add(model.x[0] + model.x[1] == model.x[2] + 1)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def figures(model):
    values = [number for x in model.x.values() for number in (x.value, model.rc[x])]
    return [model.goal(), *values, *(model.dual[row] for row in model.rows.values())]


def market_split(sense=pyo.minimize):
    """Any choice of the binaries is a solution, and no search proves the best one."""
    draw = random.Random(1)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(60), domain=pyo.Binary)
    model.miss = pyo.Var(range(7), (-1, 1), bounds=(0, None))
    model.rows = pyo.ConstraintList()
    for i in range(7):
        total = sum(draw.randrange(100) * x for x in model.x.values())
        model.rows.add(total + model.miss[i, 1] - model.miss[i, -1] == 1500)
    model.goal = pyo.Objective(expr=int(sense) * sum(model.miss.values()), sense=sense)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def holds(model):
    rows = model.component_data_objects(pyo.Constraint, active=True)
    return all(min(row.lslack(), row.uslack()) >= -1e-6 for row in rows)


@each_sense
@pytest.mark.parametrize("way", ["new", "classic", "classic, loaded later"])
def test_values_duals_and_reduced_costs_are_those_of_highs(sense, way):
    for seed in range(3):
        ours, theirs = production(seed, sense), production(seed, sense)
        SolverFactory("highs").solve(theirs)
        if way == "new":
            results = SolverFactory("foothold").solve(ours)
            bounds = results.incumbent_objective, results.objective_bound
        else:
            results = pyo.SolverFactory("foothold").solve(ours, load_solutions=way == "classic")
            bounds = results.problem.lower_bound, results.problem.upper_bound
            if way != "classic":
                assert ours.x[0].value is None
                ours.solutions.load_from(results)
        assert pyo.check_optimal_termination(results)
        assert figures(ours) == pytest.approx(figures(theirs), abs=1e-6)
        assert bounds == pytest.approx((theirs.goal(),) * 2)


@each_sense
def test_a_mip_has_the_duals_of_its_fixed_lp(sense):
    ours, theirs = production(1, sense), production(1, sense)
    for j in (0, 1, 2):
        ours.x[j].domain = pyo.Integers
    pyo.SolverFactory("foothold").solve(ours)
    for j in (0, 1, 2):
        theirs.x[j].fix(ours.x[j].value)
    SolverFactory("highs").solve(theirs)
    for i in (1, 2, 3):
        assert ours.dual[ours.rows[i]] == pytest.approx(theirs.dual[theirs.rows[i]], abs=1e-6)


@each_domain
@pytest.mark.parametrize(
    ("ending", "condition", "code"),
    [
        ("infeasible", TerminationCondition.provenInfeasible, 200),
        ("unbounded", TerminationCondition.unbounded, 300),
        ("noSolution", TerminationCondition.maxTimeLimit, 470),
    ],
)
def test_a_run_without_a_solution_never_looks_like_the_one_before(domain, ending, condition, code):
    model, classic = production(0, pyo.maximize, domain), pyo.SolverFactory("foothold")
    classic.solve(model)
    assert holds(model)
    options = {"time_limit": 0} if ending == "noSolution" else {}
    if ending == "unbounded":
        model.free = pyo.Var()
        model.goal.expr += model.free
    else:
        model.stock = -1000 if ending == "infeasible" else 5

    new = SolverFactory("foothold")
    with pytest.raises(util.NoOptimalSolutionError):
        new.solve(model, solver_options=options)
    with pytest.raises(util.NoFeasibleSolutionError):
        new.solve(model, solver_options=options, raise_exception_on_nonoptimal_result=False)
    results = new.solve(model, solver_options=options, **LENIENT)
    assert results.termination_condition == condition
    assert results.solution_status == SolutionStatus.noSolution
    assert results.incumbent_objective is None

    assert len(classic.solve(model, options=options, load_solutions=False).solution) == 0
    results = classic.solve(model, options=options)
    assert (results.solver.termination_condition, results.solver.id) == (ending, code)
    assert results.problem.lower_bound == -inf
    assert {x.value for x in model.x.values()} == {None}
    assert len(model.dual) == len(model.rc) == 0


@each_sense
def test_a_time_limit_keeps_the_solution_with_its_bound_and_gap(sense):
    model = market_split(sense)
    model.x.set_values(dict.fromkeys(model.x, 0))
    model.miss.set_values({(i, side): 1500 * (side > 0) for i, side in model.miss})
    results = pyo.SolverFactory("foothold").solve(model, timelimit=0.3, warmstart=True)
    assert (results.solver.termination_condition, results.solver.id) == ("maxTimeLimit", 400)
    assert holds(model)
    bounds = [results.problem.lower_bound, results.problem.upper_bound]
    assert bounds == pytest.approx(sorted([0, model.goal()]), abs=1e-6)
    assert results.solver.gap == pytest.approx(1)
    assert len(model.dual) == 7
    assert pickle.loads(pickle.dumps(results)).solver.id == 400


@pytest.mark.parametrize(
    ("options", "condition"),
    [
        ({"mip_max_nodes": 1}, TerminationCondition.iterationLimit),
        ({"solution_limit": 2}, TerminationCondition.iterationLimit),
        ({"work_limit": 1e7}, TerminationCondition.iterationLimit),
        ({"target": 1e6}, TerminationCondition.objectiveLimit),
    ],
)
def test_the_condition_names_the_limit(options, condition):
    model = market_split()
    results = SolverFactory("foothold").solve(
        model, solver_options=options, time_limit=1e6, raise_exception_on_nonoptimal_result=False
    )
    assert results.termination_condition == condition
    assert results.solution_status == SolutionStatus.feasible
    assert holds(model)
    assert results.incumbent_objective == pytest.approx(model.goal())


@pytest.mark.parametrize("warmstart", [True, False])
def test_the_start_is_the_first_solution_if_it_is_asked_for(warmstart):
    model, solver = market_split(), pyo.SolverFactory("foothold")
    start = {j: int(j % 7 == 0) for j in model.x}
    model.x.set_values(start)
    assert solver.warm_start_capable()
    solver.solve(model, warmstart=warmstart, options={"solution_limit": 1, "heuristic": "tree"})
    assert (model.x.extract_values() == start) == warmstart


def test_the_log_goes_where_it_is_asked_for(capsys, tmp_path):
    model, stream = production(0, pyo.maximize, pyo.Integers), io.StringIO()
    results = SolverFactory("foothold").solve(model, tee=stream)
    assert results.solver_log.startswith("model: 4 rows, 6 columns")
    assert (stream.getvalue(), capsys.readouterr().out) == (results.solver_log, "")
    pyo.SolverFactory("foothold").solve(model, tee=True, logfile=tmp_path / "log")
    assert "\noptimal: objective" in (tmp_path / "log").read_text() == capsys.readouterr().out


def test_the_options_of_a_call_hold_for_it_alone():
    model = production(0, pyo.maximize, pyo.Integers)
    solver = pyo.SolverFactory("foothold", options={"tree.cuts": "off"})
    assert solver.solve(model, timelimit=0).solver.id == 470
    assert solver.solve(model).solver.id == 0
    solver.options["TimeLimit"] = 0
    model = model.clone()
    assert solver.solve(model).solver.id == 470
    assert solver.solve(model, options={"time_limit": 100}).solver.id == 0
    with pytest.raises(ValueError, match="speed"):
        solver.solve(model, options={"speed": 11})


def change(model, draw):
    x, row = draw.choice(list(model.x.values())), draw.choice(list(model.rows.values()))
    other = draw.choice(list(model.x.values()))
    match draw.randrange(10):
        case 0:
            model.stock, model.price = draw.uniform(30, 60), draw.choice([0, -2, 3.5])
        case 1:
            x.fix(draw.randint(0, 3))
        case 2:
            model.x.unfix()
        case 3:
            x.setub(draw.choice([4, 9, model.stock / 8]))
        case 4:
            x.domain = draw.choice([pyo.Reals, pyo.Integers, pyo.NonNegativeReals])
        case 5:
            row.deactivate() if row.active else row.activate()
        case 6:
            row.set_value(draw.uniform(1, 3) * x - model.price * other <= draw.uniform(3, 9))
        case 7:
            model.rows.add(x + other <= model.stock / 4)
        case 8:
            model.goal.sense = -model.goal.sense
        case 9:
            model.goal.expr = draw.uniform(-3, 3) * x + model.price * other + model.stock


@pytest.mark.parametrize("seed", range(2))
def test_after_any_changes_the_optimum_is_that_of_a_fresh_highs(seed):
    draw, model = random.Random(seed), production(seed, pyo.minimize)
    solver = SolverFactory("foothold")
    for _ in range(30):
        change(model, draw)
        ours = solver.solve(model, rel_gap=0, **LENIENT)
        theirs = SolverFactory("highs").solve(model, rel_gap=0, **LENIENT)
        assert ours.solution_status == theirs.solution_status
        if ours.solution_status == SolutionStatus.optimal:
            assert ours.incumbent_objective == pytest.approx(theirs.incumbent_objective, abs=1e-5)
            ours.solution_loader.load_vars()
            assert holds(model)


def test_the_basis_survives_a_change_and_the_old_results_too():
    model, solver = production(0, pyo.maximize), SolverFactory("foothold")
    first = solver.solve(model)
    before = model.x.extract_values()
    model.rows[4].set_value(model.x[0] + model.x[1] == model.x[2] + 1.01)
    assert solver.solve(model).extra_info.iterations == 0 < first.extra_info.iterations
    assert model.x.extract_values() != before
    first.solution_loader.load_vars()
    assert model.x.extract_values() == before


def test_ordered_sets_come_and_go():
    model, solver = pyo.ConcreteModel(), SolverFactory("foothold")
    model.y = pyo.Var(range(4), bounds=(0, 1))
    worth = pyo.sum_product({0: 1, 1: 3, 2: 4, 3: 5}, model.y)
    model.goal = pyo.Objective(expr=worth, sense=pyo.maximize)
    model.room = pyo.Constraint(expr=sum(model.y.values()) <= 3)
    for level, best in ((1, 5), (2, 8)):
        model.set = pyo.SOSConstraint(var=model.y, sos=level, weights={0: 1, 1: 3, 2: 2, 3: 4})
        assert [solver.solve(model).incumbent_objective for _ in range(2)] == [best, best]
        del model.set
    assert solver.solve(model).incumbent_objective == 12


def test_a_nonlinear_constraint_is_named_and_the_solver_stays_usable():
    model, solver = production(0, pyo.maximize), SolverFactory("foothold")
    best = solver.solve(model).incumbent_objective
    model.both = pyo.Constraint(expr=model.x[0] * model.x[1] <= 100)
    with pytest.raises(util.IncompatibleModelError, match="'both' is nonlinear"):
        solver.solve(model)
    model.x[0].fix()
    assert solver.solve(model).incumbent_objective == pytest.approx(best)


def test_a_model_without_variables():
    model = pyo.ConcreteModel()
    model.goal = pyo.Objective(expr=3)
    assert SolverFactory("foothold").solve(model).incumbent_objective == 3


def test_what_needs_the_program_goes_to_it():
    model, relaxed = production(0, pyo.maximize, pyo.Integers), production(0, pyo.maximize)
    SolverFactory("highs").solve(relaxed)
    pyo.SolverFactory("foothold").solve(model, options={"relax": 1, "quiet": 1})
    assert figures(model) == pytest.approx(figures(relaxed), abs=1e-6)
    assert type(pyo.SolverFactory("foothold")) is foothold.pyomo.ClassicFoothold
    program = pyo.SolverFactory("foothold", solver_io="nl")
    results = program.solve(market_split(), options={"solution_limit": 1})
    assert (results.solver.termination_condition, results.solver.id) == ("maxIterations", 400)


def test_duals_that_outlast_the_time_limit_are_left_out(monkeypatch):
    monkeypatch.setattr("foothold._adapters.Clock.seconds_for_duals", lambda _: 0.0)
    model = market_split()
    with pytest.warns(RuntimeWarning, match="no duals, since the time limit"):
        pyo.SolverFactory("foothold").solve(model, options={"solution_limit": 1})
    assert holds(model)
    assert len(model.dual) == 0


@pytest.mark.parametrize("limit", ["timelim", "lim:time"])
def test_ampls_keywords_are_taken_in_this_process(limit, capsys):
    model = production(0, pyo.maximize, pyo.Integers)
    results = pyo.SolverFactory("foothold").solve(model, options={limit: 0, "outlev": 0})
    assert results.solver.termination_condition == "noSolution"
    solver = SolverFactory("foothold")
    solver.solve(model, solver_options={"quiet": 1, "mip:gap": 0})
    assert capsys.readouterr().out.count("model: ") == 0
    solver.solve(model, solver_options={"outlev": 1})
    assert capsys.readouterr().out.startswith("model: ")
    with pytest.raises(ValueError, match="outlev"):
        solver.solve(model, solver_options={"outlev": "loud"})


def test_the_program_gets_the_settings_and_leaves_no_old_values():
    model, solver = production(0, pyo.maximize, pyo.Integers), pyo.SolverFactory("foothold")
    options = {"wantsol": 1, "outlev": 0, "no_presolve": 1}
    assert solver.solve(model, options=options, rel_gap=0, warmstart=True).solver.id == 0
    assert holds(model)
    solver.config.time_limit = 0
    assert solver.solve(model, options=options, warmstart=False).solver.id == 470
    assert solver.solve(model, options=options, time_limit=100).solver.id == 0
    model.stock = -1000
    assert solver.solve(model, options=options, timelimit=100).solver.id == 200
    assert {x.value for x in model.x.values()} == {None}
    assert len(model.dual) == len(model.rc) == 0


def test_an_infeasible_kernel_model_keeps_no_values():
    model = pmo.block()
    model.x = pmo.variable(lb=0, ub=2, value=1)
    model.goal, model.row = pmo.objective(model.x), pmo.constraint(model.x >= 3)
    assert pyo.SolverFactory("foothold").solve(model).solver.id == 200
    assert model.x.value is None


def test_components_that_need_a_transformation_are_refused():
    model, solver = production(0, pyo.maximize), SolverFactory("foothold")
    solver.solve(model)
    model.either = Disjunction(expr=[[model.x[0] == 1], [model.x[0] == 2]])
    with pytest.raises(util.IncompatibleModelError, match="Disjunct.*either"):
        solver.solve(model)
    pyo.TransformationFactory("gdp.bigm").apply_to(model)
    solver.solve(model)
    assert round(model.x[0].value, 6) in (1, 2)
    model.truth = pyo.BooleanVar()
    model.never = pyo.LogicalConstraint(expr=model.truth & ~model.truth)
    with pytest.raises(util.IncompatibleModelError, match="LogicalConstraint 'never'"):
        pyo.SolverFactory("foothold").solve(model)


def test_the_calls_of_the_classic_persistent_solvers():
    model, solver = production(0, pyo.maximize), pyo.SolverFactory("foothold")
    with pytest.raises(ValueError, match="set_instance"):
        solver.solve()
    solver.set_instance(model)
    solver.solve(save_results=False, load_solutions=False)
    solver.load_vars([model.x[0]])
    assert [x.value is None for x in model.x.values()] == [False] + 5 * [True]
    solver.load_vars()
    assert holds(model)


@pytest.mark.parametrize("place", ["objective", "constraint"])
def test_a_square_is_linear_only_while_its_parameter_is_zero(place):
    model, solver = pyo.ConcreteModel(), SolverFactory("foothold")
    model.x = pyo.Var(bounds=(0, 9))
    model.weight = pyo.Param(initialize=0, mutable=True)
    model.price = pyo.Param(initialize=1, mutable=True)
    curved = model.price * model.x + model.weight * model.x**2
    model.goal = pyo.Objective(expr=curved if place == "objective" else model.x, sense=pyo.maximize)
    model.row = pyo.Constraint(expr=(curved if place == "constraint" else model.x) <= 4)
    assert solver.solve(model).incumbent_objective == 4
    model.weight = 1
    with pytest.raises(util.IncompatibleModelError, match=f"the {place} .* is nonlinear"):
        solver.solve(model)
    model.weight, model.price = 0, 2
    assert solver.solve(model).incumbent_objective == (8 if place == "objective" else 2)
