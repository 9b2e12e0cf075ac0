"""The program opens the files that release 0.1.0 stored. It is $FOOTHOLD, or the one in build/."""

import json
import os
import subprocess
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = os.path.abspath(os.environ.get("FOOTHOLD", HERE.parents[1] / "build/bin/foothold"))
# The docstrings of models.py derive them.
OPTIMA = {"maximize": 140.5, "minimize": -140.5, "names": sum(range(43)), "linear": 23}


def events(command):
    run = subprocess.run(
        [PROGRAM, *command.split(), "--json"], cwd=HERE / "stored", capture_output=True, check=False
    )
    assert run.returncode == 0, (command, run.stderr)
    return [json.loads(line) for line in run.stdout.splitlines()]


class StoredFiles(unittest.TestCase):
    def assert_result(self, event, status, objective):
        self.assertEqual(event["status"], status)
        self.assertAlmostEqual(event["objective"], objective)

    def test_each_model_has_its_optimum(self):
        files = [f"{name}.{ending}" for name in OPTIMA for ending in ("mps", "lp")]
        for file in [*files, "maximize.mps.gz", "maximize.lp.bz2"]:
            with self.subTest(file):
                result = events(f"solve {file} --gap 0")[-1]
                self.assert_result(result, "optimal", OPTIMA[file.split(".")[0]])

    def test_each_solution_passes_the_check_and_serves_as_a_start(self):
        for model, solution in [
            ("maximize.mps", "maximize.sol"),
            ("names.mps", "names_mps.sol"),
            ("names.lp", "names_lp.sol"),
        ]:
            with self.subTest(solution):
                optimum = OPTIMA[model.split(".")[0]]
                self.assert_result(events(f"check {model} {solution}")[-1], "feasible", optimum)
                first = events(f"solve {model} --start {solution}")[0]
                self.assertEqual((first["source"], first["objective"]), ("start", optimum))

    def test_each_basis_is_optimal_without_a_pivot(self):
        for name, optimum in [("linear", 23), ("names", OPTIMA["names"] + 42 / 2)]:
            with self.subTest(name):
                self.assertGreater(events(f"pivots {name}.mps")[-1]["iterations"], 0)
                result = events(f"pivots {name}.mps --read-basis {name}.bas")[-1]
                self.assert_result(result, "optimal", optimum)
                self.assertEqual(result["iterations"], 0)


if __name__ == "__main__":
    unittest.main()
