"""The page of pivots, against --json, `center`, enumeration and exact arithmetic."""

import itertools
import json
from fractions import Fraction

from browser import PageTest, value_of
from program import DEPOTS, WORKSHOP, klee_minty, knapsacks, lp_text
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

COSTS = [5, 4, 3]
ROWS = [([2, 3, 1], "<=", 11), ([4, 1, 2], "<=", 13), ([3, 4, 5], "<=", 23), ([1, 0, 3], "<=", 10)]


class PivotsPageTest(PageTest):
    def press(self, key):
        ActionChains(self.driver).send_keys(key).perform()

    def pivot(self):
        return value_of(self.figures("player")["Pivot"])

    def assert_shows(self, event):
        shown = self.figures("player")
        self.assertEqual(shown["Entering"], event["entering"])
        self.assertEqual(shown["Leaving"], event["leaving"] or "(flip)")
        self.assertEqual(value_of(shown["Pivot"]), event["iteration"])
        for title in ("Phase", "Step", "Objective", "Fractional"):
            self.assert_close(value_of(shown[title]), event[title.lower()], 5)

    def test_the_keys_step_through_the_pivots_of_the_json(self):
        for method in ("dual", "primal"):
            pivots = self.open("pivots", DEPOTS, "--lp-method", method).of_kind("pivot")
            for event in pivots:
                self.press(Keys.ARROW_RIGHT)
                self.assert_shows(event)
            self.assertEqual(self.figures("player")["Infeasibility"], "0")
        stalls = [event["step"] < 1e-9 for event in pivots]
        self.assertIn(f"{sum(stalls)} of them degenerate", self.texts("#course .about")[0])
        stretches = sum(is_stalled for is_stalled, _ in itertools.groupby(stalls))
        self.assertEqual(self.pieces("#course .stalls"), 3 * stretches)  # In each of three plots.

    def test_the_controls_move_the_player(self):
        pivots = self.open("pivots", self.write(knapsacks())).of_kind("pivot")
        last = len(pivots)
        for text, position in (("»", last), ("‹", last - 1), ("«", 0), ("‹", 0), ("›", 1)):
            self.click("player", text)
            self.assertEqual(self.pivot(), position)
        for selector in ("#player input", "#course .plot"):
            self.press(Keys.HOME)
            self.find(selector).click()
            self.assertAlmostEqual(self.pivot() / last, 0.5, delta=0.1)
            self.assert_shows(pivots[int(self.pivot()) - 1])
        self.press(Keys.END + Keys.ARROW_LEFT * 3)
        self.assertEqual(self.pivot(), last - 3)
        self.click("player", "Play")
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: self.pivot() == last)
        self.assertEqual(self.texts(".play"), ["Play"])

    def test_the_tableau_is_that_of_exact_exchanges(self):
        run = self.open("pivots", self.write(lp_text(COSTS, ROWS)), "--pricing", "dantzig")
        forms = {"objective": COSTS, **{f"r{i}": row[0] for i, row in enumerate(ROWS)}}
        rates = {v: {f"x{j}": Fraction(a) for j, a in enumerate(row)} for v, row in forms.items()}
        self.assertGreater(len(run.of_kind("pivot")), 1)
        for event in run.of_kind("pivot"):
            entering, leaving = event["entering"], event["leaving"]
            row = rates.pop(leaving)
            pivot = row.pop(entering)
            self.assert_close(value_of(self.texts("#tableau .pivot")[0]), pivot, 4)
            solved = {v: -rate / pivot for v, rate in row.items()} | {leaving: 1 / pivot}
            for other in rates.values():
                factor = other.pop(entering)
                other.update({v: other.get(v, 0) + factor * rate for v, rate in solved.items()})
            rates[entering] = solved
            self.press(Keys.ARROW_RIGHT)
            nonbasic = self.texts("#tableau thead th")[2:]
            shown = {name: cells for name, _, *cells in self.rows("tableau")[1:]}
            self.assertEqual(shown.keys(), rates.keys())
            for name, cells in shown.items():
                for variable, cell in zip(nonbasic, cells, strict=True):
                    self.assert_close(value_of(cell), rates[name][variable], 4)

    def test_the_polytope_has_its_integer_points_and_both_paths(self):
        plane = [(row[:2], sign, side) for row, sign, side in ROWS]
        for costs, rows in (
            (COSTS[:2], plane),
            (COSTS, [*ROWS, ([1, -1, 1], "=", 1)]),
            (COSTS, ROWS),
        ):
            names = " ".join(f"x{j}" for j in range(len(costs)))
            model = self.write(lp_text(costs, rows, f"gen\n{names}"))
            run = self.open("pivots", model)
            points = [
                point
                for point in itertools.product(range(12), repeat=len(costs))
                for excess in [[sum(a * x for a, x in zip(r, point)) - b for r, _, b in rows]]
                if all(e == 0 or (e < 0 and row[1] == "<=") for e, row in zip(excess, rows))
            ]
            self.assertEqual(self.pieces("#polytope .integer-points"), len(points))
            self.press(Keys.END)
            self.assertEqual(self.pieces("#polytope .simplex-path"), len(run.of_kind("pivot")))

            def worth(point, costs=costs):
                return sum(c * x for c, x in zip(costs, point))

            path, best = self.script("const s = sceneOf(report); return [s.central, s.best]")
            self.assertEqual(worth(best), max(map(worth, points)))
            centre = map(json.loads, self.call("center", model, "--json").stdout.splitlines())
            for shown, event in zip(path[0], centre):
                self.assert_close(shown, event["value"], 4)
            self.assert_close(worth(path[-1]), run.result["objective"], 3)
        before = self.find("#polytope .central-path").get_attribute("d")
        self.find("#polytope input").send_keys(Keys.ARROW_LEFT)
        self.assertNotEqual(self.find("#polytope .central-path").get_attribute("d"), before)
        self.assertEqual(self.pivot(), len(run.of_kind("pivot")))

    def test_loose_bounds_do_not_dwarf_the_path(self):
        rows = [([2, 3], ">=", 12.5), ([2, 1], ">=", 8)]
        worth = [
            -3 * x - 2 * y
            for x, y in itertools.product(range(20), repeat=2)
            if 2 * x + 3 * y >= 12.5 and 2 * x + y >= 8
        ]
        for uppers in ((1000, 1000), (10**6, 9), (9, 1000)):
            tail = "bounds\nx0 <= {}\nx1 <= {}\ngen\nx0 x1".format(*uppers)
            run = self.open("pivots", self.write(lp_text([-3, -2], rows, tail)))
            box, path, best = self.script(
                "const s = sceneOf(report); return [s.box, s.central, s.best]"
            )
            points = [vertex["point"] for vertex in run.data["pivots"]["vertices"]["items"]]
            for (low, high), values in zip(box, zip(*points), strict=True):
                self.assertTrue(low < min(values) and max(values) < high)
                self.assertGreater(max(values) - min(values), (high - low) / 10)
            self.assertEqual(-3 * best[0] - 2 * best[1], max(worth))
            self.assert_close(-3 * path[-1][0] - 2 * path[-1][1], run.result["objective"], 3)
            self.assertIn("The region is bounded", self.texts("#polytope .note")[0])

    def test_only_a_solution_of_the_model_is_called_one(self):
        linear = self.write(lp_text(COSTS, ROWS))
        for arguments, title in (
            (["pivots", WORKSHOP], "Point of the relaxation"),
            (["solve", WORKSHOP, "--relax"], "Point of the relaxation"),
            (["pivots", linear], "Solution"),
            (["solve", WORKSHOP], "Solution"),
        ):
            self.open(*arguments)
            self.assertEqual(self.texts("#solution h2"), [title])

    def test_the_walk_explains_its_counts_and_its_rows(self):
        run = self.open("pivots", WORKSHOP, "--heuristic", "pivot-and-fix", "--work-limit", "1e6")
        self.assertEqual(self.texts("#solution h2"), ["Solution"])
        self.assertEqual(
            value_of(self.figures("result")["Pivots in all"]), run.result["iterations"]
        )
        walked = len(run.of_kind("pivot"))
        self.assertRegex(self.texts("#course .about")[0], f"^{walked} pivots.* the sub-MIPs")
        for name in ("tilted row", "(objective row)"):
            self.assertIn(name, self.texts("#tableau th"))
            self.assertIn(f"The {name} is", self.texts("#tableau .terms")[0])

    def test_the_sub_mips_of_pivot_and_fix_lead_to_their_vertices(self):
        model = self.write(knapsacks(5, 40))
        run = self.open("pivots", model, "--heuristic", "pivot-and-fix", "--work-limit", "1e7")
        sub_mips = run.of_kind("sub-mip")
        self.assertEqual(self.pieces("#course .plot .mark:not(.c0)"), len(sub_mips))
        for row, event in zip(self.rows("sub-mips"), sub_mips):
            self.assertEqual(
                [value_of(row[k]) for k in (1, 3, 5, 6)],
                [event[key] for key in ("iteration", "objective", "free", "fixed")],
            )
        gains = [event for event in sub_mips if event["outcome"] == "improved"]
        self.assertEqual(gains[-1]["objective"], run.result["objective"])
        second = sub_mips[1]["iteration"]
        self.click("sub-mips", str(second))
        self.assert_shows(next(one for one in run.of_kind("pivot") if one["iteration"] == second))
        self.assertRegex(self.texts("#player .remark")[0], "^Sub-MIP 2,")
        self.click("sub-mips", "Only those that gained")
        self.assertEqual(len(self.rows("sub-mips")), len(gains))

    def test_a_thinned_run_says_so(self):
        run = self.open("pivots", self.write(klee_minty(12)), "--pricing", "dantzig")
        self.assertIn("1,025 of 4,096 vertices", self.texts("#course .note")[0])
        self.press(Keys.END)
        self.assert_shows(run.of_kind("pivot")[-1])

    def test_the_views_take_new_data(self):
        other = self.record("pivots", WORKSHOP)
        self.open("pivots", DEPOTS)
        self.script("showReport(document.getElementById('report'), arguments[0])", other.data)
        self.settle()
        self.press(Keys.ARROW_RIGHT)
        self.assert_shows(other.of_kind("pivot")[0])
        self.assertEqual(self.pieces("#polytope .simplex-path"), 1)
