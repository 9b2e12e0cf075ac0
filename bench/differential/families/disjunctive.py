"""Indicator rows, ordered sets and semi-continuous columns."""

from itertools import combinations
from math import inf
from random import Random

from model import Bound, Model, Number, OrderedSet, magnitude

from .disguises import rescaled
from .draws import fixed_point, power_of_ten
from .unstructured import around_a_point, random_entries, random_sides


def base(rng: Random) -> tuple[Model, list[Number]]:
    share, places = rng.choice([0, 0.4, 0.8]), rng.choice([0, 0, 1])
    return around_a_point(rng, share, columns=16, rows=10, places=places)


def in_other_units(rng: Random, model: Model) -> Model:
    return rescaled(rng, model, 2, rng.choice([0, 0, 0, 3, 3, 8]))


def add_indicators(rng: Random, model: Model, point: list[Number], count: int) -> None:
    """Switches may be shared, act on both values, and stand in their own row."""
    for _ in range(count):
        switches = [j for j, column in enumerate(model.columns) if column.is_binary]
        if not switches or rng.random() < 0.6:
            switches = [model.add_binary(rng.randint(-30, 30))]
            point.append(rng.randint(0, 1))
        switch, on = rng.choice(switches), rng.randint(0, 1)
        entries = random_entries(rng, model)
        shift = 0 if point[switch] == on else rng.randint(-9, 9)
        lower, upper = random_sides(rng, sum(a * point[j] for j, a in entries.items()) + shift)
        model.add_row(entries, lower, upper if lower in (-inf, upper) else inf, (switch, on))


def add_sets(rng: Random, model: Model, count: int) -> None:
    """Sets may overlap, and hold integers and columns that are negative or unbounded."""
    for _ in range(count):
        size = rng.randint(2, min(5, len(model.columns)))
        members = rng.sample(range(len(model.columns)), size)
        model.sets.append(OrderedSet(rng.randint(1, 2), members))
        for column in (model.columns[j] for j in members if rng.random() < 0.9):
            column.lower, column.upper = min(column.lower, 0), max(column.upper, 0)


def add_semis(rng: Random, model: Model, point: list[Number], count: int) -> None:
    """The range lies on the side of zero where the point is."""
    candidates = [j for j, column in enumerate(model.columns) if not column.is_binary]
    for j in rng.sample(candidates, min(count, len(candidates))):
        column, size = model.columns[j], magnitude(point[j])
        least = max(size - rng.randint(0, 3), fixed_point(rng, 1, 2, rng.randint(0, 1)))
        widths: list[Number] = [0, 3, 10, 40, power_of_ten(rng, 3, 9)]
        most: Bound = inf if rng.random() < 0.15 else max(least, size) + rng.choice(widths)
        column.semi = True
        column.lower, column.upper = (least, most) if point[j] >= 0 else (-most, -least)


def loosen(rng: Random, model: Model) -> None:
    """Most rows come to hold at zero too, or else few models with sets would be feasible."""
    for row in model.rows:
        if rng.random() < 0.7:
            row.lower, row.upper = min(row.lower, 0), max(row.upper, 0)


def switched_demands(rng: Random) -> Model:
    model = Model()
    amounts = [model.add_column(rng.randint(1, 9)) for _ in range(rng.randint(3, 6))]
    unit = power_of_ten(rng, -2, 7)
    for j in amounts:
        model.add_switch(j, rng.randint(10, 99) * unit, None)
        model.add_row({k: 1 for k in rng.sample(amounts, 2)}, rng.randint(1, 20) * unit)
    return model


def indicator(rng: Random) -> Model:
    if rng.random() < 0.15:
        return switched_demands(rng)
    model, point = base(rng)
    add_indicators(rng, model, point, rng.randint(1, 6))
    return in_other_units(rng, model)


def interpolation(rng: Random) -> Model:
    """Piecewise-linear costs whose arguments have a given sum."""
    model = Model()
    total: dict[int, Number] = {}
    target: Number = 0
    unit = power_of_ten(rng, -1, 5)
    for _ in range(rng.randint(1, 3)):
        breakpoints = sorted(rng.sample(range(40), rng.randint(3, 6)))
        weights = [model.add_column(fixed_point(rng, -50, 500, 1)) for _ in breakpoints]
        model.add_row(dict.fromkeys(weights, 1), 1, 1)
        model.sets.append(OrderedSet(2, weights))
        total |= {j: unit * x for j, x in zip(weights, breakpoints)}
        target += unit * fixed_point(rng, breakpoints[0], breakpoints[-1], 1)
    model.add_row(total, target, rng.choice([target, inf]))
    return model


def sos(rng: Random) -> Model:
    if rng.random() < 0.2:
        return interpolation(rng)
    model, point = base(rng)
    loosen(rng, model)
    add_sets(rng, model, rng.randint(1, 3))
    if rng.random() < 0.2:
        add_semis(rng, model, point, 2)
        add_indicators(rng, model, point, 2)
    return in_other_units(rng, model)


def semi(rng: Random) -> Model:
    model, point = base(rng)
    if rng.random() < 0.5:
        loosen(rng, model)
    add_semis(rng, model, point, rng.randint(1, 6))
    return in_other_units(rng, model)


def schedule(rng: Random) -> Model:
    """Jobs with decimal durations on one machine, each pair ordered by a switch and a big M."""
    model = Model()
    big_m = power_of_ten(rng, 3, 9)
    durations = [fixed_point(rng, 1, 30, 2) for _ in range(rng.randint(3, 4))]
    starts = [model.add_column(rng.randint(1, 9), fixed_point(rng, 0, 20, 2)) for _ in durations]
    for first, second in combinations(range(len(starts)), 2):
        before = model.add_binary()
        gap = {starts[second]: 1, starts[first]: -1}
        model.add_row({**gap, before: -big_m}, durations[first] - big_m)
        model.add_row({**gap, before: -big_m}, upper=-durations[second])
    return model
