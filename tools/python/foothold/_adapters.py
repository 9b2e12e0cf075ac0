"""What the interfaces for CVXPY, linopy and SciPy share."""

import warnings
from collections.abc import Mapping
from math import inf
from time import monotonic
from typing import Any

from . import _core
from ._arrays import Floats
from ._results import Result


class Clock:
    """The time limit among the keywords of `solve`, under any of its names, counted from now."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self._began = monotonic()
        self._options = options

    def seconds_left(self) -> float:
        """Ask only after `solve` has checked the keywords."""
        for name, limit in self._options.items():
            if limit is not None and _core.own_name(name) == "time-limit":
                return max(0.0, self._began + float(limit) - monotonic())
        return inf


def settled_duals(result: Result) -> Floats | None:
    """Call it before `x` or `objective` is read: they may improve, here without a warning."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the duals belong to better values", RuntimeWarning)
        return result.duals
