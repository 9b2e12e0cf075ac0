"""The playground of $FOOTHOLD_JS, or else of build-wasm/js, against the native program's --json."""

import gzip
import os
import re
from pathlib import Path

import page_pivots
import page_search
from browser import FAULTS, PageTest, value_of
from program import DEPOTS, ROOT, WORKSHOP, knapsacks, lp_text
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

PAGE = Path(os.environ.get("FOOTHOLD_JS", ROOT / "build-wasm/js")).resolve() / "playground.html"
DROP = """const files = new DataTransfer();
files.items.add(new File([new Uint8Array(arguments[0])], arguments[1]));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: files, bubbles: true }));"""


class PlaygroundTest(PageTest):
    assert_shows = page_pivots.PivotsPageTest.assert_shows

    def setUp(self):
        super().setUp()
        self.opened.add(PAGE.as_uri())
        self.driver.get(PAGE.as_uri())
        self.wait(self.find("#solve").is_enabled)

    def wait(self, condition):
        WebDriverWait(self.driver, 120, 0.05).until(lambda _: condition())

    def state(self):
        return self.texts("#state")[0]

    def await_end(self, expected="Finished"):
        self.wait(lambda: re.match("Finished|Stopped|Failed", self.state()))
        self.assertRegex(self.state(), f"^{expected}", self.texts("#error"))
        self.settle()
        self.assertNotRegex(self.find("#report").get_attribute("innerHTML"), FAULTS)

    def type_in(self, field, text):
        self.find(f"#{field}").clear()
        self.find(f"#{field}").send_keys(text)

    def choose(self, field, value):
        Select(self.find(f"#{field}")).select_by_value(value)

    def paste(self, text):
        self.click("editor", "Clear")
        self.driver.execute_cdp_cmd("Input.insertText", {"text": text})

    def solve(self, expected="Finished"):
        self.click("run", "Solve")
        self.await_end(expected)

    def open_file(self, path, expected="Finished"):
        self.click("editor", "Clear")
        self.find("#file").send_keys(str(path))
        self.await_end(expected)

    def download(self, name):
        behavior = {"behavior": "allow", "downloadPath": str(self.folder)}
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", behavior)
        self.click("run", "Download solution")
        path = self.folder / name
        self.wait(lambda: path.exists() and path.stat().st_size > 0)
        return path

    def assert_result(self, run, titles):
        shown = {title.split(" (")[0]: text for title, text in self.figures("result").items()}
        self.assertEqual(self.texts("#status"), [run.result["status"]])
        for title, key in titles.items():
            self.assert_close(value_of(shown[title]), run.result[key], 11)

    def test_a_search_is_that_of_the_program(self):
        self.type_in("seconds", "")
        self.type_in("options", "seed=3 work-limit=1e7")
        for text, heuristic in ((DEPOTS.read_text(), ""), (knapsacks(), "tabu")):
            with self.subTest(heuristic):
                flags = ["--seed", 3, "--work-limit", "1e7", "--threads", 1]
                flags += ["--heuristic", heuristic] if heuristic else []
                run = self.record("solve", self.write(text), *flags)
                self.paste(text)
                self.choose("heuristic", heuristic)
                self.solve()
                titles = {"Objective": "objective", "Pivots": "iterations", "Work": "work"}
                self.assert_result(run, titles)
                self.assertEqual(
                    [(source, value_of(value)) for source, _, value in self.rows("progress")],
                    [(e["source"], e["objective"]) for e in run.of_kind("incumbent")][::-1][:12],
                )

    def test_the_pivots_are_those_of_the_program(self):
        for model, show, pricing in ((DEPOTS, "dual", "auto"), (WORKSHOP, "primal", "bland")):
            run = self.record("pivots", model, "--lp-method", show, "--pricing", pricing)
            self.choose("show", show)
            self.choose("pricing", pricing)
            self.assertFalse(self.find("#heuristic").is_displayed())
            self.open_file(model)
            self.assert_result(run, {"Relaxation's objective": "objective", "Pivots": "iterations"})
            for event in run.of_kind("pivot"):
                self.click("player", "›")
                self.assert_shows(event)
        self.assertEqual(len(self.texts("#polytope, #tableau")), 2)

    def test_the_walk_is_that_of_the_program(self):
        run = self.record("pivots", WORKSHOP, "--heuristic", "pivot-and-fix", "--work-limit", "1e6")
        self.choose("show", "pivot-and-fix")
        self.type_in("options", "work-limit=1e6")
        self.open_file(WORKSHOP)
        self.assert_result(run, {"Objective": "objective", "Pivots in all": "iterations"})
        self.click("player", "»")
        self.assert_shows(run.of_kind("pivot")[-1])

    def test_a_live_run_can_be_held_and_stopped_and_its_solution_is_the_one_shown(self):
        model = self.write(self.find("#text").get_property("value"))
        self.type_in("seconds", "")
        self.click("run", "Solve")
        self.wait(self.find("#download").is_enabled)
        first = self.figures("result")["Work"]
        self.wait(lambda: self.figures("result")["Work"] != first)
        self.script("document.querySelector('#solution input[type=search]').focus()")
        ActionChains(self.driver).send_keys("x149").perform()
        held = self.script("return latest.report.result.work")
        self.wait(lambda: self.script("return latest.report.result.work") > held)
        self.assertEqual([row[0] for row in self.rows("solution")], ["x149"])
        self.click("run", "Follow the run")
        self.assertEqual(len(self.rows("solution")), 12)
        self.assertEqual(self.state(), "Solving…")

        self.click("run", "Stop")
        self.await_end("Stopped after")
        self.assertFalse(self.find("#stop").is_enabled())
        solution = self.download("knapsack.sol")
        self.assertEqual(self.call("check", model, solution).returncode, 0)
        objective = self.figures("result")["Objective (max)"]
        self.assertEqual(solution.read_text().splitlines()[0], f"=obj= {objective}")

    def test_a_dropped_gzip_file_gives_the_solution_file_of_the_program(self):
        text = lp_text([1, 1, 1], [([3], "<=", 1), ([0, 7e5], "<=", 1), ([0, 0, 1], "<=", 1200000)])
        expected = self.folder / "expected.sol"
        self.call("solve", self.write(text), "--solution", expected, "--threads", 1)
        self.script(DROP, list(gzip.compress(text.encode())), "thirds.lp.gz")
        self.await_end()
        self.assertEqual(self.find("#text").get_property("value"), text)
        self.assertEqual(self.download("thirds.sol").read_text(), expected.read_text())

    def test_each_example_runs(self):
        self.type_in("options", "work-limit=2e7")
        views = ["timeline", "timeline", "polytope", "polytope", "pumps"]
        self.assertEqual(len(self.texts("#example option:not([hidden])")), len(views))
        for number, view in reversed(list(enumerate(views))):
            self.choose("example", str(number))
            self.assertEqual(self.texts("#report *"), [])
            self.solve()
            self.assertTrue(self.find(f"#{view}").is_displayed())
            if "Klee" in self.find("#text").get_property("value"):
                self.assertEqual(self.figures("result")["Pivots"], "7")

    def test_a_read_error_shows_its_line_and_can_be_mended(self):
        text = "A title\nmax\n x\nst\n c: x <= <b>\nend"
        native = self.call("solve", self.write(text, "model")).stderr
        self.paste(text)
        self.solve("Failed")
        self.assertRegex(self.texts("#error p")[0], "^model:5: ")
        self.assertIn(self.texts("#error p")[0], native)
        self.assertEqual(self.texts("#error .culprit"), ["5 c: x <= <b>"])
        keys = ActionChains(self.driver).send_keys(" c: x <= 4")  # It replaces the selected line.
        keys.key_down(Keys.CONTROL).send_keys(Keys.ENTER).key_up(Keys.CONTROL).perform()
        self.await_end()
        self.assertFalse(self.find("#error").is_displayed())
        self.assertEqual(self.figures("result")["Objective (max)"], "4")
        self.assertIn("model:1: 'A title' is skipped", self.texts("#warnings p")[0])

    def test_a_large_file_is_read_whole_though_only_its_start_is_shown(self):
        text = "\\ remark\r\n" * 40000 + "max\r\n x\r\nst\r\n c: x <= ?\r\nend"
        self.open_file(self.write(text), "Failed")
        self.assertTrue(self.find("#text").get_property("readOnly"))
        self.assertEqual(self.texts("#error .culprit"), ["40004 c: x <= ?"])

    def test_other_faults_are_named(self):
        for options, cause in (("seed", "KEY=VALUE"), ("sede=1", "unknown option 'sede'")):
            self.type_in("options", options)
            self.solve("Failed")
            self.assertIn(cause, self.texts("#error")[0])
        self.open_file(self.write(gzip.compress(DEPOTS.read_bytes())[:99], "cut.gz"), "Failed")
        self.assertIn("cut.gz: the compressed data is damaged", self.texts("#error")[0])

    def test_runs_without_a_solution_offer_none(self):
        self.paste(lp_text([1, 1], [([1, 1], "<=", -1)]))
        for show in ("search", "primal", "dual", "pivot-and-fix"):
            self.choose("show", show)
            self.solve()
            self.assertEqual(self.texts("#status"), ["infeasible"])
            self.assertFalse(self.find("#download").is_enabled())

    def test_names_stay_text(self):
        columns = [name.decode() for name in page_search.NAMES[:3]]
        model = self.write(page_search.AWKWARD.replace(b"DEMAND", b"7"), "<b>.mps")
        for show in ("search", "primal"):
            self.choose("show", show)
            self.open_file(model)
            self.assertEqual(self.texts("b, img, main script"), [])
            self.assertEqual(self.texts("#report h1"), ["<b>.mps"])
            self.assertCountEqual([cells[0] for cells in self.rows("solution")], columns)
        self.assertIn(page_search.NAMES[3].decode("latin-1"), self.texts("#tableau th"))

    def test_a_narrow_dark_screen_needs_no_scrolling_sideways(self):
        self.emulate_narrow_dark_screen()
        self.open_file(self.write("min\n x +" + " y +" * 200 + " >=\nend"), "Failed")
        self.assert_narrow_and_dark()
        self.open_file(DEPOTS)
        self.assert_narrow_and_dark()
