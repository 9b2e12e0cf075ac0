"""The pages of solve and repair, against --json, the log and the solution file."""

import re

from browser import PageTest, value_of
from program import DEPOTS, WORKSHOP, knapsacks, lp_text, market_split
from selenium.webdriver import ActionChains

NAMES = [b"</script><b>", b"<!--<script>", b"\"'&amp;@DATA@", b"<img/src=x>caf\xe9"]
AWKWARD = b"""NAME <b>bold</b>
ROWS
 N cost
 G %(row)s
 L limit
COLUMNS
 M 'MARKER' 'INTORG'
 %(first)s cost 1 %(row)s 2
 %(first)s limit 1
 %(second)s cost 3 %(row)s 3
 %(second)s limit 1
 M 'MARKER' 'INTEND'
 %(third)s cost 9 %(row)s 1
RHS
 rhs %(row)s DEMAND limit 3
BOUNDS
 UP b %(first)s 5
 UP b %(second)s 5
 UP b %(third)s 1
ENDATA
""" % dict(zip([b"first", b"second", b"third", b"row"], NAMES))


class SearchPageTest(PageTest):
    def test_the_figures_are_those_of_the_json(self):
        run = self.open("solve", self.write(knapsacks()), "--work-limit", "6e7", "--threads", 2)
        shown = self.figures("result")
        self.assertEqual(self.texts("#status"), [run.result["status"]])
        for title, key in (
            ("Objective (max)", "objective"),
            ("Bound", "bound"),
            ("Pivots", "iterations"),
            ("Work", "work"),
        ):
            self.assert_close(value_of(shown[title]), run.result[key], 11)
        gap = run.result["bound"] / run.result["objective"] - 1
        self.assertAlmostEqual(value_of(shown["Gap"]) / (100 * gap), 1, delta=0.01)
        facts = self.figures("model")
        self.assertEqual([facts[k] for k in ("Rows", "Binary", "Nonzeros")], ["20", "150", "3,000"])

        incumbents = run.of_kind("incumbent")
        self.click("progress", "The incumbents as a table")
        listed = self.rows("progress")
        while len(listed) < len(incumbents):
            self.click("progress", "Next")
            listed += self.rows("progress")
        self.assertEqual(
            [(source, value_of(seconds), value_of(value)) for source, seconds, value in listed],
            [(one["source"], one["seconds"], one["objective"]) for one in reversed(incumbents)],
        )
        for name, _, count, *_ in self.rows("timeline"):
            self.assertEqual(int(count), sum(one["source"] == name for one in incumbents))
        self.assertIn("thread 2", self.texts("#timeline text"))
        self.assertEqual(self.pieces("#timeline .plot .mark"), len(incumbents))

    def test_the_second_half_is_told_for_incumbent_and_bound(self):
        data = self.open("solve", self.write(knapsacks()), "--work-limit", "2e7").data
        data["result"] |= {"seconds": 10, "bound": 90}
        first = data["search"]["incumbents"]["items"][0]
        for found, bounds, ending in (
            ([(1, 100)], [[2, 69], [7, 80]], "gained nothing, and the bound rose from 69 to 90."),
            ([(1, 100)], [[2, 90]], "gained nothing, and the bound stood still."),
            ([(1, 100)], [[7, 80]], "gained nothing, and the first bound was proved."),
            ([(1, 40), (6, 80)], [[2, 95]], "gained 50%, and the bound fell from 95 to 90."),
        ):
            items = [first | {"seconds": seconds, "objective": value} for seconds, value in found]
            data["search"]["incumbents"] = {"items": items, "total": len(items)}
            data["search"]["bounds"] = {"items": bounds, "total": len(bounds)}
            self.script("showReport(document.getElementById('report'), arguments[0])", data)
            self.assertEqual(self.texts("#progress .about")[0].split("the incumbent ")[1], ending)

    def test_the_axes_switch_and_a_mark_explains_itself(self):
        run = self.open("solve", self.write(knapsacks()), "--work-limit", "2e7", "--threads", 1)
        incumbents = run.of_kind("incumbent")
        self.click("progress", "Everything")
        self.assertEqual(self.pieces("#progress .plot .mark:not(.hollow)"), len(incumbents))
        self.click("progress", "Gap")
        self.assertTrue(any(text.endswith("%") for text in self.texts("#progress text")))
        for option, starts_at_zero in (("Linear time", True), ("Log time", False)):
            self.click("progress", option)
            for section in ("progress", "timeline"):
                self.assertEqual("0 s" in self.texts(f"#{section} text"), starts_at_zero)
        ActionChains(self.driver).move_to_element(self.find("#progress .plot")).perform()
        objective, origin = self.texts("#progress .tooltip div")
        (source,) = [one["source"] for one in incumbents if one["objective"] == float(objective)]
        self.assertRegex(origin, f"^by {source} after")

    def test_thinned_lists_say_so(self):
        data = self.open("solve", DEPOTS, "--threads", 1).data
        self.assertEqual(self.texts("#timeline .note, #solution .note"), [])
        data["search"]["incumbents"]["total"] = data["solution"]["total"] = 9000
        data["search"]["threads"][0][0][5] = 1  # The first bar is mixed.
        self.script("showReport(document.getElementById('report'), arguments[0])", data)
        self.assertIn("of 9,000 incumbents are shown", self.texts("#progress .note")[0])
        self.assertIn("short turns are joined", self.texts("#timeline .note")[0])
        self.assertIn("28 of 9,000 columns are listed", self.texts("#solution .note")[0])

    def test_the_solution_can_be_searched(self):
        solution = self.folder / "best.sol"
        self.open("solve", DEPOTS, "--solution", solution)
        values = {name: float(v) for name, v in map(str.split, solution.read_text().splitlines())}
        self.assertEqual(self.pieces(".sparsity path"), int(self.figures("model")["Nonzeros"]))
        self.find("#solution input[type=search]").send_keys("SOUTH")
        self.assertEqual(len(self.rows("solution")), 7)
        for name, value, *_ in self.rows("solution"):
            self.assert_close(value_of(value), values.get(name, 0))
        self.click("solution", "Only nonzeros")
        self.assertEqual(
            {row[0] for row in self.rows("solution")},
            {name for name, value in values.items() if "south" in name and value != 0},
        )
        self.find("#solution input[type=search]").send_keys("?")
        self.assertEqual(self.texts("#solution .place"), ["Nothing matches."])

    def test_the_pump_and_brkga_agree_with_the_log(self):
        arguments = ["solve", self.write(market_split()), "--heuristic", "pump,brkga"]
        for setting in ("pump.binary-rounds=300", "pump.enumeration=off", "brkga.generations=4"):
            arguments += ["--set", setting]
        arguments += ["--set", "brkga.local-search=off", "--set", "brkga.fixing-period=0"]
        log = self.call(*arguments).stdout
        self.open(*arguments)
        rounds, distance = re.search(r"after (\d+) rounds; least distance (\S+)", log).groups()
        shown = re.fullmatch(
            r"(\d+) rounds, \d+ flips, (\d+) restarts; least distance (\S+)",
            self.texts(".pump p")[0],
        )
        self.assertEqual(shown[1], rounds)
        self.assertEqual(self.pieces("#pumps .plot .mark.c4"), int(shown[2]))
        self.assert_close(value_of(shown[3]), float(distance), 5)
        fitness = re.findall(r"fitness (\S+) in generation", log)[-1]
        self.assertIn(f"4 generations; best fitness {fitness}.", self.texts("#brkga .about")[0])
        self.assertEqual(self.pieces("#brkga .plot .mark.c0"), 4)

    def test_repair_shows_each_violation(self):
        rows = [([1, 0], ">=", 7), ([0, 1], "<=", -2.5), ([1, 1], "<=", 10)]
        model = self.write(lp_text([1, 1], rows, "bounds\n x0 <= 4"))
        solution = self.folder / "point.sol"
        run = self.open("repair", model, "--solution", solution, "--work-limit", "1e7")
        point = {name: float(v) for name, v in map(str.split, solution.read_text().splitlines())}
        self.assertEqual(run.result["dropped_rows"], ["r0", "r1"])
        self.assertEqual(self.figures("result")["Rows to drop"], "2")
        self.assertEqual(
            {row[0]: value_of(row[1]) for row in self.rows("dropped")},
            {"r0": 7 - point.get("x0", 0), "r1": point.get("x1", 0) + 2.5},
        )

    def test_names_stay_text(self):
        columns, row = [name.decode() for name in NAMES[:3]], NAMES[3].decode("latin-1")
        for command, demand in (("solve", b"7"), ("pivots", b"7"), ("repair", b"70")):
            with self.subTest(command):
                self.open(command, self.write(AWKWARD.replace(b"DEMAND", demand), "<b>.mps"))
                self.assertEqual(self.texts("b, img, main script"), [])
                self.assertEqual(self.texts("h1"), ["<b>.mps"])
                self.assertEqual(self.figures("model")["Name"], "<b>bold</b>")
                self.assertCountEqual([cells[0] for cells in self.rows("solution")], columns)
                if command != "solve":
                    self.assertIn(row, self.texts("#tableau th, #dropped td"))

    def test_runs_with_little_to_show(self):
        unbounded = lp_text([1, 1], [([1, -1], "<=", 1)], "gen\n x0")
        infeasible = lp_text([1, 1], [([1, 1], "<=", -1)])
        crossed = lp_text([1, 1], [], "bounds\n 0.2 <= x0 <= 0.8\ngen\n x0")
        for text in (unbounded, infeasible, crossed, "min\nst\nend"):
            for command in ("solve", "repair", "pivots"):
                with self.subTest(command=command, model=text):
                    run = self.open(command, self.write(text), "--work-limit", "1e7")
                    self.assertEqual(self.texts("#status"), [run.result["status"]])

    def test_a_narrow_dark_screen_needs_no_scrolling_sideways(self):
        self.emulate_narrow_dark_screen()
        for command, model in (("solve", DEPOTS), ("pivots", DEPOTS), ("pivots", WORKSHOP)):
            self.open(command, model)
            self.assert_narrow_and_dark()
