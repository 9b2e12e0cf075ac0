"""Small random LPs and MIPs. All data are dyadic, so that a float holds them exactly."""

import random
from dataclasses import dataclass, field, replace
from math import inf

FAMILIES = ("lp", "mixed", "integer", "big-m", "scaled-lp", "scaled-mixed")


@dataclass
class Column:
    cost: float
    lower: float
    upper: float
    integer: bool


@dataclass
class Row:
    entries: dict[int, float]
    lower: float
    upper: float


@dataclass
class Model:
    """A minimization."""

    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def random_column(rng: random.Random, integer: bool) -> tuple[Column, float]:
    """A column and a value that it may take."""
    cost = rng.choice([0, rng.randint(-20, 20), rng.randint(-20, 20), rng.randint(-80, 80) / 8])
    if integer and rng.random() < 0.55:
        return Column(cost, 0, 1, True), rng.randint(0, 1)
    lower = rng.choice([0, 0, rng.randint(-9, 5)])
    upper = lower + rng.choice([0, 1, 2, 3, 5, 8, 20, 100])
    value = rng.randint(lower, upper) if integer else rng.randint(4 * lower, 4 * upper) / 4
    slack = rng.choice([0, 0, 0, 0.5])
    column = Column(cost, lower - slack, upper + slack, integer)
    if rng.random() < 0.15:
        column.upper = inf
    if rng.random() < 0.07:
        column.lower = -inf
    return column, value


def random_entries(rng: random.Random, model: Model) -> dict[int, float]:
    count = len(model.columns)
    if model.rows and rng.random() < 0.15:  # Parallel to another row, or nearly.
        factor = rng.choice([-2, -1, 1, 3])
        entries = {j: factor * a for j, a in rng.choice(model.rows).entries.items()}
        return entries | ({rng.randrange(count): 1} if rng.random() < 0.5 else {})
    support = rng.sample(range(count), min(count, rng.choice([1, 2, 2, 3, 3, 4, 6, count])))
    largest = rng.choice([1, 1, 5, 30])
    signs = rng.choice([[1], [1, -1]])
    return {j: rng.choice(signs) * rng.randint(1, largest) for j in support}


def add_row(rng: random.Random, model: Model, point: list[float], miss: int) -> None:
    """A row that the point satisfies, and that is then moved by `miss`."""
    entries = random_entries(rng, model)
    activity = sum(a * point[j] for j, a in entries.items()) + miss
    below, above = (rng.choice([0, 0.5, 1, 4, 15]) for _ in range(2))
    sides = [(-inf, above), (-below, inf), (-inf, above), (-below, inf), (-below, above), (0, 0)]
    lower, upper = rng.choice(sides)
    model.rows.append(Row(entries, activity + lower, activity + upper))


def add_fixed_charges(rng: random.Random, model: Model) -> None:
    for j in rng.sample(range(len(model.columns)), len(model.columns) // 2):
        switch = len(model.columns)
        if rng.random() < 0.6:  # Then no bound tells presolve a smaller M.
            column = model.columns[j]
            column.cost, column.upper = abs(column.cost), inf
        model.columns.append(Column(rng.randint(1, 200), 0, 1, True))
        model.rows.append(Row({j: 1, switch: -(10 ** rng.randint(3, 9))}, -inf, 0))


def rescaled(rng: random.Random, model: Model, exponent: int) -> Model:
    """The same problem with rows and continuous columns multiplied by powers of two."""

    def factor() -> float:
        return 2.0 ** rng.randint(-exponent, exponent)

    units = [1 if column.integer else factor() for column in model.columns]
    scaled = Model()
    for c, unit in zip(model.columns, units):
        scaled.columns.append(Column(c.cost * unit, c.lower / unit, c.upper / unit, c.integer))
    for row in model.rows:
        scale = factor()
        entries = {j: a * units[j] * scale for j, a in row.entries.items()}
        scaled.rows.append(Row(entries, row.lower * scale, row.upper * scale))
    return scaled


def permuted(rng: random.Random, model: Model) -> Model:
    order = rng.sample(range(len(model.columns)), len(model.columns))
    place = {j: k for k, j in enumerate(order)}
    rows = [replace(r, entries={place[j]: a for j, a in r.entries.items()}) for r in model.rows]
    return Model([model.columns[j] for j in order], rng.sample(rows, len(rows)))


def family_of(number: int) -> str:
    return FAMILIES[number // 2 % len(FAMILIES)]


def generate(number: int) -> Model:
    """An odd number gives a permuted and rescaled twin of the model before it."""
    rng = random.Random(number // 2)
    family = family_of(number)
    integer_share = 0 if family.endswith("lp") else 1 if family == "integer" else 0.6
    drawn = [random_column(rng, rng.random() < integer_share) for _ in range(rng.randint(2, 24))]
    model = Model([column for column, _ in drawn])
    misses = [0] if rng.random() < 0.8 else [0, 0, -3, -1, 1, 7]
    for _ in range(rng.randint(1, 18)):
        add_row(rng, model, [value for _, value in drawn], rng.choice(misses))
    if family == "big-m":
        add_fixed_charges(rng, model)
    if family.startswith("scaled"):
        model = rescaled(rng, model, rng.choice([6, 10, 14]))
    return permuted(rng, rescaled(rng, model, 3)) if number % 2 else model


def as_mps(model: Model) -> str:
    """Column j is called xj."""
    rows, sides, ranges, entries, bounds = [], [], [], [], []
    for i, row in enumerate(model.rows):
        kind = "E" if row.lower == row.upper else "L" if row.lower == -inf else "G"
        rows.append(f" {kind} r{i}")
        sides.append(f" rhs r{i} {row.upper if kind == 'L' else row.lower}")
        if kind == "G" and row.upper < inf:
            ranges.append(f" range r{i} {row.upper - row.lower}")
    for j, column in enumerate(model.columns):
        lines = [f" x{j} cost {column.cost}"]
        lines += [f" x{j} r{i} {r.entries[j]}" for i, r in enumerate(model.rows) if j in r.entries]
        if column.integer:
            lines = [" m 'MARKER' 'INTORG'", *lines, " m 'MARKER' 'INTEND'"]
        entries += lines
        bounds.append(
            f" LO bound x{j} {column.lower}" if column.lower > -inf else f" MI bound x{j}"
        )
        bounds.append(f" UP bound x{j} {column.upper}" if column.upper < inf else f" PL bound x{j}")
    lines = ["NAME random", "ROWS", " N cost", *rows, "COLUMNS", *entries, "RHS", *sides]
    return "\n".join([*lines, "RANGES", *ranges, "BOUNDS", *bounds, "ENDATA", ""])
