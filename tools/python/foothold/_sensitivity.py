"""Duals and ranges of a result, for the model as it was solved."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf, isfinite
from typing import Any, TypeVar

from . import _core
from ._arrays import Floats
from ._model import data_of, model_of
from ._rows import PackedObjective, PackedRow
from ._running import Interrupted, finish, new_run

Outcome = TypeVar("Outcome")


@dataclass(frozen=True, eq=False)
class Ranging:
    """How far one number may move, while all others stay, before the basis changes.

    Each array has a line `[lowest, highest]` for each column or row.
    """

    __module__ = "foothold"

    costs: Floats
    """Within these the point stays optimal."""
    row_bounds: Floats
    """Within these the duals stay as they are. Each is for the bound on which the row rests, or
    else the nearer one. Two equal bounds move together."""
    column_bounds: Floats
    """The same for columns."""


class Solved:
    """A solution with all that defines its fixed LP."""

    def __init__(
        self,
        model: _core.Snapshot,
        x: Floats,
        lazy_rows: list[PackedRow],
        had_callback: bool,
        objectives: list[PackedObjective],
        duals: dict[str, Any] | None,
    ) -> None:
        self.model = model
        self.x = x
        self.fixed_x = x  # The optimum of the fixed LP, once the duals are known.
        self.lazy_rows = lazy_rows
        self.had_callback = had_callback
        self.objectives = objectives
        self.duals = duals  # With reduced costs and basis, once they are known.
        self.has_no_duals = False
        self.ranges: Ranging | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "model": model_of(self.model.model())}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, model=_core.Snapshot(data_of(state["model"])))

    def find_duals(self, seconds: float = inf) -> float | None:
        """If they belong to a better point than x, returns its objective."""
        found = self._run(_core.duals, seconds)
        if found is None:
            self.has_no_duals = True
            return None
        self.duals, better = found
        if better is None:
            return None
        self.fixed_x = better["x"]
        return float(better["objective"])

    def find_ranges(self) -> None:
        if (ends := self._run(_core.ranging)) is not None:
            self.ranges = Ranging(**{key: value.reshape(-1, 2) for key, value in ends.items()})

    def _run(
        self, compute: Callable[[_core.Run, "Solved"], Outcome], seconds: float = inf
    ) -> Outcome:
        run = new_run(time_limit=seconds if isfinite(seconds) else None)
        for objective in self.objectives:
            run.add_objective(*objective)
        try:
            return finish(run, lambda: compute(run, self), None)
        except Interrupted:
            raise KeyboardInterrupt from None  # There is no part of a result to keep.
