"""The oracle of bench/differential, against enumeration and worked examples."""

import tempfile
import unittest
from itertools import product
from math import inf
from pathlib import Path
from random import Random

from exact import solve_exactly
from families import FAMILIES, SCHEDULE, family_of, generate
from families.disguises import permuted, rescaled
from families.known import cheapest_path
from model import Column, Model, OrderedSet, Rational, as_lp
from truths import Truths, settle


def tiny_model(rng):
    """Four integers between -2 and 3, with every kind of disjunction."""
    model = Model()
    switch = model.add_binary(rng.randint(-5, 5))
    for _ in range(3):
        semi = rng.random() < 0.3
        model.columns.append(Column(rng.randint(-9, 9), 2 if semi else -2, 3, True, semi))
    for _ in range(rng.randint(1, 4)):
        entries = {j: Rational(rng.randint(-40, 40), 10) for j in range(4)}
        lower = rng.randint(-9, 3)
        condition = rng.choice([None, None, (switch, 0), (switch, 1)])
        model.add_row(entries, lower, lower + rng.randint(0, 9), condition)
    if rng.random() < 0.5:
        model.sets.append(OrderedSet(rng.randint(1, 2), rng.sample(range(4), 3)))
    return model


def solutions(model):
    ranges = [[*range(c.lower, c.upper + 1), *([0] if c.semi else [])] for c in model.columns]
    for x in product(*ranges):
        active = [r for r in model.rows if not r.condition or x[r.condition[0]] == r.condition[1]]
        used = [([k for k, j in enumerate(s.columns) if x[j]], s.width) for s in model.sets]
        if all(r.lower <= r.activity(x) <= r.upper for r in active) and all(
            not places or places[-1] - places[0] < width for places, width in used
        ):
            yield x


def optimum(model):
    truth = solve_exactly(model)
    return truth.status if truth.point is None else model.objective(truth.point)


class Search(unittest.TestCase):
    def test_agrees_with_enumeration(self):
        for seed in range(300):
            model = tiny_model(Random(seed))
            least = min(map(model.objective, solutions(model)), default="infeasible")
            self.assertEqual(optimum(model), least, seed)

    def test_beales_cycling_example(self):
        model = Model()
        for cost in ("-0.75", "150", "-0.02", "6"):
            model.add_column(Rational(cost))
        for row in (("0.25", "-60", "-0.04", "9"), ("0.5", "-90", "-0.02", "3")):
            model.add_row(dict(enumerate(map(Rational, row))), upper=0)
        model.add_row({2: 1}, upper=1)
        self.assertEqual(optimum(model), Rational(-1, 20))

    def test_a_set_closes_the_ray_of_the_relaxation(self):
        model = Model()
        x, y = model.add_column(-1), model.add_column(-2)
        model.add_row({x: 1, y: -1}, -3, 4)
        self.assertEqual(optimum(model), "unbounded")
        model.sets.append(OrderedSet(1, [x, y]))
        self.assertEqual(optimum(model), -6)

    def test_semi_integers_with_fractional_bounds(self):
        model = Model([Column(1, Rational(3, 2), 9, integer=True, semi=True) for _ in range(2)])
        model.add_row({0: 2, 1: -1}, Rational(1, 2))
        model.add_row({0: -1, 1: 3}, Rational(9, 2))
        self.assertEqual(optimum(model), 5)

    def test_a_ray_needs_an_integer_point(self):
        model = Model()
        model.add_column(-1)
        a, b, c = (model.add_binary() for _ in range(3))
        for pair in ((a, b), (b, c), (a, c)):
            model.add_row(dict.fromkeys(pair, 1), 1, 1)
        self.assertEqual(optimum(model), "infeasible")

    def test_disguises_keep_the_optimum(self):
        for seed in range(100):
            rng = Random(seed)
            model = FAMILIES[rng.choice(["lp", "indicator", "sos", "semi"])].draw(rng)
            twin = permuted(rng, rescaled(rng, model, 10, 3))
            self.assertEqual(optimum(twin), optimum(model), seed)


class KnownOptima(unittest.TestCase):
    def test_every_family_has_its_share_and_a_solution_as_its_optimum(self):
        numbers = range(len(SCHEDULE))
        self.assertCountEqual(map(family_of, numbers), SCHEDULE)
        for number in numbers:
            self.assertNotEqual(settle(generate(number)).status, "unsettled", number)

    def test_remainders_agree_with_counting(self):
        for seed in range(60):
            model = FAMILIES["remainders"].draw(Random(seed))
            wanted = [(-row.entries[k], row.lower) for k, row in enumerate(model.rows, 1)]
            number = model.columns[0]
            if len(wanted) > 3:
                continue
            candidates = range(wanted[0][1], min(number.upper, 43**3 * 3) + 1, wanted[0][0])
            costs = [number.cost * t for t in candidates if all(t % m == r for m, r in wanted)]
            known = None if model.known_infeasible else model.objective(model.known_optimum)
            self.assertEqual(known, min(costs, default=None), seed)

    def test_the_dynamic_program_is_not_greedy(self):
        weights, profits = [3, 2, 2], [5, 3, 3]

        def moves(k, load):
            fitting = [n for n in (0, 1) if load + n * weights[k] <= 4]
            return [(n, -n * profits[k], load + n * weights[k]) for n in fitting]

        self.assertEqual(cheapest_path(3, moves), [0, 1, 1])
        self.assertEqual(cheapest_path(3, moves, last=3), [1, 0, 0])


class Files(unittest.TestCase):
    def test_the_text_states_decimals_exactly(self):
        model = Model(constant=10**12, maximize=True)
        x = model.add_column(Rational("3.5e-8"), -inf, Rational(1, 1024))
        model.add_switch(x, -2, None)
        self.assertEqual(
            as_lp(model),
            "Maximize\n obj: - 3.5e-8 x0 + 2 x1 - 1000000000000\n"
            "Subject To\n r0: x1 = 0 -> + 1 x0 <= 0\n"
            "Bounds\n -inf <= x0 <= 0.0009765625\nBinaries\n x1\nEnd\n",
        )

    def test_a_truth_is_read_back_unless_it_is_cut_off(self):
        model = FAMILIES["decisions"].draw(Random(1))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "truths.txt"
            truth = Truths(path).about(model, "text")
            other = Model(known_infeasible=True)
            self.assertEqual(Truths(path).about(other, "text"), truth)
            path.write_text(path.read_text()[:-5])
            self.assertEqual(Truths(path).about(other, "text").status, "infeasible")
