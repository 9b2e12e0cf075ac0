"""What can be read of a `Simplex`. No reading changes its path."""

import threading
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from . import _core
from ._arguments import index
from ._arrays import Floats, Indices
from ._basis import Basis, basis_of
from ._model import Model, model_of
from ._relaxation import LpStatus

SimplexStatus: TypeAlias = LpStatus | Literal["cut-off"]


@dataclass(frozen=True, eq=False)
class Proof:
    """What row multipliers prove when summed afresh, with the rounding errors allowed for."""

    bound: float
    """No feasible point is better."""
    multipliers: Floats
    slopes: Floats
    """By column: how fast that bound worsens as the column leaves its bound."""


def _dense(entries: tuple[Indices, Floats], size: int) -> Floats:
    array = np.zeros(size)
    array[entries[0]] = entries[1]
    return array


class Tableau:
    def __init__(self, engine: _core.Simplex) -> None:
        self._engine = engine
        self._status: SimplexStatus = "unknown"
        self._lock = threading.RLock()  # The engine runs without the GIL, and calls back.

    @property
    def status(self) -> SimplexStatus:
        """It is "unknown" until the method has ended."""
        return self._status

    @property
    def model(self) -> Model:
        """A copy with the present rows, columns, bounds and costs. It keeps the integrality."""
        with self._lock:
            return model_of(self._engine.model())

    @property
    def row_count(self) -> int:
        with self._lock:
            return self._engine.row_count()

    @property
    def column_count(self) -> int:
        with self._lock:
            return self._engine.column_count()

    def cost(self, column: int) -> float:
        with self._lock:
            return self._engine.cost(index(column, "column"))

    def column_bounds(self, column: int) -> tuple[float, float]:
        with self._lock:
            return self._engine.column_bounds(index(column, "column"))

    def row_bounds(self, row: int) -> tuple[float, float]:
        with self._lock:
            return self._engine.row_bounds(index(row, "row", "row"))

    @property
    def iterations(self) -> int:
        with self._lock:
            return self._engine.iterations()

    @property
    def basis(self) -> Basis:
        """The basic variables, in order."""
        with self._lock:
            return basis_of(self._engine.basis(), self.column_count)

    @property
    def objective(self) -> float:
        with self._lock:
            return self._engine.objective()

    @property
    def x(self) -> Floats:
        """The basic solution, which need not be feasible before the end."""
        with self._lock:
            return self._engine.values()

    values = x

    @property
    def activities(self) -> Floats:
        with self._lock:
            return self._engine.activities()

    @property
    def duals(self) -> Floats:
        with self._lock:
            return self._engine.duals()

    @property
    def reduced_costs(self) -> Floats:
        with self._lock:
            return self._engine.reduced_costs()

    def dual_bound(self) -> float:
        """What the present duals prove: no feasible point is better."""
        with self._lock:
            return self._engine.dual_bound()

    def proof(self) -> Proof:
        """Of the last `confirm`, `refine` or `dual_bound`, or of a solve that ended "cut-off"."""
        with self._lock:
            return Proof(**self._engine.proof())

    def infeasibility_ray(self) -> Floats | None:
        """After "infeasible": row multipliers y, positive on lower bounds and negative on upper ones,
        such that no x within the column bounds has y @ matrix @ x >= y @ those bounds.
        """
        with self._lock:
            return self._engine.infeasibility_ray() if self._status == "infeasible" else None

    def unbounded_ray(self) -> Floats | None:
        """After "unbounded": a direction from `x` that stays feasible and improves for ever."""
        with self._lock:
            return self._engine.unbounded_ray() if self._status == "unbounded" else None

    def tableau_row(self, basic: int) -> Floats:
        """t by variable, with z[basic] + t @ z == 0 for every z = (x, matrix @ x)."""
        with self._lock:
            entries = self._engine.tableau_row(index(basic, "basic", "variable"))
            return _dense(entries, self.column_count + self.row_count)

    def tableau_column(self, nonbasic: int) -> Floats:
        """By variable: this one's entry in the tableau row of each basic one."""
        with self._lock:
            entries = self._engine.tableau_column(index(nonbasic, "nonbasic", "variable"))
            return _dense(entries, self.column_count + self.row_count)

    def tableau_multipliers(self, basic: int) -> Floats:
        """y by row, such that y @ (matrix @ x - activities) == 0 is this variable's tableau row."""
        with self._lock:
            entries = self._engine.tableau_multipliers(index(basic, "basic", "variable"))
            return _dense(entries, self.row_count)

    def cost_range(self, column: int) -> tuple[float, float]:
        """The costs of a column for which the present optimal basis stays optimal."""
        with self._lock:
            return self._engine.cost_range(index(column, "column"))

    def bound_range(self, nonbasic: int) -> tuple[float, float]:
        """The values of the bound on which a variable rests for which the basis stays feasible."""
        with self._lock:
            return self._engine.bound_range(index(nonbasic, "nonbasic", "variable"))
