"""The simplex method, pivot by pivot."""

import threading
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from . import _core
from ._arguments import bounds, index, place_of, real
from ._arrays import Floats
from ._model import Model, data_of
from ._relaxation import LpStatus
from ._running import finish, new_run

# In the order of lp::Method and lp::Pricing.
SimplexMethod: TypeAlias = Literal["auto", "dual", "primal"]
Pricing: TypeAlias = Literal["auto", "steepest-edge", "devex", "dantzig", "bland"]


@dataclass(frozen=True, eq=False)
class Pivot:
    """Variable j is column j, and variable `column_count` + i is the activity of row i."""

    iteration: int
    phase: int
    """1 until the basis is feasible (dual feasible, for the dual method), then 2."""
    entering: int
    leaving: int | None
    """None when the entering variable only moves to its other bound."""
    step: float
    objective: float
    x: Floats


class Simplex:
    """The simplex method on a copy of the model's relaxation. Iterating over it makes the pivots.

    After a change it goes on from the present basis. All values are those of the unscaled,
    unperturbed model, in its own sense. Stepping may take a slightly different path than `solve`.
    """

    def __init__(
        self,
        model: Model,
        *,
        method: SimplexMethod | None = "primal",
        pricing: Pricing | None = "auto",
        seed: int | None = None,
    ) -> None:
        self._method = place_of(method, SimplexMethod, "method", "primal")
        rule = place_of(pricing, Pricing, "pricing")
        self._engine = _core.Simplex(new_run(seed=seed), data_of(model), rule)
        self._status: LpStatus = "unknown"
        self._unseen: deque[Pivot] = deque()
        self._lock = threading.Lock()  # The engine runs without the GIL.

    def __iter__(self) -> Iterator[Pivot]:
        return iter(self.step, None)

    def step(self) -> Pivot | None:
        """Makes one pivot. None if the method has ended; `status` then tells how."""
        with self._lock:
            if not self._unseen and self._status == "unknown":
                self._status, pivots = self._engine.step(self._method)
                for iteration, phase, entering, leaving, step, objective, x in pivots:
                    left = None if leaving < 0 else leaving
                    self._unseen.append(Pivot(iteration, phase, entering, left, step, objective, x))
            return self._unseen.popleft() if self._unseen else None

    def solve(
        self,
        *,
        time_limit: float | None = None,
        work_limit: float | None = None,
        stop: threading.Event | None = None,
    ) -> LpStatus:
        """Makes the remaining pivots. After a limit, another call resumes."""
        run = new_run(time_limit=time_limit, work_limit=work_limit)

        def task() -> LpStatus:
            with self._lock:
                self._unseen.clear()
                self._status = self._engine.solve(run, self._method)
                return self._status

        return finish(run, task, stop)

    def set_cost(self, column: int, cost: float) -> None:
        with self._lock:
            self._engine.set_cost(index(column, "column"), real(cost, "cost"))
            self._status = "unknown"

    def set_column_bounds(self, column: int, lower: float | None, upper: float | None) -> None:
        with self._lock:
            self._engine.set_column_bounds(index(column, "column"), *bounds(lower, upper))
            self._status = "unknown"

    def set_row_bounds(self, row: int, lower: float | None, upper: float | None) -> None:
        with self._lock:
            self._engine.set_row_bounds(index(row, "row", "row"), *bounds(lower, upper))
            self._status = "unknown"

    @property
    def status(self) -> LpStatus:
        """It is "unknown" until the method has ended."""
        return self._status

    @property
    def iterations(self) -> int:
        with self._lock:
            return self._engine.iterations()

    @property
    def basis(self) -> list[int]:
        """The basic variables, in order."""
        with self._lock:
            return [int(variable) for variable in self._engine.basic_variables()]

    @property
    def objective(self) -> float:
        with self._lock:
            return self._engine.objective()

    @property
    def x(self) -> Floats:
        """The basic solution, which need not be feasible before the end."""
        with self._lock:
            return self._engine.values()

    @property
    def duals(self) -> Floats:
        with self._lock:
            return self._engine.duals()

    @property
    def reduced_costs(self) -> Floats:
        with self._lock:
            return self._engine.reduced_costs()
