"""Models whose optimum is known without a search over them: by number theory, by dynamic
programming, by a planted certificate, or block by block. Most have some hundred columns."""

from collections.abc import Callable, Iterable
from itertools import combinations, pairwise, permutations, product
from math import dist, inf, lcm
from random import Random

from exact import solve_exactly
from model import Model, Number, OrderedSet, Rational

from .disguises import renumbered, rescaled
from .disjunctive import indicator, semi, sos
from .draws import fixed_point
from .unstructured import around_a_point

Move = tuple[int, int, int]  # A choice, its cost, and the state to which it leads.


def cheapest_path(
    stages: int, moves: Callable[[int, int], Iterable[Move]], last: int | None = None
) -> list[int]:
    """Dynamic programming from state 0 to the last state, or to any. `moves` takes a stage and a
    state. The result is the choice at each stage."""
    layers: list[dict[int, tuple[int, int, int]]] = [{0: (0, 0, 0)}]
    for stage in range(stages):
        layer: dict[int, tuple[int, int, int]] = {}
        for state, (spent, _, _) in layers[-1].items():
            for choice, cost, following in moves(stage, state):
                if following not in layer or spent + cost < layer[following][0]:
                    layer[following] = (spent + cost, state, choice)
        layers.append(layer)
    state = min(layers[-1], key=layers[-1].__getitem__) if last is None else last
    choices = []
    for layer in reversed(layers[1:]):
        _, state, choice = layer[state]
        choices.append(choice)
    return choices[::-1]


def remainders(rng: Random) -> Model:
    """The least or greatest number with given remainders. The solutions are one of them plus the
    multiples of the moduli's least common multiple."""
    count = rng.choice([2, 3, 3, 4, 4, 5, 5])
    moduli = rng.sample([11, 12, 13, 15, 17, 19, 23, 29, 31, 37, 41, 43], count)
    period = lcm(*moduli)
    least = rng.randrange(period)
    limit = rng.choice([None, least + least // 10, least + 2 * period, max(least - 1, 0)])
    greatest = limit is not None and rng.random() < 0.3
    model = Model()
    number = model.add_integer(-1 if greatest else 1, 0, inf if limit is None else limit)
    model.columns[number].integer = rng.random() < 0.8
    for modulus in moduli:
        model.add_row({number: 1, model.add_integer(): -modulus}, least % modulus, least % modulus)
    if limit is not None and limit < least:
        model.known_infeasible = True
    else:
        best = limit - (limit - least) % period if limit is not None and greatest else least
        model.known_optimum = [best, *(best // modulus for modulus in moduli)]
    return model


def knapsack(rng: Random) -> Model:
    """At most one item of each group, with profits that follow the weights."""
    model = Model()
    capacity, noise = rng.randint(150, 400), rng.choice([2, 10, 40])
    unit = rng.choice([Rational(1), Rational(1, 10)])
    groups: list[list[tuple[int, int, int]]] = []
    for _ in range(rng.randint(40, 70)):
        weights = [rng.randint(11, 70) for _ in range(rng.randint(1, 4))]
        costs = [-10 * weight - 30 - rng.randint(0, noise) for weight in weights]
        groups.append([(model.add_binary(c * unit), c, w) for c, w in zip(costs, weights)])
        if len(weights) > 1:
            model.add_row({j: 1 for j, _, _ in groups[-1]}, upper=1)
    model.add_row({j: w * unit for group in groups for j, _, w in group}, upper=capacity * unit)

    def moves(stage: int, load: int) -> list[Move]:
        fitting = [(j, cost, load + w) for j, cost, w in groups[stage] if load + w <= capacity]
        return [(-1, 0, load), *fitting]

    chosen = set(cheapest_path(len(groups), moves))
    model.known_optimum = [int(j in chosen) for j in range(len(model.columns))]
    return model


def lot_sizing(rng: Random) -> Model:
    """Production with set-ups, capacities and a store. For given set-ups it is a network flow,
    so whole amounts are optimal."""
    model = Model()
    store, by_indicator = rng.randint(8, 20), rng.random() < 0.25
    periods = [
        (rng.randint(0, 7), rng.randint(7, 16), rng.randint(1, 5), rng.randint(20, 70))
        for _ in range(rng.randint(15, 25) if by_indicator else rng.randint(30, 45))
    ]
    carried: dict[int, Number] = {}
    for demand, capacity, cost, charge in periods:
        made, kept = model.add_column(cost, 0, capacity), model.add_column(1, 0, store)
        model.add_switch(made, charge, None if by_indicator else capacity)
        model.add_row(carried | {made: 1, kept: -1}, demand, demand)
        carried = {kept: 1}

    def moves(stage: int, stock: int) -> Iterable[Move]:
        demand, capacity, cost, charge = periods[stage]
        for made in range(max(0, demand - stock), min(capacity, store + demand - stock) + 1):
            left = stock + made - demand
            yield made, cost * made + (charge if made else 0) + left, left

    model.known_optimum, stock = [], 0
    for made, (demand, *_) in zip(cheapest_path(len(periods), moves), periods):
        stock += made - demand
        model.known_optimum += [made, stock, int(made > 0)]
    return rescaled(rng, model, 10, 1) if rng.random() < 0.3 else model


def band(rng: Random) -> Model:
    """Packing, covering and knapsack rows on binaries that are at most six places apart, so that
    the last six values are the state of a dynamic program."""
    width, count = 6, rng.randint(80, 140)
    planted = [int(rng.random() < 0.3) for _ in range(count)]
    costs = [rng.randint(-30, -20) for _ in range(count)]
    model = Model()
    for cost in costs:
        model.add_binary(cost)
    # For each column the rows that end in it: coefficients by distance back, and the upper side.
    ending: list[list[tuple[dict[int, int], int]]] = [[] for _ in range(count)]
    largest = rng.choice([1, 9, 30, 30])
    for j in range(width, count):
        for _ in range(rng.randint(1, 2)):
            sign = rng.choice([1, 1, 1, 1, 1, -1])
            distances = [0, *rng.sample(range(1, width + 1), rng.randint(2, 6))]
            terms = {d: sign * rng.randint(1, largest) for d in distances}
            side = max(sum(a * planted[j - d] for d, a in terms.items()), sum(terms.values()) // 2)
            ending[j].append((terms, side))
            model.add_row({j - d: a for d, a in terms.items()}, upper=side)

    def moves(j: int, history: int) -> Iterable[Move]:
        for value in (0, 1):
            bits = 2 * history + value
            if all(
                sum([a for d, a in terms.items() if bits >> d & 1]) <= side
                for terms, side in ending[j]
            ):
                yield value, costs[j] * value, bits % 2**width

    model.known_optimum = list(cheapest_path(count, moves))
    return model


def piecewise(rng: Random) -> Model:
    """Piecewise-linear costs as SOS2 sets, with a whole total. All arguments but one are at
    breakpoints in some optimum, so all are whole."""
    model = Model()
    step = 2
    total: dict[int, Number] = {}
    curves = [[step * rng.randint(1, 500) for _ in range(5)] for _ in range(rng.randint(20, 40))]
    for curve in curves:
        weights = [model.add_column(cost) for cost in curve]
        model.add_row(dict.fromkeys(weights, 1), 1, 1)
        model.sets.append(OrderedSet(2, weights))
        total |= {j: step * k for k, j in enumerate(weights)}
    target = 2 * rng.randint(len(curves) // 2, 7 * len(curves) // 2) + 1
    model.add_row(total, target, target)

    def moves(stage: int, used: int) -> Iterable[Move]:
        curve = curves[stage]
        for x in range(min(4 * step, target - used) + 1):
            yield x, (curve[x // step] + curve[(x + 1) // step]) // 2, used + x

    amounts = cheapest_path(len(curves), moves, target)
    model.known_optimum = [
        Rational(max(0, step - abs(x - step * k)), step) for x in amounts for k in range(5)
    ]
    return model


def tour(rng: Random) -> Model:
    """A travelling salesman whose subtours are forbidden by the cities' positions, with big Ms or
    indicator rows. The dynamic program's state is the set of cities seen, and the last of them."""
    model = Model()
    count, by_indicator = rng.randint(9, 11), rng.random() < 0.25
    places = [(rng.randint(0, 99), rng.randint(0, 99)) for _ in range(count)]
    cities = range(count)
    lengths = {(a, b): round(dist(places[a], places[b])) for a, b in permutations(cities, 2)}
    arcs = {arc: model.add_binary(length) for arc, length in lengths.items()}
    positions = [model.add_column(0, min(a, 1), count - 1 if a else 0) for a in cities]
    for city, end in product(cities, (0, 1)):
        model.add_row({j: 1 for arc, j in arcs.items() if arc[end] == city}, 1, 1)
    for a, b in permutations(cities[1:], 2):
        later: dict[int, Number] = {positions[b]: 1, positions[a]: -1}
        if by_indicator:
            model.add_row(later, 1, condition=(arcs[a, b], 1))
        else:
            model.add_row(later | {arcs[a, b]: -count}, 1 - count)

    def moves(_: int, state: int) -> list[Move]:
        seen, a = divmod(state, count)
        unseen = [b for b in cities[1:] if not seen >> b & 1] or [0]
        return [(b, lengths[a, b], (seen | 1 << b) * count + b) for b in unseen]

    order = [0, *cheapest_path(count, moves)]
    used = set(pairwise(order))
    model.known_optimum = [*(int(arc in used) for arc in arcs), *map(order.index, cities)]
    return model


def location(rng: Random) -> Model:
    """Each customer is assigned to an open site, with one weak row for each site. Enumeration of
    the open sites gives the optimum."""
    model = Model()
    sites, customers = range(rng.randint(7, 9)), range(rng.randint(15, 30))
    charges = [rng.randint(100, 200) for _ in sites]
    costs = [[rng.randint(10, 99) for _ in sites] for _ in customers]
    add = rng.choice([model.add_column, model.add_integer])
    shares = [[add(cost, 0, 1) for cost in row] for row in costs]
    demands = [rng.randint(1, 9) for _ in customers]
    for row in shares:
        model.add_row(dict.fromkeys(row, 1), 1, 1)
    for site in sites:
        served: dict[int, Number] = {row[site]: demand for row, demand in zip(shares, demands)}
        model.add_row(served | {model.add_binary(charges[site]): -sum(demands)}, upper=0)

    def total(opened: tuple[int, ...]) -> int:
        return sum(charges[s] for s in opened) + sum(min(row[s] for s in opened) for row in costs)

    best = min((opened for size in sites for opened in combinations(sites, size + 1)), key=total)
    nearest = [min(best, key=row.__getitem__) for row in costs]
    model.known_optimum = [int(site == chosen) for chosen in nearest for site in sites]
    model.known_optimum += [int(site in best) for site in sites]
    return model


def certificate(rng: Random) -> Model:
    """A point and multipliers are drawn first. The sides and the costs c = Aᵀy + d then make them
    satisfy the optimality conditions of the relaxation. Many of y and d are zero, so that the
    relaxation has other optima, which are fractional."""
    model = Model()
    integer_share, places = rng.choice([0, 0.5, 1]), rng.choice([0, 1])
    point: list[Number] = []
    for _ in range(rng.randint(100, 300)):
        upper = rng.choice([1, 1, 4, 20])
        value = rng.choice([0, upper, rng.randint(0, upper)])
        reduced_cost = rng.randint(0, 9) * (1 if value == 0 else -1 if value == upper else 0)
        add = model.add_integer if rng.random() < integer_share else model.add_column
        add(reduced_cost, 0, upper)
        point.append(value)
    for _ in range(rng.randint(len(point) // 3, len(point))):
        support = rng.sample(range(len(point)), rng.randint(2, 7))
        entries: dict[int, Number] = {j: fixed_point(rng, -9, 9, places) for j in support}
        activity = sum(a * point[j] for j, a in entries.items())
        multiplier = fixed_point(rng, 0, 5, places) if rng.random() < 0.5 else 0
        slack = 0 if multiplier else rng.randint(0, 6)
        model.add_row(entries, activity - slack, activity if rng.random() < 0.15 else inf)
        for j, a in entries.items():
            model.columns[j].cost += multiplier * a
    model.known_optimum = point
    return rescaled(rng, model, 2, 6) if rng.random() < 0.3 else model


def small_block(rng: Random) -> Model:
    return around_a_point(rng, rng.choice([0.6, 1]), columns=10, rows=6)[0]


def glued(rng: Random) -> Model:
    """Small models side by side, each solved exactly. Rows across them that their optima satisfy
    keep the optimum, and so does adding one block's equation to another's row."""
    model = Model()
    point: list[Number] = []
    size = rng.randint(100, 200)
    draws = rng.choice([[small_block], [small_block, small_block, indicator, sos, semi]])
    while len(point) < size:
        block = rng.choice(draws)(rng)
        optimum = solve_exactly(block).point
        if optimum is None or not all(-1000 <= x <= 1000 for x in optimum):
            continue
        rows, sets = renumbered(block, list(range(len(point), len(point) + len(optimum))))
        model.columns += block.columns
        model.rows += rows
        model.sets += sets
        point += optimum
    equations = [row for row in model.rows if row.lower == row.upper and not row.condition]
    inequalities = [row for row in model.rows if row.lower != row.upper]
    for row, equation in zip(rng.sample(inequalities, len(inequalities) // 4), equations):
        terms = row.entries | {j: row.entries.get(j, 0) + a for j, a in equation.entries.items()}
        row.entries = {j: a for j, a in terms.items() if a}
        row.lower, row.upper = (
            side if isinstance(side, float) else side + Rational(equation.lower)
            for side in (row.lower, row.upper)
        )
    for _ in range(rng.randint(3, 12)):
        entries: dict[int, Number] = {
            j: rng.randint(-5, 9) for j in rng.sample(range(len(point)), rng.randint(4, 20))
        }
        activity = sum(a * point[j] for j, a in entries.items())
        model.add_row(entries, upper=-(-activity // 1) + rng.randint(0, 2))
    model.known_optimum = point
    return model
