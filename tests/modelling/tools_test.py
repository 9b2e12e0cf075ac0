"""The examples for the modelling tools, and when those tools are imported."""

import runpy
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "tools" / "examples"


@pytest.mark.parametrize("name", ["furniture_cvxpy.py", "furniture_linopy.py"])
def test_the_example_runs(name, capsys):
    runpy.run_path(EXAMPLES / name)
    assert capsys.readouterr().out == "24 chairs and 14 tables earn 2200\n"


def test_the_dearest_running_plant_sets_the_price():
    network = runpy.run_path(EXAMPLES / "dispatch_pypsa.py")["network"]
    assert network.generators_t.p["coal"].tolist() == pytest.approx([400, 900, 1000, 0])
    assert network.buses_t.marginal_price["town"].tolist() == pytest.approx([20, 20, 70, 70])


def test_a_tool_is_imported_only_when_its_module_is_used():
    program = """
import sys, foothold
assert not {"cvxpy", "linopy", "pulp", "pyomo", "pypsa", "scipy"} & set(sys.modules)
assert not hasattr(foothold, "gurobi")
assert foothold.pulp.FOOTHOLD and "pulp" in sys.modules
"""
    subprocess.run([sys.executable, "-B", "-c", program], check=True)
