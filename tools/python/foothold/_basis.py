"""A basis of a model's relaxation."""

from collections.abc import Iterable
from typing import Literal, TypeAlias, get_args

import numpy as np

from ._arrays import Indices, selected

# In the order of lp::BasisStatus.
BasisStatus: TypeAlias = Literal["basic", "at-lower", "at-upper", "between"]
_STATUSES: tuple[BasisStatus, ...] = get_args(BasisStatus)
_CODES = {status: code for code, status in enumerate(_STATUSES)}


class Basis(list[int]):
    """The basic variables, in order. `columns` and `rows` also tell where the others rest.

    A row's status is that of its activity. "between" is a free variable at zero, or one on a kink.
    """

    def __init__(self, columns: Iterable[BasisStatus], rows: Iterable[BasisStatus]) -> None:
        self.columns = tuple(columns)
        self.rows = tuple(rows)
        statuses = self.columns + self.rows
        if unknown := set(statuses).difference(_STATUSES):
            raise ValueError(f"a status is one of {', '.join(_STATUSES)}, not {unknown.pop()!r}")
        super().__init__(v for v, status in enumerate(statuses) if status == "basic")


def basis_of(codes: Indices, column_count: int) -> Basis:
    statuses = [_STATUSES[code] for code in codes.tolist()]
    return Basis(statuses[:column_count], statuses[column_count:])


def codes_of(basis: Iterable[int], column_count: int, row_count: int) -> Indices:
    """Where a plain list does not tell, a nonbasic variable rests on its lower bound."""
    count = column_count + row_count
    codes = np.full(count, _CODES["at-lower"], dtype=np.int32)
    if isinstance(basis, Basis):
        if (len(basis.columns), len(basis.rows)) != (column_count, row_count):
            raise ValueError(
                f"basis has {len(basis.rows)} rows and {len(basis.columns)} columns, "
                f"not {row_count} and {column_count}"
            )
        codes[:] = [_CODES[status] for status in basis.columns + basis.rows]
        codes[codes == _CODES["basic"]] = _CODES["at-lower"]  # The list may have been changed.
    basic = selected(basis, count, "basis", "variable")
    if (outside := basic[(basic < 0) | (basic >= count)]).size > 0:
        raise ValueError(f"invalid basis: there is no variable {outside[0]}")
    codes[basic] = _CODES["basic"]
    return codes
