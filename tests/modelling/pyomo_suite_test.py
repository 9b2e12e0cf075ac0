"""The linear tests that Pyomo ships for its own solvers: those that it runs with HiGHS."""

import inspect
import warnings

import pytest
from foothold.pyomo import ClassicFoothold, Foothold
from pyomo.opt import SolverFactory

with warnings.catch_warnings():
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from pyomo.contrib.solver.tests.solvers import test_solvers as suite

CASES = [
    pytest.param(group, case, id=f"{group.__name__}.{name}")
    for group in (suite.TestDualSignConvention, suite.TestSolvers, suite.TestLegacySolverInterface)
    for name, case in vars(group).items()
    if (name.endswith("_highs") and "quadratic" not in name) or name.startswith("test_sos_0")
]


@pytest.mark.parametrize(("group", "case"), CASES)
def test_as_pyomo_tests_its_own(group, case, monkeypatch):
    monkeypatch.setattr(suite, "dual_solvers", [("foothold", Foothold)])
    monkeypatch.setitem(SolverFactory._cls, "foothold_v2", ClassicFoothold)
    check = inspect.getclosurevars(case).nonlocals["func"]  # The case has its solver built in.
    arguments = (group(), "foothold", Foothold, None)
    check(*arguments[: len(inspect.signature(check).parameters)])


def test_the_cases_are_found():
    assert len(CASES) >= 40
