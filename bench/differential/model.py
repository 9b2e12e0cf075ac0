"""A model with rational data, and its text in LP format, which states each number exactly."""

from dataclasses import dataclass, field
from decimal import Context, Inexact
from math import inf
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from fractions import Fraction

    Rational = Fraction
else:  # Much faster than Fraction, but without type annotations.
    from gmpy2 import mpq as Rational

Number = Rational | int
Bound = Rational | int | float  # A float is infinite.

ZERO = Rational(0)
EXACT_DECIMALS = Context(prec=200, traps=[Inexact], capitals=0)


@dataclass
class Column:
    cost: Number
    lower: Bound
    upper: Bound
    integer: bool = False
    semi: bool = False  # It may also be zero.

    @property
    def is_binary(self) -> bool:
        return self.integer and (self.lower, self.upper) == (0, 1) and not self.semi


@dataclass
class Row:
    entries: dict[int, Number]
    lower: Bound
    upper: Bound
    condition: tuple[int, int] | None = None  # It holds only where this binary has this value.

    def activity(self, point: list[Number]) -> Number:
        return sum(a * point[j] for j, a in self.entries.items())


class OrderedSet(NamedTuple):
    width: int  # Only this many neighbours may be nonzero.
    columns: list[int]


@dataclass
class Model:
    """A minimization. With `maximize`, its file negates the objective and maximizes that."""

    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    sets: list[OrderedSet] = field(default_factory=list)
    constant: Number = 0
    maximize: bool = False
    known_optimum: list[Number] | None = None
    known_infeasible: bool = False

    def add_column(self, cost: Number = 0, lower: Bound = 0, upper: Bound = inf) -> int:
        self.columns.append(Column(cost, lower, upper))
        return len(self.columns) - 1

    def add_integer(self, cost: Number = 0, lower: Bound = 0, upper: Bound = inf) -> int:
        self.columns.append(Column(cost, lower, upper, integer=True))
        return len(self.columns) - 1

    def add_binary(self, cost: Number = 0) -> int:
        return self.add_integer(cost, 0, 1)

    def add_row(
        self,
        entries: dict[int, Number],
        lower: Bound = -inf,
        upper: Bound = inf,
        condition: tuple[int, int] | None = None,
    ) -> None:
        self.rows.append(Row({j: a for j, a in entries.items() if a}, lower, upper, condition))

    def add_switch(self, column: int, cost: Number, big_m: Number | None) -> int:
        """A binary without which the column is at most zero: by a big M, or by an indicator."""
        switch = self.add_binary(cost)
        if big_m is None:
            self.add_row({column: 1}, upper=0, condition=(switch, 0))
        else:
            self.add_row({column: 1, switch: -big_m}, upper=0)
        return switch

    def objective(self, point: list[Number]) -> Number:
        return sum((c.cost * x for c, x in zip(self.columns, point) if x), ZERO) + self.constant

    @property
    def fixed_objective(self) -> Number:
        """The constant, and the cost of the fixed columns."""
        fixed = (c for c in self.columns if c.lower == c.upper and not c.semi)
        return self.constant + sum(c.cost * Rational(c.lower) for c in fixed)

    @property
    def sign(self) -> int:
        """Turns an objective into that of the file, and back."""
        return -1 if self.maximize else 1

    @property
    def is_linear_program(self) -> bool:
        return not self.sets and not any(c.integer or c.semi for c in self.columns)


def magnitude(number: Number) -> Number:
    return -number if number < 0 else number


def decimal(number: Bound) -> str:
    """Raises Inexact unless the number is a terminating decimal."""
    if isinstance(number, float):
        return {inf: "+inf", -inf: "-inf"}[number]
    if number.denominator == 1:
        return str(number)
    quotient = EXACT_DECIMALS.divide(int(number.numerator), int(number.denominator))
    return EXACT_DECIMALS.to_sci_string(quotient)


def signed(number: Number) -> str:
    return f"- {decimal(-number)}" if number < 0 else f"+ {decimal(number)}"


def row_text(row: Row) -> str:
    terms = " ".join(f"{signed(a)} x{j}" for j, a in row.entries.items()) or "0 x0"
    condition = "x{} = {} -> ".format(*row.condition) if row.condition else ""
    if row.lower == row.upper:
        return f"{condition}{terms} = {decimal(row.upper)}"
    if row.lower == -inf:
        return f"{condition}{terms} <= {decimal(row.upper)}"
    if row.upper == inf:
        return f"{condition}{terms} >= {decimal(row.lower)}"
    return f"{condition}{decimal(row.lower)} <= {terms} <= {decimal(row.upper)}"


def as_lp(model: Model) -> str:
    """Column j is called xj."""
    columns = list(enumerate(model.columns))
    objective = [f"{signed(model.sign * c.cost)} x{j}" for j, c in columns]
    if model.constant:
        objective.append(signed(model.sign * model.constant))
    sections = {
        "Maximize" if model.maximize else "Minimize": [f"obj: {' '.join(objective)}"],
        "Subject To": [f"r{i}: {row_text(row)}" for i, row in enumerate(model.rows)],
        "Bounds": [
            f"{decimal(c.lower)} <= x{j} <= {decimal(c.upper)}"
            for j, c in columns
            if not c.is_binary and (c.lower, c.upper) != (0, inf)
        ],
        "Binaries": [f"x{j}" for j, c in columns if c.is_binary],
        "Generals": [f"x{j}" for j, c in columns if c.integer and not c.is_binary],
        "Semi-Continuous": [f"x{j}" for j, c in columns if c.semi],
        "SOS": [
            f"s{k}: S{width}:: " + " ".join(f"x{j}:{place}" for place, j in enumerate(members, 1))
            for k, (width, members) in enumerate(model.sets)
        ],
    }
    parts = ["\n ".join([title, *lines]) for title, lines in sections.items() if lines]
    return "\n".join([*parts, "End", ""])
