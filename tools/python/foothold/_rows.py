"""Rows and objectives that are given to a solve, apart from its model."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from . import _core
from ._arguments import LARGEST_INDEX, listed, real, wrong_type
from ._arrays import Floats, Indices
from ._lookup import Entries, entries_of, table_of

PackedRow: TypeAlias = tuple[Indices, Floats, float, float]
"""Columns, values, lower and upper bound."""
PackedObjective: TypeAlias = tuple[Floats, int, float, float, float, float]
"""The fields of an `Objective`."""


@dataclass(frozen=True)
class Row:
    """lower <= entries @ x <= upper: a lazy row or a cut.

    `entries` is a dict from columns, by index or by name, to coefficients. For a long row a pair of
    arrays `(columns, coefficients)` is quicker, in which one coefficient may stand for all.
    """

    __module__ = "foothold"

    entries: Entries
    lower: float | None = -inf
    upper: float | None = inf


@dataclass(frozen=True, eq=False)
class Objective:
    """One of several, in the model's own sense; a negative weight turns it round.

    Those of one priority are added up by weight, and the highest priority is optimized first.
    Later ones may worsen its optimum z by max(absolute_tolerance, relative_tolerance * |z|).
    """

    __module__ = "foothold"

    cost: ArrayLike | Mapping[Any, float]
    """One for each column, or a dict from some columns, by index or by name."""
    priority: int = 0
    weight: float = 1.0
    absolute_tolerance: float = 0.0
    relative_tolerance: float = 0.0
    constant: float = 0.0


def packed_rows(data: _core.Model, rows: Any, name: str) -> list[PackedRow]:
    """None is no row."""
    if rows is None:
        return []
    packed = []
    given = [rows] if isinstance(rows, Row) else listed(rows, name, "a list of foothold.Row")
    for number, row in enumerate(given):
        which = f"row {number} of {name}"
        if not isinstance(row, Row):
            raise wrong_type(row, which, "a foothold.Row")
        columns, values = entries_of(data, row.entries, f"the entries of {which}", "column")
        lower = real(row.lower, f"the lower bound of {which}", -inf)
        upper = real(row.upper, f"the upper bound of {which}", inf)
        packed.append((columns, values, lower, upper))
    return packed


def unpacked_rows(rows: Iterable[PackedRow]) -> list[Row]:
    return [
        Row(dict(zip(columns.tolist(), values.tolist(), strict=True)), lower, upper)
        for columns, values, lower, upper in rows
    ]


def packed_objectives(data: _core.Model, objectives: Any) -> list[PackedObjective]:
    if isinstance(objectives, Objective):
        objectives = [objectives]
    packed = []
    for number, one in enumerate(listed(objectives, "objectives", "a list of foothold.Objective")):
        which = f"objectives[{number}]"
        if not isinstance(one, Objective):
            raise wrong_type(one, which, "a foothold.Objective")
        priority = real(one.priority, f"{which}.priority", 0)
        if not abs(priority) <= LARGEST_INDEX or priority != int(priority):
            raise ValueError(f"{which}.priority must be a whole number of 32 bits, not {priority}")
        packed.append(
            (
                table_of(data, one.cost, f"{which}.cost", "column", 0),
                int(priority),
                real(one.weight, f"{which}.weight", 1),
                real(one.absolute_tolerance, f"{which}.absolute_tolerance", 0),
                real(one.relative_tolerance, f"{which}.relative_tolerance", 0),
                real(one.constant, f"{which}.constant", 0),
            )
        )
    return packed
