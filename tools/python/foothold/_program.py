"""The changes of a `Simplex`. The next pivot goes on from the present basis."""

import threading
from collections.abc import Iterable
from math import inf, isnan

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import flag, index, real
from ._arrays import Numbers, Selection, Sparse, by_columns, by_rows, selected, vector
from ._basis import codes_of
from ._tableau import SimplexStatus, Tableau


class Program(Tableau):
    """A setter takes one index, or several as a list, an array, a slice or a mask. One value may
    stand for all of them. Bad input changes nothing.
    """

    def __init__(self, engine: _core.Simplex) -> None:
        super().__init__(engine)
        self._pivoting_thread: int | None = None
        self._checkpoint: tuple[_core.Simplex, SimplexStatus] | None = None

    def _idle_engine(self) -> _core.Simplex:
        if self._pivoting_thread == threading.get_ident():
            raise RuntimeError("an observer or a pricing rule may only read its simplex")
        return self._engine

    def set_cost(self, column: Selection, cost: ArrayLike) -> None:
        with self._lock:
            engine = self._idle_engine()
            if isinstance(column, int | np.integer):
                engine.set_cost(index(column, "column"), real(cost, "cost"))
            else:
                columns = selected(column, self.column_count, "column", "column")
                engine.set_costs(columns, vector(cost, len(columns), "cost"))
            self._status = "unknown"

    def set_kinked_cost(
        self, column: Selection, cost: ArrayLike, weight: ArrayLike, kink: ArrayLike
    ) -> None:
        """The column costs cost * x, and is penalized by weight * |x - kink|, until `set_cost`."""
        with self._lock:
            columns = selected(column, self.column_count, "column", "column")
            count = len(columns)
            self._idle_engine().set_kinked_costs(
                columns,
                vector(cost, count, "cost"),
                vector(weight, count, "weight"),
                vector(kink, count, "kink"),
            )
            self._status = "unknown"

    def set_column_bounds(self, column: Selection, lower: Numbers, upper: Numbers) -> None:
        with self._lock:
            columns = selected(column, self.column_count, "column", "column")
            count = len(columns)
            self._idle_engine().set_column_bounds(
                columns, vector(lower, count, "lower", -inf), vector(upper, count, "upper", inf)
            )
            self._status = "unknown"

    def set_row_bounds(self, row: Selection, lower: Numbers, upper: Numbers) -> None:
        with self._lock:
            rows = selected(row, self.row_count, "row", "row")
            count = len(rows)
            self._idle_engine().set_row_bounds(
                rows, vector(lower, count, "lower", -inf), vector(upper, count, "upper", inf)
            )
            self._status = "unknown"

    def set_objective_cutoff(self, cutoff: float | None = None) -> None:
        """The dual method ends as "cut-off" once it has proved that the optimum is worse."""
        with self._lock:
            value = real(cutoff, "cutoff", -inf if self._engine.maximizes() else inf)
            if isnan(value):
                raise ValueError("cutoff must not be NaN")
            self._idle_engine().set_objective_cutoff(value)
            self._status = "unknown"

    def add_rows(
        self, matrix: ArrayLike | Sparse, *, lower: Numbers = -inf, upper: Numbers = inf
    ) -> None:
        """`matrix` has the new rows, over the present columns. They start basic."""
        with self._lock:
            starts, columns, values = by_rows(matrix, self.column_count, "columns")
            count = len(starts) - 1
            bounds = vector(lower, count, "lower", -inf), vector(upper, count, "upper", inf)
            self._idle_engine().add_rows(starts, columns, values, *bounds)
            self._status = "unknown"

    def add_columns(
        self,
        matrix: ArrayLike | Sparse,
        cost: Numbers = 0.0,
        *,
        lower: Numbers = 0.0,
        upper: Numbers = inf,
    ) -> None:
        """`matrix` has the new columns, over the present rows. The rows' variables move up."""
        with self._lock:
            starts, rows, values = by_columns(matrix, self.row_count)
            count = len(starts) - 1
            costs = vector(cost, count, "cost", 0.0)
            bounds = vector(lower, count, "lower", -inf), vector(upper, count, "upper", inf)
            self._idle_engine().add_columns(starts, rows, values, costs, *bounds)
            self._status = "unknown"

    def remove_rows(self, rows: Selection) -> None:
        """The others keep their order."""
        with self._lock:
            self._idle_engine().remove_rows(selected(rows, self.row_count, "rows", "row"))
            self._status = "unknown"

    def remove_columns(self, columns: Selection) -> None:
        with self._lock:
            chosen = selected(columns, self.column_count, "columns", "column")
            self._idle_engine().remove_columns(chosen)
            self._status = "unknown"

    def set_basis(self, basis: Iterable[int], point: ArrayLike | None = None) -> None:
        """A `Basis`, or the basic variables. Too many, too few or dependent ones are repaired.

        With a point, the variables that are "between" start at their values in it.
        """
        with self._lock:
            codes = codes_of(basis, self.column_count, self.row_count)
            values = np.empty(0)
            if point is not None:
                values = vector(point, self.column_count, "point", spread=False)
            if not np.isfinite(values).all():
                raise ValueError("point must be finite")
            self._idle_engine().set_basis(codes, values)
            self._status = "unknown"

    def set_perturbation(self, perturb: bool) -> None:
        with self._lock:
            self._idle_engine().set_perturbation(flag(perturb, "perturb"))

    def checkpoint(self) -> None:
        """Remembers everything but the pricing rule and the observer."""
        with self._lock:
            self._checkpoint = self._idle_engine().copy(), self._status

    def roll_back(self) -> None:
        """Returns to the checkpoint, any number of times."""
        with self._lock:
            self._idle_engine()
            if self._checkpoint is None:
                raise RuntimeError("there is no checkpoint to roll back to")
            self._engine, self._status = self._checkpoint[0].copy(), self._checkpoint[1]
