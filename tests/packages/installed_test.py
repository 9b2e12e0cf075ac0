"""An installed package has what a build may leave out. .ci/packages.sh runs this beside examples/."""

import bz2
import gzip
import os
import tempfile
import unittest
from pathlib import Path

import foothold
import numpy as np

DEPOTS = Path("examples/depots.lp")


def threads_during_solve(threads: int) -> int:
    """The most threads that the process has while it searches a hard market split."""
    weights = np.random.default_rng(0).integers(100, size=(5, 40))
    model = foothold.Model()
    for _ in range(40):
        model.add_column(upper=1, integer=True)
    for row in weights:
        miss = model.add_column(cost=1)
        half = row.sum() // 2
        model.add_row({**dict(enumerate(row)), miss: 1}, lower=half, upper=half)
    counts = []
    foothold.solve(
        model,
        threads=threads,
        work_limit=5e7,
        on_incumbent=lambda _: counts.append(len(os.listdir("/proc/self/task"))),
    )
    return max(counts)


class Installed(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_it_declares_its_types(self) -> None:
        self.assertTrue(Path(foothold.__file__).with_name("py.typed").exists())

    def test_compressed_models_are_read_and_written(self) -> None:
        for suffix, method in (("gz", gzip), ("bz2", bz2)):
            with self.subTest(suffix):
                path = self.folder / f"depots.lp.{suffix}"
                path.write_bytes(method.compress(DEPOTS.read_bytes()))
                model = foothold.read_model(path)
                self.assertAlmostEqual(foothold.solve(model).objective, 5212)
                foothold.write_model(self.folder / f"copy.mps.{suffix}", model)
                written = (self.folder / f"copy.mps.{suffix}").read_bytes()
                self.assertIn(b"ENDATA", method.decompress(written))

    def test_an_xml_solution_is_read(self) -> None:
        model = foothold.Model()
        model.add_column(name="x")
        path = self.folder / "x.sol"
        path.write_text(
            '<?xml version="1.0"?><CPLEXSolution><variables>'
            '<variable name="x" value="3"/></variables></CPLEXSolution>'
        )
        self.assertEqual(foothold.read_solution(path, model).tolist(), [3])

    def test_an_error_reaches_python(self) -> None:
        path = self.folder / "wrong.lp"
        path.write_text("Minimize\n x +\nSubject To\n >= >=\nEnd\n")
        with self.assertRaises(foothold.InputError):
            foothold.read_model(path)

    def test_two_threads_reach_the_optimum(self) -> None:
        result = foothold.solve(foothold.read_model(DEPOTS), threads=2)
        self.assertEqual((result.status, round(result.objective)), ("optimal", 5212))

    def test_a_second_thread_is_started(self) -> None:
        self.assertLess(threads_during_solve(1), threads_during_solve(2))


if __name__ == "__main__":
    unittest.main()
