"""What the interfaces for CVXPY, linopy, Pyomo and SciPy share."""

import warnings
from collections.abc import Mapping
from math import inf
from time import monotonic
from typing import Any

from . import _core
from ._arrays import Floats
from ._results import Result

_GRACE_SHARE, _LONGEST_GRACE = 0.1, 0.5  # As for the duals of a .nl file.


class Clock:
    """The time limit among the keywords of `solve`, under any of its names, counted from now."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self._began = monotonic()
        self._options = options

    def seconds_left(self) -> float:
        """Ask only after `solve` has checked the keywords."""
        return max(0.0, self._began + self._limit() - monotonic())

    def seconds_for_duals(self) -> float:
        """A search that the limit has ended leaves no time, so they get a little more."""
        return self.seconds_left() + min(_GRACE_SHARE * self._limit(), _LONGEST_GRACE)

    def _limit(self) -> float:
        for name, limit in self._options.items():
            if limit is not None and _core.own_name(name) == "time-limit":
                return float(limit)
        return inf


def settled_duals(result: Result, clock: Clock) -> Floats | None:
    """For a result that no user has seen: `x` and `objective` become those of the duals."""
    solved = result._solved
    if solved is not None and solved.duals is None and not solved.has_no_duals:
        seconds, began = clock.seconds_for_duals(), monotonic()
        better = solved.find_duals(seconds)
        if solved.has_no_duals and monotonic() - began >= seconds:
            cause = "there are no duals, since the time limit ran out before they were found"
            warnings.warn(cause, RuntimeWarning, stacklevel=2)
        if better is not None:
            solved.x = solved.fixed_x
            vars(result).update(x=solved.x.copy(), objective=better)
            vars(result).pop("activities", None)
    return result.duals
