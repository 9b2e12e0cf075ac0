"""Runs foothold-mpi under Open MPI's mpirun, on this machine alone: mpi_test.py FOLDER MPIRUN."""

import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAMS, MPIRUN = Path(sys.argv[1]).resolve(), sys.argv[2]
FORMATS = Path(__file__).resolve().parents[1] / "io/formats"
HANG_SECONDS = 120
LOCAL_ONLY = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl_tcp_if_include": "lo",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}
# Each rank notes its process and adds any flags of its own. All but rank 0 then move to where there
# are no files.
RANK_SCRIPT = """echo $$ > $OMPI_COMM_WORLD_RANK.pid
[ ! -f $OMPI_COMM_WORLD_RANK.flags ] || set -- "$@" $(cat $OMPI_COMM_WORLD_RANK.flags)
[ $OMPI_COMM_WORLD_RANK = 0 ] || cd empty
exec "$@"
"""


def knapsacks(items, rows):
    """The text of a model, and its weights and worths. Large ones cannot be proved."""
    draw = random.Random(items)
    worth, *weights = [[draw.randint(20, 99) for _ in range(items)] for _ in range(rows + 1)]

    def terms(values):
        return " + ".join(f"{value} x{item}" for item, value in enumerate(values))

    lines = ["Maximize", terms(worth), "Subject To"]
    lines += [f"{terms(row)} <= {30 * items}" for row in weights]
    lines += ["Binaries", *(f"x{item}" for item in range(items)), "End\n"]
    return "\n".join(lines), weights, worth


class Job:
    """One mpirun in a folder."""

    def __init__(self, folder, ranks, arguments, transport):
        self.folder = folder
        command = [MPIRUN, "--oversubscribe", "--bind-to", "none", "-n", str(ranks)]
        command += ["sh", "-c", RANK_SCRIPT, "rank", PROGRAMS / "foothold-mpi", *arguments]
        self.process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **LOCAL_ONLY, "OMPI_MCA_btl": f"self,{transport}"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def signal(self, rank, number):
        os.kill(int((self.folder / f"{rank}.pid").read_text()), number)

    def wait(self):
        self.output, self.errors = self.process.communicate(timeout=HANG_SECONDS)
        self.code = self.process.returncode
        return self

    def events(self, kind):
        events = [json.loads(line) for line in self.output.splitlines()]
        return [event for event in events if event["event"] == kind]

    def result(self):
        return json.loads(self.output.splitlines()[-1])

    def end(self):
        if self.process.poll() is None:
            self.process.terminate()
            self.process.communicate()


class UnderMpirun(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "empty").mkdir()
        text, self.weights, self.worth = knapsacks(300, 30)
        (self.folder / "hard.lp").write_text(text)

    def start(self, ranks, *arguments, transport="vader"):
        job = Job(self.folder, ranks, ["solve", "--json", *arguments], transport)
        self.addCleanup(job.end)
        return job

    def start_until_saved(self, ranks):
        job = self.start(ranks, "hard.lp", "--solution", "best.sol")
        deadline = time.monotonic() + HANG_SECONDS
        while not (self.folder / "best.sol").exists():
            self.assertIsNone(job.process.poll())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
        return job

    def saved_objective(self):
        """Checks the solution of hard.lp by its own arithmetic."""
        values = dict(line.split() for line in (self.folder / "best.sol").read_text().splitlines())
        stated = float(values.pop("=obj="))
        self.assertLessEqual(set(values.values()), {"1"})
        chosen = [int(name[1:]) for name in values]
        for row in self.weights:
            self.assertLessEqual(sum(row[item] for item in chosen), 30 * len(row))
        self.assertEqual(sum(self.worth[item] for item in chosen), stated)
        return stated

    def test_the_optimum_is_that_of_one_process(self):
        (self.folder / "easy.lp").write_text(knapsacks(40, 4)[0])
        command = [PROGRAMS / "foothold", "solve", "easy.lp", "--json", "--quiet", "--gap", "0"]
        alone = json.loads(subprocess.check_output(command, cwd=self.folder))
        for ranks, transport in ((1, "vader"), (2, "vader"), (4, "tcp")):
            job = self.start(ranks, "easy.lp", "--gap", "0", transport=transport).wait()
            self.assertEqual((job.code, job.errors), (0, ""))
            self.assertEqual(job.events("launch")[0]["ranks"], ranks)
            self.assertEqual(job.events("result"), [job.result()])
            self.assertEqual(job.result()["status"], "optimal")
            self.assertEqual(job.result()["objective"], alone["objective"])

    def test_infeasible_and_unbounded_models(self):
        for ranks, name, status in (
            (2, "solve-no-integer-between-bounds.lp", "infeasible"),
            (4, "solve-unbounded-relaxation-integer-infeasible.lp", "infeasible"),
            (4, "solve-unbounded-integer-ray.lp", "unbounded"),
        ):
            job = self.start(ranks, FORMATS / name).wait()
            self.assertEqual((job.code, job.result()["status"]), (0, status))

    def test_sets_indicators_and_semi_continuous_columns_reach_the_other_ranks(self):
        # A rank whose model differed would have its messages dropped, and find no incumbent.
        text = knapsacks(300, 30)[0].replace("Binaries", "on: x0 = 1 -> x1 + y <= 3\nBinaries")
        text = text.replace("End", "Bounds\n2 <= y <= 5\nSemis\ny\nSOS\ns: S1:: x2:1 x3:2\nEnd")
        (self.folder / "mixed.lp").write_text(text)
        job = self.start(4, "mixed.lp", "--work-limit", "1e8").wait()
        self.assertEqual(job.code, 0, job.errors)
        self.assertGreater(max(event["rank"] for event in job.events("incumbent")), 0)

    def test_a_time_limit_ends_all_ranks_and_the_best_solution_is_written(self):
        for ranks, transport in ((2, "tcp"), (4, "vader")):
            arguments = ["hard.lp", "--time-limit", "2", "--solution", "best.sol"]
            job = self.start(ranks, *arguments, transport=transport).wait()
            self.assertEqual((job.code, job.result()["status"]), (0, "feasible"))
            objectives = [event["objective"] for event in job.events("incumbent")]
            self.assertEqual(objectives, sorted(set(objectives)))
            self.assertEqual(objectives[-1], job.result()["objective"])
            self.assertEqual(objectives[-1], self.saved_objective())
            self.assertLessEqual({e["rank"] for e in job.events("incumbent")}, set(range(ranks)))

    def test_a_solution_limit_counts_the_incumbents_of_all_ranks(self):
        job = self.start(4, "hard.lp", "--solution-limit", "3").wait()
        self.assertEqual((job.code, len(job.events("incumbent"))), (0, 3))

    def test_a_target_or_a_node_limit_ends_all_ranks(self):
        (self.folder / "order").write_text("x0 2\nx1 1\n")  # Only rank 0 can read it.
        for control in (["--target", "1"], ["--node-limit", "3", "--priorities", "order"]):
            job = self.start(3, "hard.lp", *control).wait()
            self.assertEqual((job.code, job.result()["status"]), (0, "feasible"))

    def test_the_pool_is_filled_after_the_proof(self):
        (self.folder / "tiny.lp").write_text(knapsacks(8, 1)[0])  # Any two items fit.
        for ranks in (1, 2):
            job = self.start(ranks, "tiny.lp", "--pool-dir", f"pool{ranks}", "--pool", "30").wait()
            self.assertEqual((job.code, job.result()["status"]), (0, "optimal"))
            self.assertEqual(len(job.events("pool")), 30)

    def test_bad_input_gives_one_message(self):
        for ranks, arguments, cause in (
            (2, ["missing.mps"], "missing.mps: cannot open"),
            (4, [FORMATS / "error-bad-number.mps"], "is not a number"),
            (4, ["hard.lp", "--set", "tree.speed=11"], "speed"),
            (2, ["hard.lp", "--speed"], "--speed"),
        ):
            job = self.start(ranks, *arguments).wait()
            errors = [line for line in job.errors.splitlines() if line.startswith("error: ")]
            self.assertEqual((job.code, len(errors)), (2, 1), job.errors)
            self.assertIn(cause, errors[0])

    def test_a_signal_to_any_rank_ends_all_with_a_result(self):
        for ranks, rank in ((2, 0), (4, 3)):
            job = self.start_until_saved(ranks)
            job.signal(rank, signal.SIGTERM)
            self.assertEqual((job.wait().code, job.result()["status"]), (0, "feasible"))
            self.assertEqual(job.result()["objective"], self.saved_objective())
            (self.folder / "best.sol").unlink()

    def test_a_signal_to_mpirun_leaves_a_whole_solution(self):
        job = self.start_until_saved(2)
        saved = self.saved_objective()
        job.process.terminate()
        job.wait()
        self.assertGreaterEqual(self.saved_objective(), saved)

    def test_a_failure_on_another_rank_ends_all_and_is_named(self):
        (self.folder / "large.lp").write_text(knapsacks(5000, 60)[0])
        for ranks, rank in ((2, 1), (4, 3)):
            flags = self.folder / f"{rank}.flags"
            flags.write_text("--memory-limit 1")
            job = self.start(ranks, "large.lp").wait()
            errors = [line for line in job.errors.splitlines() if line.startswith("error: ")]
            self.assertIn(job.code, (1, 3))  # Rank 0 may end first, without a solution.
            self.assertEqual(len(errors), 1, job.errors)
            self.assertRegex(errors[0], f"rank {rank}: .*memory")
            self.assertEqual(job.events("result"), [job.result()])
            flags.unlink()

    def test_a_killed_rank_leaves_a_whole_solution_to_start_from(self):
        for ranks, rank in ((2, 0), (4, 1)):
            job = self.start_until_saved(ranks)
            job.signal(rank, signal.SIGKILL)
            self.assertNotEqual(job.wait().code, 0)
            saved = self.saved_objective()
            again = self.start(ranks, "hard.lp", "--start", "best.sol", "--solution-limit", "1")
            (first,) = again.wait().events("incumbent")
            self.assertEqual((first["source"], first["objective"]), ("start", saved))
            (self.folder / "best.sol").unlink()


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
