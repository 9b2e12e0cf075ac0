"""The functions that a solve calls, in the exact form that the extension takes."""

from collections.abc import Callable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import _core
from ._arguments import check_callback, real
from ._arrays import Floats, vector


@dataclass(frozen=True)
class Callbacks:
    on_incumbent: Callable[[float, Floats, str], object] | None
    on_log: Callable[[str], object] | None
    steps: list[Callable[[_core.Turn], bool]]
    """Of the heuristics that were added to the run, in order."""
    rounding: Callable[[Floats], Floats] | None
    penalty_slope: Callable[[float], float] | None


def checked_rounding(
    rounding: Callable[[Floats], ArrayLike] | None, column_count: int
) -> Callable[[Floats], Floats] | None:
    check_callback(rounding, "pump_rounding")
    if rounding is None:
        return None
    return lambda x: vector(rounding(x), column_count, "the result of pump_rounding", spread=False)


def checked_slope(slope: Callable[[float], float] | None) -> Callable[[float], float] | None:
    check_callback(slope, "pump_penalty_slope")
    if slope is None:
        return None
    return lambda distance: real(slope(distance), "the result of pump_penalty_slope")
