"""Random LPs and MIPs around a point that satisfies most of them."""

from math import inf
from random import Random

from model import Bound, Column, Model, Number, Rational, magnitude

from .disguises import rescaled
from .draws import fixed_point, power_of_ten

HALF = Rational(1, 2)


def random_column(rng: Random, integer: bool, places: int) -> tuple[Column, Number]:
    """A column and a value that it may take."""
    fraction = fixed_point(rng, -10, 10, places) if places else Rational(rng.randint(-80, 80), 8)
    costs: list[Number] = [0, rng.randint(-20, 20), rng.randint(-20, 20), fraction]
    cost = rng.choice(costs)
    if integer and rng.random() < 0.55:
        return Column(cost, 0, 1, True), rng.randint(0, 1)
    lower = rng.choice([0, 0, rng.randint(-9, 5)])
    upper = lower + rng.choice([0, 1, 2, 3, 5, 8, 20, 100])
    parts = 1 if integer else 10 if places else 4
    value = Rational(rng.randint(parts * lower, parts * upper), parts)
    slack = HALF if rng.random() < 0.25 else 0
    column = Column(cost, lower - slack, upper + slack, integer)
    if rng.random() < 0.15:
        column.upper = inf
    if rng.random() < 0.07:
        column.lower = -inf
    return column, value


def random_entries(rng: Random, model: Model, places: int = 0) -> dict[int, Number]:
    count = len(model.columns)
    if model.rows and rng.random() < 0.15:  # Parallel to another row, or nearly.
        factor = rng.choice([-2, -1, 1, 3]) * (Rational(rng.randint(1, 19), 10) if places else 1)
        entries = {j: factor * a for j, a in rng.choice(model.rows).entries.items()}
        if rng.random() < 0.5:
            entries[rng.randrange(count)] = 1
        return entries
    support = rng.sample(range(count), min(count, rng.choice([1, 2, 2, 3, 3, 4, 6, count])))
    unit = 10**places
    largest = rng.choice([1, 1, 5, 30]) * unit
    signs = rng.choice([[1], [1, -1]])
    return {j: Rational(rng.choice(signs) * rng.randint(1, largest), unit) for j in support}


def random_sides(rng: Random, activity: Number) -> tuple[Bound, Bound]:
    slacks: list[Number] = [0, HALF, 1, 4, 15]
    lower, upper = activity - rng.choice(slacks), activity + rng.choice(slacks)
    one_sided: list[tuple[Bound, Bound]] = [(-inf, upper), (lower, inf)]
    return rng.choice([*one_sided, *one_sided, (lower, upper), (activity, activity)])


def around_a_point(
    rng: Random, integer_share: float, columns: int = 24, rows: int = 18, places: int = 0
) -> tuple[Model, list[Number]]:
    """Without decimal places the data are dyadic, so that doubles hold them exactly. In one model
    of five, rows are moved away from the point."""
    count = rng.randint(2, columns)
    drawn = [random_column(rng, rng.random() < integer_share, places) for _ in range(count)]
    model, point = Model([column for column, _ in drawn]), [value for _, value in drawn]
    shifts = [0] if rng.random() < 0.8 else [0, 0, -3, -1, 1, 7]
    for _ in range(rng.randint(1, rows)):
        entries = random_entries(rng, model, places)
        activity = sum(a * point[j] for j, a in entries.items())
        model.add_row(entries, *random_sides(rng, activity + rng.choice(shifts)))
    return model, point


def sometimes_rescaled(rng: Random, model: Model) -> Model:
    return rescaled(rng, model, 2, 3) if rng.random() < 0.5 else model


def lp(rng: Random) -> Model:
    return sometimes_rescaled(rng, around_a_point(rng, 0)[0])


def mixed(rng: Random) -> Model:
    return sometimes_rescaled(rng, around_a_point(rng, 0.6)[0])


def integer(rng: Random) -> Model:
    return sometimes_rescaled(rng, around_a_point(rng, 1)[0])


def big_m(rng: Random) -> Model:
    model, _ = around_a_point(rng, 0.6)
    for j in rng.sample(range(len(model.columns)), len(model.columns) // 2):
        if rng.random() < 0.6:  # Then no bound tells presolve a smaller M.
            column = model.columns[j]
            column.cost, column.upper = magnitude(column.cost), inf
        model.add_switch(j, rng.randint(1, 200), power_of_ten(rng, 3, 9))
    return sometimes_rescaled(rng, model)


def scaled_lp(rng: Random) -> Model:
    return rescaled(rng, around_a_point(rng, 0)[0], 2, rng.choice([6, 10, 14]))


def scaled_mixed(rng: Random) -> Model:
    return rescaled(rng, around_a_point(rng, 0.6)[0], 2, rng.choice([6, 10, 14]))


def decimal(rng: Random) -> Model:
    """Rows that are tight or parallel as written, but not as doubles."""
    share = rng.choice([0, 0.5, 0.5, 1])
    model, _ = around_a_point(rng, share, columns=16, rows=12, places=rng.randint(1, 2))
    return rescaled(rng, model, 10, 2) if rng.random() < 0.3 else model


def near_miss(rng: Random) -> Model:
    """Rows that are tight at a point, and the reverse of a positive combination of them, moved a
    little: the model is barely infeasible, or barely feasible."""
    model = Model()
    point: list[Number] = []
    for _ in range(rng.randint(2, 5)):
        whole = rng.random() < 0.3
        value = fixed_point(rng, -200, 200, 0 if whole else 3)
        lower, upper = value // 1 - rng.randint(0, 90), value // 1 + rng.randint(1, 90)
        model.columns.append(Column(rng.choice([0, rng.randint(-9, 9)]), lower, upper, whole))
        point.append(value)
    combination: dict[int, Number] = dict.fromkeys(range(len(point)), 0)
    for _ in range(rng.randint(1, len(point))):
        entries: dict[int, Number] = {j: fixed_point(rng, -100, 100, 2) for j in combination}
        model.add_row(entries, upper=sum(a * point[j] for j, a in entries.items()))
        weight = Rational(rng.randint(1, 30), 10)
        combination = {j: a + weight * entries[j] for j, a in combination.items()}
    shift = rng.randint(-5, 9) * power_of_ten(rng, -8, -4)
    model.add_row(combination, lower=sum(a * point[j] for j, a in combination.items()) + shift)
    return model
