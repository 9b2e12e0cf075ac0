"""A mixed-integer program."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import bounds, flag, index, listed, real, text, wrong_type
from ._arrays import (
    Floats,
    Indices,
    Numbers,
    Sparse,
    by_rows,
    column_count_of,
    floats,
    indices,
    vector,
)

_PICKLE_FORMAT = 1  # Raise it when the state changes, and go on reading the earlier ones.


@dataclass(frozen=True)
class Verdict:
    """What `Model.check` found."""

    feasible: bool
    objective: float
    violation: float
    """The largest, of any kind."""


def _names(names: Sequence[str | None] | None, count: int, what: str) -> list[str]:
    if names is None:
        return []
    each = f"a name in {what}"
    checked = [text(name, each) for name in listed(names, what, "a list of names")]
    if len(checked) != count:
        raise ValueError(f"{what} has {len(checked)} names, not {count}")
    return checked


def _flags(values: Numbers, count: int, what: str) -> Indices:
    flags = vector(values, count, what, False)
    if not ((flags == 0) | (flags == 1)).all():
        raise ValueError(f"{what} must be true or false for each column")
    return flags.astype(np.int32)


def _entries(entries: Mapping[int, float]) -> tuple[Indices, Floats]:
    if not isinstance(entries, Mapping):
        raise wrong_type(entries, "entries", "a dict from columns to coefficients")
    return indices(entries, "entries"), vector(list(entries.values()), len(entries), "entries")


class Model:
    """Optimize cost @ x + constant, with row_lower <= matrix @ x <= row_upper, lower <= x <= upper.

    The matrix is dense, or a sparse one of SciPy. One value may stand for all columns or rows.
    A semi-continuous column may also be zero, where its bounds exclude that. Arrays are copied
    both ways, so change the model through its methods. None as a bound is no bound, so
    `lower=None` is not the default of 0. Bad input raises ValueError or TypeError and changes
    nothing.
    """

    __module__ = "foothold"  # A pickle names the class by this, so it must be the public module.

    def __init__(
        self,
        cost: ArrayLike | None = (),
        matrix: ArrayLike | Sparse | None = None,
        *,
        row_lower: Numbers = -inf,
        row_upper: Numbers = inf,
        lower: Numbers = 0.0,
        upper: Numbers = inf,
        integer: Numbers = False,
        semi_continuous: Numbers = False,
        maximize: bool | None = False,
        constant: float | None = 0.0,
        column_names: Sequence[str | None] | None = None,
        row_names: Sequence[str | None] | None = None,
    ) -> None:
        self._data = _core.Model()
        self.maximize = maximize
        self.constant = constant
        if cost is None:
            cost = np.zeros(0 if matrix is None else column_count_of(matrix))
        count = floats(cost, "cost").size
        kinds = _flags(integer, count, "integer")
        kinds += 2 * _flags(semi_continuous, count, "semi_continuous")
        self._data.add_columns(
            vector(cost, count, "cost"),
            vector(lower, count, "lower", -inf),
            vector(upper, count, "upper", inf),
            kinds,
            _names(column_names, count, "column_names"),
        )
        starts, columns, values = by_rows(np.empty((0, count)) if matrix is None else matrix, count)
        rows = len(starts) - 1
        self._data.add_rows(
            starts,
            columns,
            values,
            vector(row_lower, rows, "row_lower", -inf),
            vector(row_upper, rows, "row_upper", inf),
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
        cost: float | None = 0.0,
        *,
        lower: float | None = 0.0,
        upper: float | None = inf,
        integer: bool | None = False,
        semi_continuous: bool | None = False,
        name: str | None = "",
    ) -> int:
        """Returns the column's index."""
        kind = flag(integer, "integer", False) + 2 * flag(semi_continuous, "semi_continuous", False)
        return self._data.add_column(
            real(cost, "cost", 0.0), *bounds(lower, upper), kind, text(name, "name")
        )

    def add_row(
        self,
        entries: Mapping[int, float],
        *,
        lower: float | None = -inf,
        upper: float | None = inf,
        name: str | None = "",
    ) -> int:
        """`entries` maps columns to coefficients. Returns the row's index."""
        return self._data.add_row(*_entries(entries), *bounds(lower, upper), text(name, "name"))

    def add_indicator(
        self,
        trigger: int,
        active_value: bool,
        entries: Mapping[int, float],
        *,
        lower: float | None = -inf,
        upper: float | None = inf,
        name: str | None = "",
    ) -> None:
        """A row that must hold only while the binary column `trigger` equals `active_value`."""
        self._data.add_indicator(
            index(trigger, "trigger"),
            flag(active_value, "active_value"),
            *_entries(entries),
            *bounds(lower, upper),
            text(name, "name"),
        )

    def add_ordered_set(
        self, type: Literal[1, 2], columns: Iterable[int], *, name: str | None = ""
    ) -> None:
        """At most `type` of the columns are nonzero, and two must be neighbours in the list."""
        if real(type, "type") not in (1, 2):
            raise ValueError(f"type must be 1 or 2, not {type!r}")
        self._data.add_ordered_set(int(type), indices(columns, "columns"), text(name, "name"))

    def set_cost(self, column: int, cost: float) -> None:
        self._data.set_cost(index(column, "column"), real(cost, "cost"))

    def set_column_bounds(self, column: int, lower: float | None, upper: float | None) -> None:
        """A semi-continuous column becomes an ordinary one with these bounds."""
        self._data.set_column_bounds(index(column, "column"), *bounds(lower, upper))

    def set_row_bounds(self, row: int, lower: float | None, upper: float | None) -> None:
        self._data.set_row_bounds(index(row, "row", "row"), *bounds(lower, upper))

    def set_integer(self, column: int, integer: bool) -> None:
        self._data.set_integer(index(column, "column"), flag(integer, "integer"))

    def check(self, x: ArrayLike) -> Verdict:
        """Checks a point against every constraint, to 1e-6."""
        return Verdict(**self._data.check(vector(x, self.column_count, "x", spread=False)))

    @property
    def maximize(self) -> bool:
        return self._data.maximizes()

    @maximize.setter
    def maximize(self, maximize: bool | None) -> None:
        self._data.set_maximize(flag(maximize, "maximize", False))

    @property
    def constant(self) -> float:
        return self._data.constant()

    @constant.setter
    def constant(self, constant: float | None) -> None:
        self._data.set_constant(real(constant, "constant", 0.0))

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
        raise TypeError(
            f"model must be a foothold.Model, not {type(model).__name__}; see read_model"
        )
    return model._data
