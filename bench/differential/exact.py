"""The simplex method and branch-and-bound in rational arithmetic, without any tolerance."""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from math import ceil, floor, inf, isinf
from typing import NamedTuple

from generator import Model

NODE_LIMIT = 3000

Bound = Fraction | float  # A float is infinite.


class Truth(NamedTuple):
    status: str  # optimal, infeasible, unbounded, or unknown past the node limit
    objective: Fraction | None = None


def rational(bound: float) -> Bound:
    return bound if isinf(bound) else Fraction(bound)


class Tableau:
    """The variables are the columns and then the rows' activities. Basic variable i equals
    Σ_k rates[i][k] · (nonbasic variable k)."""

    def __init__(self, model: Model) -> None:
        width = len(model.columns)
        self.nonbasic = list(range(width))
        self.basic = [width + i for i in range(len(model.rows))]
        self.rates = [[Fraction(r.entries.get(j, 0)) for j in range(width)] for r in model.rows]
        self.values = [Fraction(0)] * (width + len(model.rows))

    def minimize(self, costs: dict[int, Fraction], bounds: list[tuple[Bound, Bound]]) -> str:
        """Bland's rule, on the sum of infeasibilities while there are any."""
        if any(lower > upper for lower, upper in bounds):
            return "infeasible"
        values = self.values
        for k, v in enumerate(self.nonbasic):
            self.move(k, Fraction(min(max(values[v], bounds[v][0]), bounds[v][1])) - values[v])
        while True:
            violated = {v: Fraction(1) for v in self.basic if values[v] > bounds[v][1]}
            violated |= {v: Fraction(-1) for v in self.basic if values[v] < bounds[v][0]}
            entering = self.choose_entering(violated or costs, bounds)
            if entering is None:
                return "infeasible" if violated else "optimal"
            if not self.advance(*entering, bounds):
                return "unbounded"

    def choose_entering(
        self, costs: dict[int, Fraction], bounds: list[tuple[Bound, Bound]]
    ) -> tuple[int, int] | None:
        """The position of a nonbasic variable that lowers the cost, and its direction."""
        priced = [(costs[v], rates) for v, rates in zip(self.basic, self.rates) if v in costs]
        for v, k in sorted((v, k) for k, v in enumerate(self.nonbasic)):
            reduced_cost = costs.get(v, 0) + sum(c * rates[k] for c, rates in priced if rates[k])
            if reduced_cost < 0 and self.values[v] < bounds[v][1]:
                return k, 1
            if reduced_cost > 0 and self.values[v] > bounds[v][0]:
                return k, -1
        return None

    def advance(self, k: int, direction: int, bounds: list[tuple[Bound, Bound]]) -> bool:
        """Moves until a variable reaches a bound, from either side. False if none does."""
        moving = [(v, direction * rates[k]) for v, rates in zip(self.basic, self.rates) if rates[k]]
        stops = []
        for v, rate in [*moving, (self.nonbasic[k], Fraction(direction))]:
            near, far = bounds[v] if rate > 0 else bounds[v][::-1]
            bound = near if (near > self.values[v] if rate > 0 else near < self.values[v]) else far
            if isinstance(bound, Fraction) and (step := (bound - self.values[v]) / rate) >= 0:
                stops.append((step, v))
        if not stops:
            return False
        step, leaving = min(stops)
        self.move(k, direction * step)
        if leaving != self.nonbasic[k]:
            self.exchange(self.basic.index(leaving), k)
        return True

    def move(self, k: int, step: Fraction) -> None:
        if step:
            self.values[self.nonbasic[k]] += step
            for v, rates in zip(self.basic, self.rates):
                self.values[v] += step * rates[k]

    def exchange(self, i: int, k: int) -> None:
        pivot = self.rates[i][k]
        solved = [-rate / pivot for rate in self.rates[i]]
        solved[k] = 1 / pivot
        for other, rates in enumerate(self.rates):
            if other != i and (factor := rates[k]):
                rates[k] = Fraction(0)
                self.rates[other] = [a + factor * b if b else a for a, b in zip(rates, solved)]
        self.rates[i] = solved
        self.basic[i], self.nonbasic[k] = self.nonbasic[k], self.basic[i]


def branch_and_bound(model: Model, costs: dict[int, Fraction], hint: Sequence[float]) -> Truth:
    """Best bound first, after a node with the hint's integers. Here, unbounded speaks only of the
    relaxation."""
    tableau = Tableau(model)
    integers = [j for j, column in enumerate(model.columns) if column.integer]
    root = [(rational(c.lower), rational(c.upper)) for c in model.columns]
    root += [(rational(r.lower), rational(r.upper)) for r in model.rows]
    best: Bound = inf
    order = count()
    nodes: list[tuple[Bound, int, list[tuple[Bound, Bound]]]] = [(-inf, next(order), root)]
    if hint:
        fixed = list(root)
        for j in integers:
            value = Fraction(round(hint[j]))
            fixed[j] = (max(value, root[j][0]), min(value, root[j][1]))
        heapq.heappush(nodes, (-inf, -1, fixed))
    for _ in range(NODE_LIMIT):
        if not nodes or nodes[0][0] >= best:
            return Truth("optimal", best) if isinstance(best, Fraction) else Truth("infeasible")
        bounds = heapq.heappop(nodes)[2]
        status = tableau.minimize(costs, bounds)
        if status == "unbounded":
            return Truth(status)
        if status == "infeasible":
            continue
        objective = sum((cost * tableau.values[j] for j, cost in costs.items()), Fraction(0))
        fractional = [j for j in integers if tableau.values[j].denominator > 1]
        if not fractional:
            best = min(best, objective)
            continue
        j = min(fractional, key=lambda j: bounds[j][1] - bounds[j][0])
        (lower, upper), value = bounds[j], tableau.values[j]
        for child in ((lower, Fraction(floor(value))), (Fraction(ceil(value)), upper)):
            heapq.heappush(nodes, (objective, next(order), [*bounds[:j], child, *bounds[j + 1 :]]))
    return Truth("unknown")


def solve_exactly(model: Model, hint: Sequence[float] = ()) -> Truth:
    """With rational data, a MIP whose relaxation is unbounded is unbounded if it is feasible."""
    costs = {j: Fraction(c.cost) for j, c in enumerate(model.columns)}
    truth = branch_and_bound(model, costs, hint)
    if truth.status != "unbounded":
        return truth
    feasibility = branch_and_bound(model, {}, hint)
    return truth if feasibility.status == "optimal" else feasibility


def violation(model: Model, point: Sequence[float]) -> float:
    """The largest by which the point misses a row, a bound or an integer."""
    values = [Fraction(value) for value in point]
    ranges = [(c.lower, x, c.upper) for c, x in zip(model.columns, values)]
    for row in model.rows:
        activity = sum((Fraction(a) * values[j] for j, a in row.entries.items()), Fraction(0))
        ranges.append((row.lower, activity, row.upper))
    misses = [max(rational(lower) - x, x - rational(upper)) for lower, x, upper in ranges]
    misses += [abs(x - round(x)) for c, x in zip(model.columns, values) if c.integer]
    return float(max(0, *misses))


def objective_at(model: Model, point: Sequence[float]) -> float:
    return float(sum(Fraction(c.cost) * Fraction(x) for c, x in zip(model.columns, point)))
