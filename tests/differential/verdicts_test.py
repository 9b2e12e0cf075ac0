"""Each verdict of bench/differential, on an answer that deserves it."""

import unittest

from exact import Truth, solve_exactly
from model import Model, OrderedSet, Rational
from verdicts import Answer, judge

CONSTANT = 10**12


def trace_demand():
    """The optimum is CONSTANT + 3, at x = 5e-7 with its switch on."""
    model = Model(constant=CONSTANT)
    x = model.add_column()
    model.add_switch(x, 3, None)
    model.add_integer(1, 0, 5)
    model.add_row({x: 1}, Rational("5e-7"))
    return model


class Verdicts(unittest.TestCase):
    def test_with_an_optimum(self):
        cases = [
            ("right", "optimal", 3, 3, [5e-7, 1, 0]),
            ("false optimum", "optimal", 4, 3, [5e-7, 1, 1]),
            ("false bound", "limit", 4, 3.01, [5e-7, 1, 1]),
            ("limit", "limit", 4, 3, [5e-7, 1, 1]),
            ("gave up", "gave up", 3, 0, [5e-7, 1, 0]),
            ("gains", "optimal", 0, 0, [5e-7, 0, 0]),
            ("gains", "limit", 0, 0, [0, 0, 0]),
            ("bad point", "optimal", 0, 0, [2e-6, 0, 0]),
            ("bad point", "optimal", 3.5, 3, [5e-7, 1, 0.5]),
            ("bad point", "optimal", 2, 2, [5e-7, 1, 0]),
            ("bad point", "optimal", 3, 3, None),
            ("false status", "infeasible", 0, 0, None),
            ("false status", "unbounded", 0, 0, None),
            ("crash", "crash", 0, 0, None),
        ]
        model = trace_demand()
        for model.maximize in (False, True):
            for verdict, status, objective, bound, point in cases:
                values = (float(model.sign * (CONSTANT + v)) for v in (objective, bound))
                answer = Answer(status, *values, point)
                self.assertEqual(judge(model, answer, solve_exactly(model)), verdict, answer)

    def test_without_an_optimum(self):
        model = Model()
        model.add_row({model.add_column(1, 0, 0): 1}, Rational("5e-7"))
        infeasible, unbounded = Truth("infeasible"), Truth("unbounded")
        point = Answer("optimal", 0.0, 0.0, [0.0])
        self.assertEqual(judge(model, point, infeasible), "within tolerance")
        self.assertEqual(judge(model, Answer("infeasible"), infeasible), "right")
        self.assertEqual(judge(model, Answer("unbounded"), infeasible), "false status")
        self.assertEqual(judge(model, point, unbounded), "false status")
        self.assertEqual(judge(model, Answer("limit", bound=-5.0), unbounded), "false bound")

    def test_the_check_of_a_point(self):
        model = Model()
        x, y, z = (model.add_column() for _ in range(3))
        model.add_row({x: 1, y: -1}, 0, 0)
        model.sets.append(OrderedSet(2, [x, y, z]))
        model.columns[z].semi, model.columns[z].lower = True, 2
        cases = [
            ("right", [0, 0, 2]),
            ("right", [1e10, 1e10 + 1e-3, 0]),
            ("bad point", [1e10, 1e10 + 1e-2, 0]),
            ("bad point", [1, 1, 2]),
            ("bad point", [0, 0, 1]),
        ]
        for verdict, point in cases:
            answer = Answer("optimal", 0.0, 0.0, point)
            self.assertEqual(judge(model, answer, solve_exactly(model)), verdict, point)
