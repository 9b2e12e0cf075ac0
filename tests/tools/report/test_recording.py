"""What --report records, and how it treats files. No browser is needed."""

import json
import re

from program import DEPOTS, WORKSHOP, ProgramTest, klee_minty, knapsacks, lp_text, market_split


def without_times(events):
    return [{key: value for key, value in event.items() if key != "seconds"} for event in events]


class RecordingTest(ProgramTest):
    def test_recording_leaves_a_run_as_it_is(self):
        model, limit = self.write(knapsacks()), ["--work-limit", "2e7"]
        for arguments in (
            ["solve", model, *limit, "--threads", 1],
            ["solve", model, *limit, "--threads", 2, "--deterministic"],
            ["solve", model, *limit, "--heuristic", "pivot-and-fix,brkga,pump"],
            ["solve", model, "--relax"],
            ["repair", self.write(market_split(), "split.lp"), *limit],
            ["pivots", model],
            ["pivots", DEPOTS, "--lp-method", "dual"],
        ):
            with self.subTest(arguments):
                plain = map(json.loads, self.call(*arguments, "--json").stdout.splitlines())
                recorded = self.record(*arguments).events
                self.assertEqual(without_times(recorded), without_times(plain))

    def test_work_and_gains_are_those_of_the_log(self):
        arguments = ["solve", self.write(knapsacks()), "--work-limit", "2e7", "--threads", 1]
        log = self.call(*arguments, "--work-table").stdout
        table = re.findall(r"\n(\S+) +(\d+) +\S+% +(\d+) +(\S+)%", log)
        search = self.record(*arguments).data["search"]
        sources = {source["name"]: (k, source) for k, source in enumerate(search["sources"])}
        self.assertGreater(len(table), 5)
        for name, work, incumbents, gain in table:
            k, source = sources[name]
            self.assertEqual((source["work"], source["incumbents"]), (int(work), int(incumbents)))
            self.assertAlmostEqual(100 * source["gain"], float(gain), delta=0.006)
            self.assertEqual(sum(bar[3] for bar in search["threads"][0] if bar[2] == k), int(work))

    def test_bounds_only_tighten_and_end_at_the_result(self):
        run = self.record("solve", self.write(knapsacks()), "--work-limit", "5e7", "--threads", 2)
        bounds = [bound for _, bound in run.data["search"]["bounds"]["items"]]
        self.assertEqual(bounds, sorted(set(bounds), reverse=True))
        self.assertEqual(bounds[-1], run.result["bound"])

    def test_infeasibility_is_that_of_each_point(self):
        for method in ("primal", "dual"):
            pivots = self.record("pivots", DEPOTS, "--lp-method", method).data["pivots"]
            for vertex in pivots["vertices"]["items"]:
                total = 0
                for variable in pivots["program"]["variables"]:
                    value = sum(a * x for a, x in zip(variable["form"], vertex["point"]))
                    if variable["lower"] is not None:
                        total += max(0, variable["lower"] - value)
                    if variable["upper"] is not None:
                        total += max(0, value - variable["upper"])
                self.assert_close(vertex["infeasibility"], total, 6)
            self.assertEqual(pivots["vertices"]["items"][0]["infeasibility"], 100)  # All pallets.

    def test_a_long_run_is_thinned_evenly_and_keeps_its_end(self):
        run = self.record("pivots", self.write(klee_minty(12)), "--pricing", "dantzig")
        vertices = run.data["pivots"]["vertices"]
        self.assertEqual(vertices["total"], 4096)
        self.assertEqual([v["iteration"] for v in vertices["items"]], [*range(0, 4096, 4), 4095])

    def test_a_large_solution_keeps_its_nonzeros_in_a_small_file(self):
        costs = [1 if j % 100 == 99 else -1 for j in range(60000)]
        bounds = "".join(f"\n x{j} <= 1" for j in range(99, 60000, 100))
        run = self.record("solve", self.write(lp_text(costs, [], "bounds" + bounds)))
        items = run.data["solution"]["items"]
        self.assertLess(len(items), 60000)
        self.assertEqual(sum(row[1] for row in items), 600)
        self.assertLess(run.page.stat().st_size, 3e6)

    def test_a_report_replaces_no_other_file_of_the_run(self):
        model, start = self.write(WORKSHOP.read_text()), self.write("tables 1\n", "start.sol")
        for arguments, cause in (
            (["--report", model], "this is the model"),
            (["--report", start, "--start", start], "would replace"),
            (["--report", f"{self.folder}/./a", "--solution", self.folder / "a"], "would replace"),
            (["--report", self.folder / "missing/a.html"], "missing/a.html"),
        ):
            done = self.call("solve", model, *arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(cause, done.stderr)
        self.assertEqual(start.read_text(), "tables 1\n")

    def test_a_report_that_cannot_be_written_costs_no_solution(self):
        solution = self.folder / "best.sol"
        done = self.call("solve", DEPOTS, "--report", "/dev/full", "--solution", solution)
        self.assertEqual(done.returncode, 3)
        self.assertIn("optimal: objective 5212", done.stdout)
        self.assertEqual(self.call("check", DEPOTS, solution).returncode, 0)

    def test_a_run_that_ends_while_reading_keeps_the_old_report(self):
        page = self.write("old", "page.html")
        for command in ("solve", "repair", "pivots"):
            done = self.call(command, DEPOTS, "--work-limit", 0, "--report", page)
            self.assertIn("page.html is not written", done.stderr)
            self.assertEqual(page.read_text(), "old")
