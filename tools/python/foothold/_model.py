"""A mixed-integer program."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Floats, Indices, Sparse, by_rows, floats, indices, vector

_PICKLE_FORMAT = 1  # Raise it when the state changes, and go on reading the earlier ones.


@dataclass(frozen=True)
class Verdict:
    """What `Model.check` found."""

    feasible: bool
    objective: float
    violation: float
    """The largest, of any kind."""


def _names(names: Sequence[str] | None, count: int, what: str) -> list[str]:
    if names is not None and len(names) != count:
        raise ValueError(f"{what} has {len(names)} names, not {count}")
    return [] if names is None else list(names)


def _flags(values: ArrayLike, count: int, what: str) -> Indices:
    flags = vector(values, count, what)
    if not ((flags == 0) | (flags == 1)).all():
        raise ValueError(f"{what} must be true or false for each column")
    return flags.astype(np.int32)


def _entries(entries: Mapping[int, float]) -> tuple[Indices, Floats]:
    return indices(entries.keys()), vector(list(entries.values()), len(entries), "entries")


class Model:
    """Optimize cost @ x + constant, with row_lower <= matrix @ x <= row_upper, lower <= x <= upper.

    The matrix is dense, or a sparse one of SciPy. One value may stand for all columns or rows.
    A semi-continuous column may also be zero, where its bounds exclude that. Arrays are copied
    both ways, so change the model through its methods. Bad input raises ValueError and changes
    nothing.
    """

    __module__ = "foothold"  # A pickle names the class by this, so it must be the public module.

    def __init__(
        self,
        cost: ArrayLike = (),
        matrix: ArrayLike | Sparse | None = None,
        *,
        row_lower: ArrayLike = -inf,
        row_upper: ArrayLike = inf,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = inf,
        integer: ArrayLike = False,
        semi_continuous: ArrayLike = False,
        maximize: bool = False,
        constant: float = 0.0,
        column_names: Sequence[str] | None = None,
        row_names: Sequence[str] | None = None,
    ) -> None:
        self._data = _core.Model()
        self.maximize = maximize
        self.constant = constant
        count = floats(cost, "cost").size
        kinds = _flags(integer, count, "integer")
        kinds += 2 * _flags(semi_continuous, count, "semi_continuous")
        self._data.add_columns(
            vector(cost, count, "cost"),
            vector(lower, count, "lower"),
            vector(upper, count, "upper"),
            kinds,
            _names(column_names, count, "column_names"),
        )
        starts, columns, values = by_rows(np.empty((0, count)) if matrix is None else matrix, count)
        rows = len(starts) - 1
        self._data.add_rows(
            starts,
            columns,
            values,
            vector(row_lower, rows, "row_lower"),
            vector(row_upper, rows, "row_upper"),
            _names(row_names, rows, "row_names"),
        )

    def __repr__(self) -> str:
        return f"<foothold.Model: {self.row_count} rows, {self.column_count} columns>"

    def __copy__(self) -> "Model":
        return model_of(self._data.copy())

    def __deepcopy__(self, memo: object) -> "Model":
        return self.__copy__()

    def __getstate__(self) -> dict[str, object]:
        return {"format": _PICKLE_FORMAT, **_core.model_state(self._data)}

    def __setstate__(self, state: dict[str, object]) -> None:
        if state.get("format") != _PICKLE_FORMAT:
            raise ValueError(
                f"the pickled model has format {state.get('format')!r}, "
                f"but foothold {_core.version} reads format {_PICKLE_FORMAT}"
            )
        self._data = _core.model_from_state(state)

    def add_column(
        self,
        cost: float = 0.0,
        *,
        lower: float = 0.0,
        upper: float = inf,
        integer: bool = False,
        semi_continuous: bool = False,
        name: str = "",
    ) -> int:
        """Returns the column's index."""
        kind = bool(integer) + 2 * bool(semi_continuous)
        return self._data.add_column(cost, lower, upper, kind, name)

    def add_row(
        self,
        entries: Mapping[int, float],
        *,
        lower: float = -inf,
        upper: float = inf,
        name: str = "",
    ) -> int:
        """`entries` maps columns to coefficients. Returns the row's index."""
        return self._data.add_row(*_entries(entries), lower, upper, name)

    def add_indicator(
        self,
        trigger: int,
        active_value: bool,
        entries: Mapping[int, float],
        *,
        lower: float = -inf,
        upper: float = inf,
        name: str = "",
    ) -> None:
        """A row that must hold only while the binary column `trigger` equals `active_value`."""
        if active_value not in (False, True):
            raise ValueError(f"active_value must be true or false, not {active_value!r}")
        self._data.add_indicator(
            trigger, bool(active_value), *_entries(entries), lower, upper, name
        )

    def add_ordered_set(
        self, type: Literal[1, 2], columns: Iterable[int], *, name: str = ""
    ) -> None:
        """At most `type` of the columns are nonzero, and two must be neighbours in the list."""
        self._data.add_ordered_set(type, indices(columns), name)

    def set_cost(self, column: int, cost: float) -> None:
        self._data.set_cost(column, cost)

    def set_column_bounds(self, column: int, lower: float, upper: float) -> None:
        """A semi-continuous column becomes an ordinary one with these bounds."""
        self._data.set_column_bounds(column, lower, upper)

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None:
        self._data.set_row_bounds(row, lower, upper)

    def set_integer(self, column: int, integer: bool) -> None:
        self._data.set_integer(column, bool(integer))

    def check(self, x: ArrayLike) -> Verdict:
        """Checks a point against every constraint, to 1e-6."""
        return Verdict(*self._data.check(vector(x, self.column_count, "x", spread=False)))

    @property
    def maximize(self) -> bool:
        return self._data.maximizes()

    @maximize.setter
    def maximize(self, maximize: bool) -> None:
        self._data.set_maximize(bool(maximize))

    @property
    def constant(self) -> float:
        return self._data.constant()

    @constant.setter
    def constant(self, constant: float) -> None:
        self._data.set_constant(constant)

    @property
    def column_count(self) -> int:
        return self._data.column_count()

    @property
    def row_count(self) -> int:
        """Without indicator rows."""
        return self._data.row_count()

    @property
    def column_names(self) -> tuple[str, ...]:
        return tuple(self._data.names(False))

    @property
    def row_names(self) -> tuple[str, ...]:
        return tuple(self._data.names(True))

    @property
    def cost(self) -> Floats:
        return _read_only(self._data.cost())

    @property
    def lower(self) -> Floats:
        """The bounds of a semi-continuous column include zero here."""
        return _read_only(self._data.bounds()[0])

    @property
    def upper(self) -> Floats:
        return _read_only(self._data.bounds()[1])

    @property
    def row_lower(self) -> Floats:
        return _read_only(self._data.bounds()[2])

    @property
    def row_upper(self) -> Floats:
        return _read_only(self._data.bounds()[3])

    @property
    def integer(self) -> NDArray[np.bool_]:
        return _read_only(self._data.integers().astype(np.bool_))

    @property
    def matrix(self) -> Any:
        """A `scipy.sparse.csc_array`."""
        from scipy.sparse import csc_array

        return csc_array(self._data.matrix(), shape=(self.row_count, self.column_count))


def _read_only(array: NDArray[Any]) -> NDArray[Any]:
    """Writing to a copy would change nothing, so it is an error."""
    array.flags.writeable = False
    return array


def model_of(data: _core.Model) -> Model:
    model = Model.__new__(Model)
    model._data = data
    return model


def data_of(model: Model) -> _core.Model:
    if not isinstance(model, Model):
        raise TypeError(f"expected a foothold.Model, not {type(model).__name__}; see read_model")
    return model._data
