"""Models whose numbers differ in size by many powers of ten."""

from dataclasses import replace
from math import inf
from random import Random

from exact import solve_exactly
from model import Model, Number, Rational

from .draws import fixed_point, power_of_ten
from .unstructured import around_a_point


def tiny_costs(rng: Random) -> Model:
    """Suppliers with fixed charges and unit costs of 1e-7 to 1e-12 meet demands of up to 1e10.
    Stock may pass from one period to the next."""
    model = Model()
    unit_cost, quantity = power_of_ten(rng, -12, -8), power_of_ten(rng, 5, 8)
    charge = unit_cost * quantity * rng.choice([1, 10])
    periods = rng.randint(1, 3)
    stock: dict[int, Number] = {}
    for _ in range(periods):
        demand = rng.randint(10, 99) * quantity
        balance = stock
        for _ in range(rng.randint(2, 4 if periods == 1 else 2)):
            capacity = rng.randint(60, 300) * quantity
            amount = model.add_column(fixed_point(rng, 1, 10, 2) * unit_cost)
            balance[amount] = 1
            style = rng.choice(["big-m", "big-m", "indicator", "semi"])
            if style == "semi":
                column = model.columns[amount]
                column.semi, column.lower, column.upper = True, capacity / 5, capacity
            else:
                model.add_switch(
                    amount, rng.randint(1, 40) * charge, capacity if style == "big-m" else None
                )
        if rng.random() < 0.3:
            balance[model.add_column(power_of_ten(rng, -3, 3))] = 1  # A shortage.
        stock = {}
        if periods > 1:
            kept = model.add_column(fixed_point(rng, 0, 2, 1) * unit_cost, 0, 80 * quantity)
            balance[kept], stock[kept] = -1, 1
        model.add_row(balance, demand, demand)
    return model


def penalty(rng: Random) -> Model:
    """Tiny profits on huge quantities, beside a large penalty for exceeding a capacity."""
    model = Model()
    profit, quantity = power_of_ten(rng, -12, -7), power_of_ten(rng, 5, 8)
    amounts = [
        model.add_column(-fixed_point(rng, 1, 10, 1) * profit) for _ in range(rng.randint(2, 7))
    ]
    excess = model.add_column(power_of_ten(rng, 0, 6))
    for _ in range(rng.randint(1, 4)):
        entries: dict[int, Number] = {j: rng.randint(0, 9) for j in amounts}
        entries[excess] = rng.choice([-1, -1, 0])
        model.add_row(entries, upper=rng.randint(10, 99) * quantity)
    model.add_row(dict.fromkeys(amounts, 1), upper=30 * quantity)
    for j in rng.sample(amounts, rng.randint(0, 2)):
        model.add_switch(j, rng.randint(1, 60) * profit * quantity, 30 * quantity)
    return model


def close_weights(rng: Random) -> Model:
    model = Model()
    items = [model.add_binary(-rng.randint(100, 999)) for _ in range(rng.randint(4, 9))]
    capacity = 100 * rng.randint(2, len(items) - 1) + fixed_point(rng, -1, 1, 2) / 2
    model.add_row({j: 100 + fixed_point(rng, -1, 1, 2) / 2 for j in items}, upper=capacity)
    return model


def constant(rng: Random) -> Model:
    """A constant of 1e7 to 1e15 in the objective, as such or as the cost of a fixed column."""
    if rng.random() < 0.4:
        model = close_weights(rng)
    else:
        model, _ = around_a_point(rng, rng.choice([0, 0.6, 1]), columns=14, rows=8)
    size = rng.choice([-1, 1]) * rng.randint(1, 9) * power_of_ten(rng, 7, 14)
    style = rng.choice(["constant", "constant", "cost", "value"])
    if style == "constant":
        model.constant = size
    elif style == "cost":
        model.add_column(size, 1, 1)
    else:
        model.add_column(1000, size / 1000, size / 1000)
    return model


def large_integers(rng: Random) -> Model:
    """Integers of up to 1e8. In half of the models the objective is small, so that a single unit
    counts."""
    model = Model()
    size = 10 ** rng.randint(6, 8)
    point = [rng.randint(size // 20, size // 2) for _ in range(rng.randint(2, 7))]
    for _ in point:
        model.add_integer(-fixed_point(rng, 1, 20, 2), 0, rng.choice([size, inf]))
    columns = range(len(point))
    model.add_row(dict.fromkeys(columns, 1), upper=sum(point) + rng.randint(0, size // 10))
    parts = rng.choice([1, 8, 10])
    for i in range(rng.randint(1, 4)):
        entries: dict[int, Number] = {
            j: Rational(rng.randint(-5 * parts, 25 * parts), parts)
            if rng.random() < 0.3
            else rng.randint(-5, 25)
            for j in rng.sample(columns, min(len(point), rng.randint(2, 4)))
        }
        activity = sum(a * point[j] for j, a in entries.items())
        if i == 0 and rng.random() < 0.4:
            model.add_row(entries, activity, activity)
        else:
            model.add_row(entries, upper=activity + rng.choice([0, 7, rng.randint(0, size)]))
    if rng.random() < 0.5:
        measure_from_the_relaxation(model)
    return model


def measure_from_the_relaxation(model: Model) -> None:
    """The objective becomes a column that a row ties to the loss against the relaxation."""
    relaxed = replace(model, columns=[replace(c, integer=False) for c in model.columns])
    point = solve_exactly(relaxed).point
    assert point is not None
    entries = {j: column.cost for j, column in enumerate(model.columns)}
    level = model.objective(point) // 1
    for column in model.columns:
        column.cost = 0
    model.add_row(entries | {model.add_column(1, -inf): -1}, upper=level)
