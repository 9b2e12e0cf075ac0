"""Turns what callers pass into the exact arrays that the extension takes."""

from collections.abc import Iterable
from operator import index
from typing import Any, Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]

_LARGEST_INDEX = 2**31 - 1


@runtime_checkable
class Sparse(Protocol):
    """Any sparse array or matrix of SciPy."""

    def tocsr(self) -> Any: ...


def floats(values: ArrayLike, name: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        return np.asarray(values, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold real numbers: {error}") from None


def vector(values: ArrayLike, size: int, name: str, *, spread: bool = True) -> Floats:
    """`size` numbers; if `spread`, one number stands for all."""
    array = floats(values, name)
    if spread and array.ndim == 0:
        return np.full(size, array)
    if array.shape != (size,):
        raise ValueError(f"{name} has the shape {array.shape}, not ({size},)")
    return array


def indices(columns: Iterable[int]) -> Indices:
    numbers = [index(column) for column in columns]
    for number in numbers:
        if abs(number) > _LARGEST_INDEX:
            raise ValueError(f"there is no column {number}")
    return np.array(numbers, dtype=np.int32)


def by_rows(matrix: ArrayLike | Sparse, column_count: int) -> tuple[Indices, Indices, Floats]:
    """The starts, columns and values of the matrix in compressed rows."""
    rows = matrix.tocsr() if isinstance(matrix, Sparse) else floats(matrix, "matrix")
    if rows.ndim != 2 or rows.shape[1] != column_count:
        raise ValueError(f"matrix has the shape {rows.shape}, but there are {column_count} costs")
    if isinstance(rows, np.ndarray):
        places = np.nonzero(rows)
        starts = np.searchsorted(places[0], np.arange(len(rows) + 1))
        columns, values = places[1], rows[places]
    else:
        starts, columns, values = rows.indptr, rows.indices, rows.data
    if max(*rows.shape, len(values)) > _LARGEST_INDEX:
        raise ValueError(f"matrix has more than {_LARGEST_INDEX} rows, columns or entries")
    return starts.astype(np.int32), columns.astype(np.int32), floats(values, "matrix")
