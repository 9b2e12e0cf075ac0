"""Drives the program through Pyomo. Both must be installed, the program on the PATH."""

import itertools
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept

ROOT = Path(__file__).resolve().parents[2]
Condition = pyo.TerminationCondition


def solve(model, **options):
    with LoggingIntercept():
        return pyo.SolverFactory("foothold").solve(model, options=options).solver


def holds(model):
    rows = model.component_data_objects(pyo.Constraint)
    return all(min(row.lslack(), row.uslack()) >= -1e-6 for row in rows)


def knapsacks(seed, items=60, rows=8):
    draw = random.Random(seed)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(items), domain=pyo.Binary)
    model.rows = pyo.ConstraintList()
    for _ in range(rows):
        model.rows.add(sum(draw.randint(20, 99) * x for x in model.x.values()) <= 30 * items)
    worth = sum(draw.randint(50, 99) * x for x in model.x.values())
    model.worth = pyo.Objective(expr=worth, sense=pyo.maximize)
    return model


def small_model(seed):
    """Binaries and general integers in mixed order; ranges, constants and both senses."""
    draw = random.Random(seed)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(5), domain=pyo.Integers)
    for x in model.x.values():
        x.bounds = draw.choice([(0, 1), (-2, 1), (1, 3)])

    def linear():
        return draw.randint(-3, 3) + sum(draw.choice([-4, -1, 2, 3]) * x for x in model.x.values())

    model.rows = pyo.ConstraintList()
    for lower, upper in draw.sample([(None, 4), (-3, None), (-2, 5), (1, 1)], 3):
        model.rows.add((lower, linear(), upper))
    model.goal = pyo.Objective(expr=linear(), sense=draw.choice([pyo.minimize, pyo.maximize]))
    return model


def blend(sense, domain):
    """`shift` moves each row, and the bound on which the last variable rests."""
    model = pyo.ConcreteModel()
    model.shift = pyo.Param(range(4), initialize=0, mutable=True)
    x = model.x = pyo.Var(range(3), domain=domain, bounds=(0, 50))
    x[2].setlb(1 + model.shift[3])
    model.rows = pyo.ConstraintList()
    model.rows.add(2 * x[0] + x[1] + x[2] + 1 >= 9 + model.shift[0])
    model.rows.add(-x[0] - 3 * x[1] <= -7 + model.shift[1])
    model.rows.add(x[0] + x[1] + x[2] <= 30 + model.shift[2])
    model.goal = pyo.Objective(expr=int(sense) * (3 * x[0] + 4 * x[1] + 5 * x[2]), sense=sense)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def best_by_enumeration(model):
    values = []
    for point in itertools.product(*(range(x.lb, x.ub + 1) for x in model.x.values())):
        model.x.set_values(dict(enumerate(point)))
        if holds(model):
            values.append(model.goal())
    model.x.set_values(dict.fromkeys(model.x))
    return (min if model.goal.is_minimizing() else max)(values, default=None)


class ThroughPyomo(unittest.TestCase):
    def test_the_solver_is_found_with_its_version(self):
        solver = pyo.SolverFactory("foothold")
        self.assertTrue(solver.available())
        version = ".".join(map(str, solver.version()[:3]))
        self.assertEqual(subprocess.check_output(["foothold", "-v"], text=True).split()[1], version)

    def test_optimal_and_infeasible_models_agree_with_enumeration(self):
        seen = set()
        for seed in range(20):
            model = small_model(seed)
            best = best_by_enumeration(model)
            condition = solve(model).termination_condition
            seen.add(condition)
            self.assertEqual(condition, Condition.infeasible if best is None else Condition.optimal)
            if best is not None:
                self.assertTrue(holds(model))
                self.assertEqual(model.goal(), best)
        self.assertEqual(len(seen), 2)

    def test_an_unbounded_model(self):
        model = pyo.ConcreteModel()
        model.n = pyo.Var(domain=pyo.NonNegativeIntegers)
        model.y = pyo.Var()
        model.row = pyo.Constraint(expr=model.y - model.n <= 0.5)
        model.goal = pyo.Objective(expr=model.y, sense=pyo.maximize)
        self.assertEqual(solve(model).termination_condition, Condition.unbounded)

    def test_a_limit_gives_the_best_solution_so_far(self):
        for limit in ({"time_limit": 1}, {"work_limit": 1e7}, {"solution_limit": 1}):
            model = knapsacks(1, items=300, rows=30)
            answer = solve(model, threads=1, **limit)
            self.assertEqual((answer.termination_condition, answer.id), ("maxIterations", 400))
            self.assertTrue(holds(model))
            self.assertRegex(answer.message, rf"objective {model.worth():.0f}\b")

    def test_a_limit_before_any_solution_gives_no_values(self):
        model = knapsacks(1)
        answer = solve(model, timelimit=0)
        self.assertEqual((answer.termination_condition, answer.id), ("maxIterations", 470))
        self.assertIsNone(model.x[0].value)

    def test_initial_values_are_the_first_incumbent_unless_switched_off(self):
        start = {item: int(item % 7 == 0) for item in range(60)}
        for switch in (True, False):
            model = knapsacks(2)
            model.x.set_values(start)
            solve(model, solution_limit=1, initial_values=switch)
            self.assertEqual(model.x.extract_values() == start, switch)

    def test_ordered_sets(self):
        # The best neighbours in the order of the weights are not neighbours by their index.
        for level, chosen in ((1, [0, 0, 0, 1]), (2, [0, 1, 0, 1])):
            model = pyo.ConcreteModel()
            model.y = pyo.Var(range(4), bounds=(0, 1))
            model.set = pyo.SOSConstraint(var=model.y, sos=level, weights={0: 1, 1: 3, 2: 2, 3: 4})
            worth = pyo.sum_product({0: 1, 1: 3, 2: 4, 3: 5}, model.y)
            model.goal = pyo.Objective(expr=worth, sense=pyo.maximize)
            self.assertEqual(solve(model).termination_condition, Condition.optimal)
            self.assertEqual([y.value for y in model.y.values()], chosen)

    def test_options_reach_the_solver(self):
        model = knapsacks(3, items=12, rows=2)
        solve(model, heuristic="tree", no_presolve=True, relax=False, **{"tree.cuts": "off"})
        optimum = model.worth()
        solve(model, **{"tree.cuts": False})
        self.assertEqual(model.worth(), optimum)
        solve(model, relax=True)
        self.assertGreater(model.worth(), optimum)

    def test_presolve_is_switched_as_in_the_libraries(self):
        def work(*options):
            command = ["foothold", stub, "-AMPL", "json=1", "threads=1", "relax=off", *options]
            return json.loads(subprocess.check_output(command).splitlines()[-1])["work"]

        model = knapsacks(3, items=12, rows=2)
        self.assertEqual(solve(model, presolve="off").termination_condition, Condition.optimal)
        self.assertIn("presolve takes", self.refusal(model, options={"presolve": "much"}))
        with tempfile.TemporaryDirectory() as folder:
            stub = f"{folder}/stub.nl"
            model.write(stub)
            with_it, without = work(), work("no_presolve=1")
            self.assertNotEqual(with_it, without)
            self.assertEqual([work("presolve=off"), work("presolve=0")], [without, without])
            self.assertEqual(work("no_presolve=1", "presolve=on"), with_it)

    def refusal(self, model, **arguments):
        with LoggingIntercept() as log, self.assertRaises(ApplicationError):
            pyo.SolverFactory("foothold").solve(model, **arguments)
        return log.getvalue()

    def test_a_bad_option_is_named(self):
        self.assertIn("speed", self.refusal(knapsacks(1), options={"speed": 11}))
        self.assertIn("not 'soon'", self.refusal(knapsacks(1), options={"time_limit": "soon"}))

    def test_a_nonlinear_model_is_refused_by_name(self):
        model = knapsacks(1)
        model.both = pyo.Constraint(expr=model.x[0] * model.x[1] <= 0)
        self.assertIn(
            "the constraint 'both' is nonlinear; foothold solves only linear models",
            self.refusal(model, symbolic_solver_labels=True),
        )

    def test_options_come_from_the_environment_as_ampl_passes_them(self):
        with tempfile.TemporaryDirectory() as folder:
            knapsacks(1).write(f"{folder}/stub.nl")
            phrases = f"solution_limit 7 seed = 3 solution='{folder}/a b.txt'"
            output = subprocess.check_output(
                ["foothold", f"{folder}/stub", "-AMPL", "solution_limit=1", "json=1"],
                env={**os.environ, "foothold_options": phrases},
                text=True,
            )
            self.assertEqual(output.count('"incumbent"'), 1)
            self.assertTrue(Path(folder, "a b.txt").read_text().startswith("=obj="))
            self.assertIn("\nobjno 0 400\n", Path(folder, "stub.sol").read_text())

    def test_duals_and_reduced_costs_are_the_rates_of_the_optimum(self):
        for sense in (pyo.minimize, pyo.maximize):
            for domain, relax in ((pyo.Reals, False), (pyo.Integers, True)):
                model = blend(sense, domain)
                solve(model, relax=relax)
                rates = [*map(model.dual.get, model.rows.values()), model.rc[model.x[2]]]
                best, differences = model.goal(), []
                for shift in model.shift.values():
                    shift.value = 0.01
                    solve(model, relax=relax, send_duals=0)
                    self.assertEqual(len(model.dual), 0)
                    differences.append((model.goal() - best) / 0.01)
                    shift.value = 0
                for rate, difference in zip(rates, differences, strict=True):
                    self.assertAlmostEqual(rate, difference, places=5)
                self.assertEqual(sum(abs(rate) > 0.1 for rate in rates), 3)

    def test_a_stopped_mip_has_its_bound_gaps_and_duals(self):
        model = knapsacks(1, items=300, rows=30)
        for name in ("dual", "bestbound", "absmipgap", "relmipgap"):
            model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
        self.assertEqual(solve(model, threads=1, mip_max_nodes=1).id, 400)
        gap = model.bestbound[model.worth] - model.worth()
        self.assertGreater(gap, 0)
        self.assertAlmostEqual(model.absmipgap[model.worth], gap)
        self.assertAlmostEqual(model.relmipgap[model.worth], gap / model.worth())
        self.assertEqual(list(model.dual.values()), [0] * 30)

    def test_old_values_do_not_pass_for_a_solution(self):
        model = knapsacks(1, items=12, rows=2)
        solve(model)
        best = model.worth()
        self.assertEqual(solve(model, time_limit=0).id, 470)
        self.assertTrue(all(math.isnan(x.value) for x in model.x.values()))
        self.assertEqual((solve(model).id, model.worth()), (0, best))

    def test_the_usual_keywords_of_ampl(self):
        def lines(*words):
            return subprocess.check_output(["foothold", *words], text=True).splitlines()

        self.assertLessEqual(
            {"outlev", "wantsol", "gap"}, {line.split()[0] for line in lines("-=")}
        )
        with tempfile.TemporaryDirectory() as folder:
            stub, answer = f"{folder}/stub", Path(folder, "stub.sol")
            blend(pyo.minimize, pyo.Reals).write(stub + ".nl")
            printed = lines(stub + ".nl", "wantsol=6", "outlev=0")
            kinds = [line.split()[0] for line in printed]
            self.assertEqual(kinds, ["variable"] * 3 + ["dual"] * 3 + ["optimal:"])
            self.assertFalse(answer.exists())
            self.assertGreater(len(lines(stub + ".nl", "wantsol=1", "outlev=1")), 1)
            self.assertIn("\nrc\n", answer.read_text())
            self.assertEqual(len(lines(stub, "-AMPL", "lim:time=100", "OutputFlag=0")), 1)
            self.assertNotIn("\nrc\n", answer.read_text())
        self.assertIn("wantsol takes", self.refusal(knapsacks(1), options={"wantsol": 16}))

    def test_the_example(self):
        best = max(
            31 * bread + 47 * cake + 14 * tart
            for bread, cake, tart in itertools.product(range(21), repeat=3)
            if 2 * bread + 3 * cake + tart <= 20 and 5 * bread + 9 * cake + 2 * tart <= 47
        )
        for folder in ("tools/examples", "tests/release/examples"):
            example = ROOT / folder / "bakery_pyomo.py"
            output = subprocess.check_output([sys.executable, example], text=True)
            self.assertTrue(output.startswith(f"optimal {best}.0 "), output)


if __name__ == "__main__":
    unittest.main()
