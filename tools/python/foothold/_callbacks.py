"""The functions that a solve calls, in the exact form that the extension takes."""

import threading
from collections.abc import Callable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import _core
from ._arguments import check_callback, goes_on, real, wrong_type
from ._arrays import Floats, vector
from ._results import Incumbent, Progress, Solution
from ._rows import PackedRow, packed_rows


@dataclass(frozen=True)
class Callbacks:
    on_incumbent: Callable[[float, Floats, str], object] | None
    on_log: Callable[[str], object] | None
    on_progress: Callable[[float, float | None, float, float, int], bool] | None
    lazy_rows: Callable[[Floats], list[PackedRow]] | None
    cuts: Callable[[Floats], list[PackedRow]] | None
    steps: list[Callable[[_core.Turn], bool]]
    """Of the heuristics that were added to the run, in order."""
    rounding: Callable[[Floats], Floats] | None
    penalty_slope: Callable[[float], float] | None


class Turn:
    """What a custom heuristic sees during one step. Points are those of the caller's model."""

    def __init__(self, handle: _core.Turn, column_count: int) -> None:
        self._handle: _core.Turn | None = handle
        self._column_count = column_count
        self._lock = threading.RLock()

    def incumbent(self) -> Solution | None:
        """The best solution so far, from any source."""
        with self._lock:
            best = self._open().incumbent()
        return None if best is None else Solution(**best)

    def relaxed_point(self) -> Floats | None:
        """An optimum of the relaxation, as presolve has tightened it, once that is solved."""
        with self._lock:
            return self._open().relaxed_point()

    def offer(self, x: ArrayLike) -> float | None:
        """Rounds the integers, solves for the continuous columns if it must, and checks the point.

        Returns the objective of that solution. If there is none, other heuristics try to mend it.
        """
        point = vector(x, self._column_count, "x", spread=False)
        with self._lock:
            return self._open().offer(point)

    def must_stop(self) -> bool:
        """True once the solve is waiting to end. A long step should ask now and then."""
        with self._lock:
            return self._open().must_stop()

    def _open(self) -> _core.Turn:
        if self._handle is None:
            raise RuntimeError("this turn has ended")
        return self._handle

    def _close(self) -> None:
        with self._lock:
            self._handle = None


def step_of(
    name: str, step: Callable[[Turn], object], columns: int
) -> Callable[[_core.Turn], bool]:
    if not callable(step):
        raise wrong_type(step, f"custom_heuristics[{name!r}]", "callable")

    def take_turn(handle: _core.Turn) -> bool:
        turn = Turn(handle, columns)
        try:
            return goes_on(step(turn), f"the heuristic {name!r}, whose points go to turn.offer,")
        finally:
            turn._close()

    return take_turn


def checked_on_incumbent(
    announce: Callable[[Incumbent], object] | None,
) -> Callable[[float, Floats, str], object] | None:
    check_callback(announce, "on_incumbent")
    if announce is None:
        return None
    return lambda *fields: announce(Incumbent(*fields))


def checked_on_progress(
    show: Callable[[Progress], object] | None,
) -> Callable[[float, float | None, float, float, int], bool] | None:
    check_callback(show, "on_progress")
    if show is None:
        return None
    return lambda *fields: goes_on(show(Progress(*fields)), "on_progress")


def checked_rows(
    find: Callable[[Floats], object] | None, data: _core.Model, name: str
) -> Callable[[Floats], list[PackedRow]] | None:
    check_callback(find, name)
    if find is None:
        return None
    return lambda x: packed_rows(data, find(x), f"the result of {name}")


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
