"""Good solutions to mixed-integer programs, soon."""

from . import _core
from ._core import InputError
from ._files import read_model, read_solution, read_start, write_model, write_solution
from ._milp import milp
from ._model import Model, Verdict
from ._relaxation import Center, LpResult, center, solve_relaxation
from ._running import Interrupted
from ._search import (
    HeuristicInfo,
    Incumbent,
    OptionInfo,
    RepairResult,
    Result,
    Solution,
    list_heuristics,
    repair,
    solve,
)
from ._simplex import Pivot, Simplex

__version__ = _core.version

__all__ = [
    "Center",
    "HeuristicInfo",
    "Incumbent",
    "InputError",
    "Interrupted",
    "LpResult",
    "Model",
    "OptionInfo",
    "Pivot",
    "RepairResult",
    "Result",
    "Simplex",
    "Solution",
    "Verdict",
    "center",
    "list_heuristics",
    "milp",
    "read_model",
    "read_solution",
    "read_start",
    "repair",
    "solve",
    "solve_relaxation",
    "write_model",
    "write_solution",
]
