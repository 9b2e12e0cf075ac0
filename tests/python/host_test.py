"""Threads follow the rules of the process that they run in."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /proc")

# Each script is a process of its own, since the environment and the affinity are the process's.
PRELUDE = """
import multiprocessing, os
import foothold, numpy as np

weights = np.random.default_rng(1).integers(0, 100, (7, 60))
sides, integer = weights.sum(axis=1) // 2, np.arange(74) < 60
model = foothold.Model(
    1.0 * ~integer, np.hstack([weights, np.eye(7), -np.eye(7)]), row_lower=sides, row_upper=sides,
    upper=np.where(integer, 1, np.inf), integer=integer,
)

def search(_=None):
    found = foothold.solve(model, threads=2, deterministic=True, work_limit=5e6)
    relaxed = foothold.solve_relaxation(model, method="ipm", threads=2)
    return found.objective, relaxed.status, foothold.center(model, threads=2).status
"""


def run(script, **environment):
    """The time-out only turns a hang into a failure."""
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("OMP_")}
    command = [sys.executable, "-c", PRELUDE + script]
    return subprocess.check_output(command, env=inherited | environment, text=True, timeout=600)


def test_a_solve_on_two_threads_repeats_after_each_kind_of_fork():
    script = """
expected = search()
if (child := os.fork()) == 0:
    os._exit(0 if search() == expected else 1)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(os.waitpid(child, 0)[1], pool.map(search, range(2)) == [expected] * 2)
print(search() == expected, expected[1])
"""
    assert run(script) == "0 True\nTrue optimal\n"


COUNT_THREADS = """
def threads_of_a_solve(threads):
    before, seen = set(os.listdir("/proc/self/task")), set()
    note = lambda _: seen.update(os.listdir("/proc/self/task"))
    foothold.solve(model, threads=threads, work_limit=5e7, on_incumbent=note, on_log=note)
    return len(seen - before)
"""


def test_threads_0_follows_omp_num_threads_and_the_affinity():
    script = COUNT_THREADS + "print(*map(threads_of_a_solve, [None, 0, 2]))"
    assert run(script, OMP_NUM_THREADS="1") == "1 1 2\n"
    assert run("os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])" + script) == "1 1 2\n"
