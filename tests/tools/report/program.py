"""Runs the program, and makes the models of these tests."""

import json
import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = Path(os.environ.get("FOOTHOLD", ROOT / "build/bin/foothold")).resolve()
DEPOTS = ROOT / "tools/examples/depots.lp"
WORKSHOP = ROOT / "tools/examples/workshop.lp"


class Run:
    """A run with --json and --report: its events, its page and the data in that."""

    def __init__(self, page, *arguments):
        command = [PROGRAM, *map(str, arguments), "--json", "--report", page]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert done.stdout, done.stderr
        self.events = [json.loads(line) for line in done.stdout.splitlines()]
        self.result = self.events[-1]
        has_answer = self.result["status"] != "unknown" or self.result.get("dropped_rows")
        assert done.returncode == (0 if has_answer else 1), done.stderr
        self.page = page
        self.data = json.loads(re.search('id="data">(.*?)</script>', page.read_text())[1])

    def of_kind(self, kind):
        return [event for event in self.events if event["event"] == kind]


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, text, name="model.lp"):
        path = self.folder / name
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def record(self, *arguments):
        return Run(self.folder / f"{len(os.listdir(self.folder))}.html", *arguments)

    def call(self, *arguments):
        command = [PROGRAM, *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def assert_close(self, actual, expected, digits=9):
        self.assertAlmostEqual(actual, expected, delta=10**-digits * max(1, abs(expected)))


def terms(coefficients):
    return " ".join(f"{value:+} x{j}" for j, value in enumerate(coefficients))


def lp_text(costs, rows, tail=""):
    """Maximizes over x >= 0. A row is (coefficients, sign, right-hand side)."""
    lines = [f" r{i}: {terms(row)} {sign} {side}" for i, (row, sign, side) in enumerate(rows)]
    return "\n".join(["max", terms(costs), "st", *lines, tail, "end"])


def market_split(rows=4, columns=30):
    """Equations over binaries, on which pumps cycle and the tree takes long."""
    draw = random.Random(1)
    matrix = [[draw.randrange(100) for _ in range(columns)] for _ in range(rows)]
    names = " ".join(f"x{j}" for j in range(columns))
    return lp_text([1] * columns, [(row, "=", sum(row) // 2) for row in matrix], f"bin\n{names}")


def knapsacks(rows=20, columns=150):
    """Solutions are easy, and the proof is out of reach."""
    draw = random.Random(2)
    matrix = [[draw.randrange(1, 1000) for _ in range(columns)] for _ in range(rows)]
    costs = [sum(column) // rows + draw.randrange(300) for column in zip(*matrix)]
    names = " ".join(f"x{j}" for j in range(columns))
    return lp_text(costs, [(row, "<=", sum(row) // 2) for row in matrix], f"bin\n{names}")


def klee_minty(size):
    """Dantzig's rule visits all 2^size vertices."""
    rows = [([2 ** (i - j + 1) for j in range(i)] + [1], "<=", 5 ** (i + 1)) for i in range(size)]
    return lp_text([2 ** (size - 1 - j) for j in range(size)], rows)
