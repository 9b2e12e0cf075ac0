"""Changes that keep a model's optimal objective."""

from dataclasses import replace
from random import Random

from model import Bound, Model, OrderedSet, Rational, Row


def times(bound: Bound, factor: Rational) -> Bound:
    return bound if isinstance(bound, float) else bound * factor


def rescaled(rng: Random, model: Model, base: int, exponent: int) -> Model:
    """Rows and continuous columns are multiplied by powers of the base."""

    def factor() -> Rational:
        return Rational(base) ** rng.randint(-exponent, exponent)

    units = [Rational(1) if column.integer else factor() for column in model.columns]
    scaled = replace(model, columns=[], rows=[])
    for c, unit in zip(model.columns, units):
        lower, upper = times(c.lower, 1 / unit), times(c.upper, 1 / unit)
        scaled.columns.append(replace(c, cost=c.cost * unit, lower=lower, upper=upper))
    for row in model.rows:
        scale = factor()
        lower, upper = times(row.lower, scale), times(row.upper, scale)
        scaled.add_row(
            {j: a * units[j] * scale for j, a in row.entries.items()}, lower, upper, row.condition
        )
    if model.known_optimum:
        scaled.known_optimum = [x / unit for x, unit in zip(model.known_optimum, units)]
    return scaled


def complemented(rng: Random, model: Model) -> Model:
    """Half of the binaries y become 1 - y, which moves their big Ms into the sides."""
    members = {j for ordered in model.sets for j in ordered.columns}
    flipped = {
        j
        for j, column in enumerate(model.columns)
        if column.is_binary and j not in members and rng.random() < 0.5
    }
    result = replace(model, rows=[])
    result.constant += sum(model.columns[j].cost for j in flipped)
    result.columns = [
        replace(c, cost=-c.cost) if j in flipped else c for j, c in enumerate(model.columns)
    ]
    for row in model.rows:
        shift = sum(a for j, a in row.entries.items() if j in flipped)
        lower, upper = (b if isinstance(b, float) else b - shift for b in (row.lower, row.upper))
        condition = row.condition
        if condition and condition[0] in flipped:
            condition = (condition[0], 1 - condition[1])
        entries = {j: -a if j in flipped else a for j, a in row.entries.items()}
        result.add_row(entries, lower, upper, condition)
    if model.known_optimum:
        result.known_optimum = [
            1 - x if j in flipped else x for j, x in enumerate(model.known_optimum)
        ]
    return result


def renumbered(model: Model, place: list[int]) -> tuple[list[Row], list[OrderedSet]]:
    """The rows and sets, where column j has moved to place[j]."""
    rows = [
        Row(
            {place[j]: a for j, a in row.entries.items()},
            row.lower,
            row.upper,
            (place[row.condition[0]], row.condition[1]) if row.condition else None,
        )
        for row in model.rows
    ]
    return rows, [OrderedSet(width, [place[j] for j in members]) for width, members in model.sets]


def permuted(rng: Random, model: Model) -> Model:
    place = rng.sample(range(len(model.columns)), len(model.columns))
    order = sorted(range(len(place)), key=place.__getitem__)
    rows, sets = renumbered(model, place)
    rng.shuffle(rows)
    optimum = model.known_optimum and [model.known_optimum[j] for j in order]
    columns = [model.columns[j] for j in order]
    return replace(model, columns=columns, rows=rows, sets=sets, known_optimum=optimum)
