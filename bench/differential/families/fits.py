"""Classification with big Ms, and polynomial fits, which are ill-conditioned."""

from math import inf, sin
from random import Random

from model import Model, Number, Rational

from .draws import fixed_point, power_of_ten, rounded


def margins(rng: Random) -> Model:
    """A line separates two classes with a small margin, but for points that are paid for."""
    model = Model()
    reach = rng.choice([1, 100, inf, inf])
    intercept, *slopes = (model.add_column(0, -reach, reach) for _ in range(rng.randint(2, 3)))
    big_m, margin = power_of_ten(rng, 3, 7), power_of_ten(rng, -4, -2)
    for _ in range(rng.randint(6, 13)):
        side = rng.choice([-1, 1])
        entries: dict[int, Number] = {j: fixed_point(rng, -10, 10, 1) for j in slopes}
        entries |= {intercept: side, model.add_binary(rng.randint(1, 5)): big_m}
        model.add_row(entries, margin)
    return model


def powers(coefficients: list[int], x: Rational) -> dict[int, Number]:
    return {j: x**degree for degree, j in enumerate(coefficients)}


def minimax(rng: Random) -> Model:
    """The polynomial of degree up to 13 with the least largest error on [0, 1], where switches
    may drop an outlier."""
    model = Model()
    coefficients = [model.add_column(0, -inf) for _ in range(rng.randint(4, 14))]
    error = model.add_column(1)
    count = rng.randint(3 * len(coefficients) // 2, 2 * len(coefficients)) + 2
    droppable = rng.sample(range(count), rng.choice([0, 2, 3, 4]))
    big_m, frequency = power_of_ten(rng, 2, 6), rng.uniform(1, 6)
    switches = []
    for k, step in enumerate(sorted(rng.sample(range(1, 51), count))):
        x = Rational(step, 50)
        y = rounded(sin(frequency * float(x)) + rng.gauss(0, 0.1), 4)
        slack: dict[int, Number] = {error: 1}
        if k in droppable:
            switches.append(model.add_binary())
            slack[switches[-1]] = big_m
        model.add_row(powers(coefficients, x) | {j: -a for j, a in slack.items()}, upper=y)
        model.add_row(powers(coefficients, x) | slack, lower=y)
    if switches:
        model.add_row(dict.fromkeys(switches, 1), upper=1)
    return model


def least_deviations(rng: Random) -> Model:
    """The polynomial with few terms and the least sum of errors, where powers reach 1e10."""
    model = Model()
    coefficients = [model.add_column(0, -inf) for _ in range(rng.randint(3, 6))]
    widest, big_m = rng.choice([10, 30, 100]), power_of_ten(rng, 2, 4)
    for _ in range(len(coefficients) + rng.randint(1, 4)):
        x = fixed_point(rng, 1, widest, 1)
        y = rounded(100 * sin(4 * float(x) / widest) + rng.gauss(0, 10), 2)
        errors: dict[int, Number] = {model.add_column(1): 1, model.add_column(1): -1}
        model.add_row(powers(coefficients, x) | errors, y, y)
    switched = coefficients[-4:]
    switches = [model.add_switch(j, 0, big_m) for j in switched]
    for j, switch in zip(switched, switches):
        model.add_row({j: 1, switch: big_m}, lower=0)
    model.add_row(dict.fromkeys(switches, 1), upper=rng.randint(1, len(switches) - 1))
    return model
