"""Vans of one capacity serve customers from a depot. The capacity is enforced by lazy rows."""

from collections.abc import Iterator
from itertools import combinations
from math import ceil, dist

import foothold
import numpy as np
from numpy.typing import NDArray

DEPOT, CUSTOMERS, CAPACITY = 0, range(1, 15), 30
random = np.random.default_rng(2)
places = [(50, 50), *random.uniform(0, 100, (len(CUSTOMERS), 2)).tolist()]
demand = [0, *random.integers(1, 12, len(CUSTOMERS)).tolist()]

# How often each road is driven: twice if a van serves only one customer.
model = foothold.Model()
roads = {
    (a, b): model.add_column(
        round(dist(places[a], places[b])), upper=2 if a == DEPOT else 1, integer=True
    )
    for a, b in combinations([DEPOT, *CUSTOMERS], 2)
}
for customer in CUSTOMERS:
    model.add_row({j: 1 for ends, j in roads.items() if customer in ends}, lower=2, upper=2)


def routes(x: NDArray[np.float64]) -> set[frozenset[int]]:
    """The groups of customers that are joined by roads in use."""
    group = {customer: frozenset([customer]) for customer in CUSTOMERS}
    for (a, b), j in roads.items():
        if a != DEPOT and x[j] > 1e-6:
            joined = group[a] | group[b]
            group.update(dict.fromkeys(joined, joined))
    return set(group.values())


def enough_vans(x: NDArray[np.float64]) -> Iterator[foothold.Row]:
    """A group must be entered and left by as many vans as its demand needs."""
    for group in routes(x):
        vans = ceil(sum(demand[customer] for customer in group) / CAPACITY)
        border = [j for (a, b), j in roads.items() if (a in group) != (b in group)]
        if x[border].sum() < 2 * vans - 1e-6:
            yield foothold.Row(dict.fromkeys(border, 1), lower=2 * vans)


result = foothold.solve(model, lazy_rows=enough_vans, cuts=enough_vans)
assert result.x is not None
print(f"{result.status}: the vans drive {result.objective:g}")
for route in sorted(map(sorted, routes(result.x))):
    print(f"load {sum(demand[customer] for customer in route)}:", *route)
