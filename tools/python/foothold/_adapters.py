"""What the interfaces for CVXPY, linopy and SciPy share."""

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
    """For a result that no user has seen: `x` and `objective` become those of the duals."""
    solved = result._solved
    if solved is not None and solved.duals is None and not solved.has_no_duals:
        better = solved.find_duals()
        if better is not None:
            solved.x = solved.fixed_x
            vars(result).update(x=solved.x.copy(), objective=better)
            vars(result).pop("activities", None)
    return result.duals
