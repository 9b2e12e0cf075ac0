"""A mixed-integer program."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import bounds, flag, listed, real, text
from ._arrays import (
    Floats,
    Indices,
    Numbers,
    Sparse,
    by_columns,
    by_rows,
    column_count_of,
    floats,
    vector,
)
from ._lookup import Entries, Key, Keys, Kind, count_of, entries_of, is_single, place, places

_PICKLE_FORMAT = 1  # Raise it when the state changes, and go on reading the earlier ones.
_NO_ENTRIES = np.empty(0, dtype=np.int32), np.empty(0)
_NO_VECTORS = np.zeros(1, dtype=np.int32), *_NO_ENTRIES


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


class Model:
    """Optimize cost @ x + constant, with row_lower <= matrix @ x <= row_upper, lower <= x <= upper.

    The matrix is dense, or a sparse one of SciPy. One value may stand for all columns or rows.
    A semi-continuous column may also be zero, where its bounds exclude that. Arrays are copied
    both ways, so change the model through its methods. None as a bound is no bound, so
    `lower=None` is not the default of 0. Bad input raises ValueError or TypeError and changes
    nothing.

    The methods take rows and columns by index or by name. Those that set or remove also take
    several: a list, an array, a mask or a slice, with one value for each or one for all.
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
        self._add_columns(
            _NO_VECTORS, count, cost, lower, upper, integer, semi_continuous,
            _names(column_names, count, "column_names"),
        )  # fmt: skip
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

    def __getstate__(self) -> dict[str, Any]:
        return {"format": _PICKLE_FORMAT, **_core.model_state(self._data)}

    def __setstate__(self, state: dict[str, Any]) -> None:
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
        entries: Entries | None = None,
        lower: float | None = 0.0,
        upper: float | None = inf,
        integer: bool | None = False,
        semi_continuous: bool | None = False,
        name: str | None = "",
    ) -> int:
        """`entries` maps rows to coefficients. Returns the column's index."""
        kind = flag(integer, "integer", False) + 2 * flag(semi_continuous, "semi_continuous", False)
        column = _NO_ENTRIES if entries is None else self._entries(entries, "row")
        return self._data.add_column(
            *column, real(cost, "cost", 0.0), *bounds(lower, upper), kind, text(name, "name")
        )

    def add_row(
        self,
        entries: Entries,
        *,
        lower: float | None = -inf,
        upper: float | None = inf,
        name: str | None = "",
    ) -> int:
        """`entries` maps columns to coefficients. Returns the row's index."""
        return self._data.add_row(
            *self._entries(entries, "column"), *bounds(lower, upper), text(name, "name")
        )

    def add_columns(
        self,
        matrix: ArrayLike | Sparse,
        cost: Numbers = 0.0,
        *,
        lower: Numbers = 0.0,
        upper: Numbers = inf,
        integer: Numbers = False,
        semi_continuous: Numbers = False,
        names: Sequence[str | None] | None = None,
    ) -> range:
        """`matrix` has the new columns, over the present rows. Returns their indices."""
        vectors = by_columns(matrix, self.row_count)
        count = len(vectors[0]) - 1
        return self._add_columns(
            vectors, count, 0.0 if cost is None else cost, lower, upper, integer, semi_continuous,
            _names(names, count, "names"),
        )  # fmt: skip

    def add_rows(
        self,
        matrix: ArrayLike | Sparse,
        *,
        lower: Numbers = -inf,
        upper: Numbers = inf,
        names: Sequence[str | None] | None = None,
    ) -> range:
        """`matrix` has the new rows, over the present columns. Returns their indices."""
        vectors = by_rows(matrix, self.column_count, "columns")
        count = len(vectors[0]) - 1
        sides = _bounds(lower, upper, count)
        first = self._data.add_rows(*vectors, *sides, _names(names, count, "names"))
        return range(first, first + count)

    def add_indicator(
        self,
        trigger: Key,
        active_value: bool,
        entries: Entries,
        *,
        lower: float | None = -inf,
        upper: float | None = inf,
        name: str | None = "",
    ) -> None:
        """A row that must hold only while the binary column `trigger` equals `active_value`."""
        self._data.add_indicator(
            place(self._data, trigger, "trigger", "column"),
            flag(active_value, "active_value"),
            *self._entries(entries, "column"),
            *bounds(lower, upper),
            text(name, "name"),
        )

    def add_ordered_set(
        self, type: Literal[1, 2], columns: Iterable[Key], *, name: str | None = ""
    ) -> None:
        """At most `type` of the columns are nonzero, and two must be neighbours in the list."""
        if real(type, "type") not in (1, 2):
            raise ValueError(f"type must be 1 or 2, not {type!r}")
        given = listed(columns, "columns", "a list of columns")
        members = [place(self._data, column, "columns", "column") for column in given]
        self._data.add_ordered_set(int(type), np.array(members, np.int32), text(name, "name"))

    def remove_rows(self, rows: Keys) -> None:
        """The others keep their order, and move up."""
        self._data.remove_rows(places(self._data, rows, "rows", "row"))

    def remove_columns(self, columns: Keys) -> None:
        """They also leave indicator rows and ordered sets. An indicator goes with its trigger."""
        self._data.remove_columns(places(self._data, columns, "columns", "column"))

    def set_cost(self, column: Keys, cost: ArrayLike) -> None:
        if is_single(column):
            self._data.set_cost(self._place(column, "column"), real(cost, "cost"))
        else:
            columns = self._places(column, "column")
            self._data.set_costs(columns, vector(cost, len(columns), "cost"))

    def set_column_bounds(self, column: Keys, lower: Numbers, upper: Numbers) -> None:
        """A semi-continuous column becomes an ordinary one with these bounds."""
        if is_single(column):
            self._data.set_column_bounds(self._place(column, "column"), *bounds(lower, upper))
        else:
            columns = self._places(column, "column")
            self._data.set_bounds_of_columns(columns, *_bounds(lower, upper, len(columns)))

    def set_row_bounds(self, row: Keys, lower: Numbers, upper: Numbers) -> None:
        if is_single(row):
            self._data.set_row_bounds(self._place(row, "row"), *bounds(lower, upper))
        else:
            rows = self._places(row, "row")
            self._data.set_bounds_of_rows(rows, *_bounds(lower, upper, len(rows)))

    def set_integer(self, column: Keys, integer: ArrayLike) -> None:
        if is_single(column):
            self._data.set_integer(self._place(column, "column"), flag(integer, "integer"))
        else:
            columns = self._places(column, "column")
            flags = _flags(floats(integer, "integer"), len(columns), "integer")
            self._data.set_integers(columns, flags)

    def set_coefficient(self, row: Keys, column: Keys, value: ArrayLike) -> None:
        """Zero removes the entry. Several rows and columns go in pairs; one may stand for all."""
        if is_single(row) and is_single(column):
            at = self._place(row, "row"), self._place(column, "column")
            self._data.set_coefficient(*at, real(value, "value"))
            return
        rows, columns = self._places(row, "row"), self._places(column, "column")
        if is_single(row):
            rows = rows.repeat(len(columns))
        elif is_single(column):
            columns = columns.repeat(len(rows))
        elif len(rows) != len(columns):
            raise ValueError(f"row has {len(rows)} keys, but column has {len(columns)}")
        self._data.set_coefficients(rows, columns, vector(value, len(rows), "value"))

    def coefficient(self, row: Key, column: Key) -> float:
        return self._data.coefficient(self._place(row, "row"), self._place(column, "column"))

    def row_entries(self, row: Key) -> dict[int, float]:
        """From columns to coefficients."""
        return _as_dict(*self._data.entries(True, self._place(row, "row")))

    def column_entries(self, column: Key) -> dict[int, float]:
        """From rows to coefficients."""
        return _as_dict(*self._data.entries(False, self._place(column, "column")))

    def row_index(self, row: Key) -> int:
        """Of the row with this name."""
        return self._index(row, "row")

    def column_index(self, column: Key) -> int:
        """Of the column with this name."""
        return self._index(column, "column")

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

    def _place(self, key: object, kind: Kind) -> int:
        return place(self._data, key, kind, kind)

    def _places(self, keys: object, kind: Kind) -> Indices:
        return places(self._data, keys, kind, kind)

    def _index(self, key: Key, kind: Kind) -> int:
        found = self._place(key, kind)
        if not 0 <= found < count_of(self._data, kind):
            raise ValueError(f"invalid {kind}: there is no {kind} {found}")
        return found

    def _entries(self, entries: Entries, kind: Kind) -> tuple[Indices, Floats]:
        return entries_of(self._data, entries, "entries", kind)

    def _add_columns(
        self,
        vectors: tuple[Indices, Indices, Floats],
        count: int,
        cost: Numbers,
        lower: Numbers,
        upper: Numbers,
        integer: Numbers,
        semi_continuous: Numbers,
        names: list[str],
    ) -> range:
        kinds = _flags(integer, count, "integer")
        kinds += 2 * _flags(semi_continuous, count, "semi_continuous")
        costs, sides = vector(cost, count, "cost"), _bounds(lower, upper, count)
        first = self._data.add_columns(*vectors, costs, *sides, kinds, names)
        return range(first, first + count)


def _bounds(lower: Numbers, upper: Numbers, count: int) -> tuple[Floats, Floats]:
    return vector(lower, count, "lower", -inf), vector(upper, count, "upper", inf)


def _as_dict(keys: Indices, values: Floats) -> dict[int, float]:
    return dict(zip(keys.tolist(), values.tolist(), strict=True))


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
