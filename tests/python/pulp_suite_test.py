"""The tests that PuLP ships for its own solvers."""

import pytest
from foothold.pulp import FOOTHOLD

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

try:
    from pulp.tests import solver_common as suite
except ImportError:  # PuLP 3
    from pulp.tests import test_pulp as suite


@pytest.fixture(autouse=True)
def in_a_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


class TestFoothold(suite.BaseSolverTest.PuLPTest):
    solveInst = FOOTHOLD

    if hasattr(suite, "PulpTestConfig"):  # PuLP 4 runs these only for solvers that ask.
        pulp_test_overrides = {
            "test_dual_variables_reduced_costs": suite.PulpTestConfig(skip=False),
            "test_sequential_solve": suite.PulpTestConfig(skip=False),
            "test_logPath": suite.PulpTestConfig(skip=False, check_log_path=True),
            "test_initial_value": suite.PulpTestConfig(warm_start=True),
            "test_repeated_name": suite.ALLOW_REPEATED_VAR_NAMES,
        }
