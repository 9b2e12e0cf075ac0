"""Turns what callers pass into the exact arrays that the extension takes."""

from collections.abc import Iterable, Sequence
from typing import Any, Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import LARGEST_INDEX, index, wrong_type

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Numbers: TypeAlias = ArrayLike | Sequence[float | None] | None
Selection: TypeAlias = int | slice | Iterable[int] | NDArray[np.bool_]


@runtime_checkable
class Sparse(Protocol):
    """Any sparse array or matrix of SciPy."""

    def tocsr(self) -> Any: ...


def floats(values: Numbers, name: str, default: float | None = None) -> Floats:
    """None, alone or among the values, is an error unless there is a default."""
    try:
        given = np.asarray(values)
        if np.iscomplexobj(given):
            raise TypeError("they are complex")
        if given.dtype == object:
            absent = np.vectorize(lambda value: value is None, otypes=[bool])(given)
            if default is None and absent.any():
                raise TypeError("None is not one")
            given = np.where(absent, np.asarray(default), given)
        return np.asarray(given, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers: {error}") from None


def vector(
    values: Numbers, size: int, name: str, default: float | None = None, *, spread: bool = True
) -> Floats:
    """`size` numbers; if `spread`, one number stands for all."""
    array = floats(values, name, default)
    if spread and array.ndim == 0:
        return np.full(size, array)
    if array.shape != (size,):
        raise ValueError(f"{name} has the shape {array.shape}, not ({size},)")
    return array


def selected(selection: Any, count: int, name: str, kind: str) -> Indices:
    """The indices that a `Selection` names. Whether the model has them is checked later."""
    if isinstance(selection, slice):
        return np.arange(count, dtype=np.int32)[selection].copy()
    if not isinstance(selection, Iterable) or getattr(selection, "ndim", 1) == 0:
        return np.array([index(selection, name, kind)], dtype=np.int32)
    array = np.asarray(selection if isinstance(selection, np.ndarray) else list(selection))
    if array.dtype == bool and array.shape == (count,):
        return np.flatnonzero(array).astype(np.int32)
    if array.ndim != 1 or (array.size > 0 and array.dtype.kind not in "iu"):
        raise wrong_type(selection, name, f"the indices of {kind}s, a slice, or a mask of {count}")
    for extreme in (array.min(), array.max()) if array.size > 0 else ():
        index(extreme, name, kind)
    return array.astype(np.int32)


def column_count_of(matrix: ArrayLike | Sparse) -> int:
    shape = (matrix.tocsr() if isinstance(matrix, Sparse) else floats(matrix, "matrix")).shape
    if len(shape) != 2:
        raise ValueError(f"matrix has the shape {shape}, not two dimensions")
    return int(shape[1])


def by_rows(
    matrix: ArrayLike | Sparse, column_count: int, kind: str = "costs"
) -> tuple[Indices, Indices, Floats]:
    """The starts, columns and values of the matrix in compressed rows."""
    rows = matrix.tocsr() if isinstance(matrix, Sparse) else floats(matrix, "matrix")
    if rows.ndim != 2 or rows.shape[1] != column_count:
        raise ValueError(f"matrix has the shape {rows.shape}, but there are {column_count} {kind}")
    if isinstance(rows, np.ndarray):
        places = np.nonzero(rows)
        starts = np.searchsorted(places[0], np.arange(len(rows) + 1))
        columns, values = places[1], rows[places]
    else:
        starts, columns, values = rows.indptr, rows.indices, rows.data
    if max(*rows.shape, len(values)) > LARGEST_INDEX:
        raise ValueError(f"matrix has more than {LARGEST_INDEX} rows, columns or entries")
    return starts.astype(np.int32), columns.astype(np.int32), floats(values, "matrix")


def by_columns(matrix: ArrayLike | Sparse, row_count: int) -> tuple[Indices, Indices, Floats]:
    """The starts, rows and values of the matrix in compressed columns."""
    given = matrix.tocsr() if isinstance(matrix, Sparse) else floats(matrix, "matrix")
    if given.ndim != 2 or given.shape[0] != row_count:
        raise ValueError(f"matrix has the shape {given.shape}, but there are {row_count} rows")
    return by_rows(given.T, row_count)
