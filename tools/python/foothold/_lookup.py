"""Finds a model's rows and columns by index or by name."""

import re
from array import array
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import index, wrong_type
from ._arrays import Floats, Indices, Numbers, selected, vector

Kind: TypeAlias = Literal["row", "column"]
Key: TypeAlias = int | np.integer[Any] | str
"""An index or a name."""
Keys: TypeAlias = Key | slice | Iterable[Key] | NDArray[np.bool_]
Entries: TypeAlias = Mapping[Any, float] | tuple[Iterable[Key], ArrayLike]
"""From keys to coefficients: a dict, or a pair of arrays."""
Table: TypeAlias = Numbers | Mapping[Any, float]
"""A number for each row or column: an array, or a dict from some of their keys."""


def count_of(data: _core.Model, kind: Kind) -> int:
    return data.row_count() if kind == "row" else data.column_count()


def is_single(keys: object) -> bool:
    """Anything that is not several keys counts as one, and gets its error as such."""
    if isinstance(keys, (int, str)):
        return True
    return not isinstance(keys, Iterable | slice) or getattr(keys, "ndim", 1) == 0


def place(data: _core.Model, key: object, name: str, kind: Kind) -> int:
    """Whether the model has an index is checked later."""
    if not isinstance(key, str):
        return index(key, name, kind)
    found = data.find(kind == "row", key)
    if found < 0:
        raise ValueError(f"invalid {name.removeprefix('a ')}: there is no {kind} {key!r}")
    return found


def places(data: _core.Model, keys: Any, name: str, kind: Kind) -> Indices:
    if is_single(keys):
        keys = [place(data, keys, name, kind)]
    elif isinstance(keys, np.ndarray) and keys.dtype.kind in "UO":
        keys = keys.tolist()
    if not isinstance(keys, np.ndarray | slice):
        keys = [place(data, key, name, kind) if isinstance(key, str) else key for key in keys]
    return selected(keys, count_of(data, kind), name, kind)


def existing(data: _core.Model, chosen: Indices, name: str, kind: Kind) -> Indices:
    if (outside := chosen[(chosen < 0) | (chosen >= count_of(data, kind))]).size > 0:
        raise ValueError(f"invalid {name}: there is no {kind} {outside[0]}")
    return chosen


def entries_of(data: _core.Model, entries: Any, name: str, kind: Kind) -> tuple[Indices, Floats]:
    if type(entries) is dict or isinstance(entries, Mapping):
        keys, values = list(entries), list(entries.values())
        try:  # The usual case, at a few nanoseconds for each entry.
            return np.frombuffer(array("i", keys), np.int32), np.frombuffer(array("d", values))
        except (TypeError, OverflowError):
            each = f"a {kind} in {name}"
            chosen = np.array([place(data, key, each, kind) for key in keys], dtype=np.int32)
    elif isinstance(entries, tuple) and len(entries) == 2 and not is_single(entries[0]):
        chosen, values = places(data, entries[0], name, kind), entries[1]
    else:
        raise wrong_type(entries, name, f"a dict from {kind}s to coefficients, or a pair of arrays")
    return chosen, vector(values, len(chosen), name)


def table_of(data: _core.Model, table: Table, name: str, kind: Kind, default: float) -> Floats:
    """A new array. What a dict leaves out has the default."""
    count = count_of(data, kind)
    if not isinstance(table, Mapping):
        return vector(table, count, name, spread=False).copy()
    chosen, values = entries_of(data, table, name, kind)
    numbers = np.full(count, default, dtype=np.float64)
    numbers[existing(data, chosen, name, kind)] = values
    return numbers


def matching_rows(data: _core.Model, keys: Any, name: str, further: Sequence[str] = ()) -> Indices:
    """As `places`, but in a name * and ? are wildcards. None is no row.

    A name may also match the `further` ones, which are numbered after the rows.
    """
    if keys is None or isinstance(keys, str):
        keys = [] if keys is None else [keys]
    patterns = []
    if not is_single(keys) and not isinstance(keys, slice):
        given = list(keys)
        patterns = [key for key in given if isinstance(key, str)]
        keys = [key for key in given if not isinstance(key, str)]
    rows = existing(data, places(data, keys, name, "row"), name, "row").tolist()
    numbers: dict[str, list[int]] = {}
    for number, one in enumerate([*data.names(True), *further] if patterns else []):
        numbers.setdefault(one, []).append(number)
    for pattern in patterns:
        matches = _matches(pattern, numbers)
        if not matches:
            raise ValueError(f"invalid {name}: no row matches {pattern!r}")
        rows += [number for match in matches for number in numbers[match]]
    return np.array(rows, dtype=np.int32)


def _matches(pattern: str, names: Collection[str]) -> list[str]:
    if "*" not in pattern and "?" not in pattern:
        return [pattern] if pattern in names else []
    expression = re.compile(re.escape(pattern).replace(r"\*", ".*").replace(r"\?", "."), re.DOTALL)
    return [name for name in names if expression.fullmatch(name)]
