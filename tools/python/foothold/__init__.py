"""Good solutions to mixed-integer programs, soon."""

import importlib
from typing import TYPE_CHECKING

from . import _core
from ._basis import Basis
from ._callbacks import Turn
from ._core import InputError
from ._explain import Bound, Explanation, explain
from ._files import (
    read_basis,
    read_model,
    read_solution,
    read_start,
    write_basis,
    write_model,
    write_solution,
)
from ._linprog import linprog
from ._milp import milp
from ._model import Model, Verdict
from ._relaxation import Center, LpResult, center, solve_relaxation
from ._results import Incumbent, Progress, RepairResult, Result, Solution
from ._rows import Objective, Row
from ._running import Interrupted
from ._search import HeuristicInfo, OptionInfo, list_heuristics, repair, solve
from ._sensitivity import Ranging
from ._simplex import Pivot, Simplex
from ._solver import Solver
from ._tableau import Proof

__version__ = _core.version

__all__ = [
    "Basis",
    "Bound",
    "Center",
    "Explanation",
    "HeuristicInfo",
    "Incumbent",
    "InputError",
    "Interrupted",
    "LpResult",
    "Model",
    "Objective",
    "OptionInfo",
    "Pivot",
    "Progress",
    "Proof",
    "Ranging",
    "RepairResult",
    "Result",
    "Row",
    "Simplex",
    "Solution",
    "Solver",
    "Turn",
    "Verdict",
    "center",
    "explain",
    "linprog",
    "list_heuristics",
    "milp",
    "read_basis",
    "read_model",
    "read_solution",
    "read_start",
    "repair",
    "solve",
    "solve_relaxation",
    "write_basis",
    "write_model",
    "write_solution",
]

if not TYPE_CHECKING:  # To a type checker, this would make every misspelt name valid.

    def __getattr__(name: str) -> object:
        """The module for a modelling tool imports that tool, so it waits for its first use."""
        if name in ("cvxpy", "linopy", "pulp", "pyomo"):
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
