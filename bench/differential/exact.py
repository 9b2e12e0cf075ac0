"""The oracle: branch-and-bound in rational arithmetic, over integers and disjunctions."""

import heapq
from collections.abc import Iterator
from itertools import count
from math import ceil, floor, gcd, inf, lcm
from typing import NamedTuple

from model import ZERO, Bound, Model, Number, Rational
from tableau import Tableau

NODE_LIMIT = 10_000
MANY_VALUES = 200
SMALL_LOSS = Rational(1, 1000)  # Keeps one child's loss of zero from hiding the other's.

Restriction = tuple[int, Bound, Bound]  # A variable of the tableau, and bounds for it.
Split = list[list[Restriction]]  # Every solution obeys all restrictions of some child.


class Truth(NamedTuple):
    status: str  # optimal, infeasible, unbounded, or unsettled past the node limit
    point: list[Number] | None = None  # An optimal one.
    # Σ_j |c_j x_j| + Σ_i |y_i| Σ_j |a_ij x_j|, for the multipliers y. To first order, a relative
    # error ε in the data, as from reading decimals into doubles, moves the optimum by ε times this.
    sensitivity: float = 0


def common_divisor(numbers: list[Number]) -> Rational:
    """The largest rational of which all are whole multiples; zero if all are zero."""
    numerator = gcd(*(number.numerator for number in numbers))
    return Rational(numerator, lcm(*(number.denominator for number in numbers)))


def on_grid(lower: Bound, upper: Bound, step: Number) -> tuple[Bound, Bound]:
    """The bounds, moved inward to multiples of the step."""
    return (
        lower if isinstance(lower, float) else ceil(Rational(lower) / step) * step,
        upper if isinstance(upper, float) else floor(Rational(upper) / step) * step,
    )


def root_restrictions(model: Model) -> Iterator[Restriction]:
    for j, c in enumerate(model.columns):
        lower, upper = (min(c.lower, 0), max(c.upper, 0)) if c.semi else (c.lower, c.upper)
        yield (j, *on_grid(lower, upper, 1)) if c.integer else (j, lower, upper)
    for v, row in enumerate(model.rows, len(model.columns)):
        if row.condition:
            continue
        if row.entries and all(model.columns[j].integer for j in row.entries):
            yield v, *on_grid(row.lower, row.upper, common_divisor(list(row.entries.values())))
        else:
            yield v, row.lower, row.upper


def disjunctions(model: Model) -> list[Split]:
    """Indicator rows, semi-continuous columns and ordered sets."""
    splits: list[Split] = []
    for v, row in enumerate(model.rows, len(model.columns)):
        if row.condition:
            j, on = row.condition
            splits.append([[(j, 1 - on, 1 - on)], [(j, on, on), (v, row.lower, row.upper)]])
    for j, column in enumerate(model.columns):
        if column.semi:
            lower, upper = column.lower, column.upper
            if column.integer:
                lower, upper = on_grid(lower, upper, 1)
            splits.append([[(j, 0, 0)], [(j, lower, upper)]])
    for width, members in model.sets:
        firsts = range(max(1, len(members) - width + 1))
        splits.append([[(j, 0, 0) for j in members[:k] + members[k + width :]] for k in firsts])
    return splits


def sensitivity(model: Model, tableau: Tableau) -> float:
    point, width = tableau.values, len(model.columns)
    total = sum(abs(c.cost * x) for c, x in zip(model.columns, point) if c.lower != c.upper)
    for v, multiplier in zip(tableau.nonbasic, tableau.reduced_costs):
        if v >= width and multiplier:
            entries = model.rows[v - width].entries
            total += abs(multiplier) * sum(abs(a * point[j]) for j, a in entries.items())
    return float(total)


def is_implied(tableau: Tableau, restriction: Restriction) -> bool:
    v, lower, upper = restriction
    low, high = tableau.lower[v], tableau.upper[v]
    return lower <= (-inf if low is None else low) and (inf if high is None else high) <= upper


def integer_split(tableau: Tableau, fractional: list[int]) -> Split:
    """On the column whose children lose most in their first pivots. Columns with many values come
    last, since branching on them alone may never end."""

    def score(j: int) -> tuple[bool, float]:
        low, x, high = tableau.lower[j], tableau.values[j], tableau.upper[j]
        i, product = tableau.basic.index(j), 1.0
        for rises, change in ((False, x % 1), (True, -x % 1)):
            ratios = tableau.dual_ratios(i, rises)
            product *= float(change * (min(ratios)[0] + SMALL_LOSS)) if ratios else inf
        return low is not None and high is not None and high - low < MANY_VALUES, product

    j = max(fractional, key=score) if len(fractional) > 1 else fractional[0]
    below = tableau.values[j] // 1
    return [[(j, -inf, below)], [(j, below + 1, inf)]]


class Node(NamedTuple):
    bound: Bound
    defects: int  # How many integers and disjunctions its point violates.
    order: int
    tableau: Tableau
    splits: list[Split]
    fractional: list[int]


class Search:
    """Best bound first, so the first node whose point is a solution is optimal."""

    def __init__(self, model: Model, root: Tableau, restrictions: list[Restriction]) -> None:
        self.model = model
        self.integers = [j for j, column in enumerate(model.columns) if column.integer]
        self.disjunctions = disjunctions(model)
        whole = all(column.integer or not cost for column, cost in zip(model.columns, root.costs))
        self.objective_step = common_divisor(list(root.costs)) if whole else ZERO
        self.order = count()
        self.nodes: list[Node] = []
        self.add_node(root, restrictions)

    def add_node(self, tableau: Tableau, restrictions: list[Restriction]) -> None:
        if not all(tableau.restrict(*restriction) for restriction in restrictions):
            return
        status = tableau.minimize()
        if status == "infeasible":
            return
        if status == "unbounded":
            bound: Bound = -inf
            splits, fractional = self.open_disjunctions(tableau), []
        else:
            bound = tableau.objective()
            if self.objective_step:
                bound = on_grid(bound, inf, self.objective_step)[0]
            splits = self.violated_disjunctions(tableau.values)
            fractional = [j for j in self.integers if tableau.values[j].denominator > 1]
        defects = len(splits) + len(fractional)
        node = Node(bound, defects, next(self.order), tableau, splits, fractional)
        heapq.heappush(self.nodes, node)

    def open_disjunctions(self, tableau: Tableau) -> list[Split]:
        return [
            split
            for split in self.disjunctions
            if not any(all(is_implied(tableau, r) for r in child) for child in split)
        ]

    def violated_disjunctions(self, x: list[Rational]) -> list[Split]:
        return [
            split
            for split in self.disjunctions
            if not any(all(low <= x[v] <= high for v, low, high in child) for child in split)
        ]

    def run(self) -> Truth:
        while self.nodes:
            bound, defects, order, tableau, splits, fractional = heapq.heappop(self.nodes)
            if defects and order > NODE_LIMIT:
                return Truth("unsettled")
            if defects:
                for child in splits[0] if splits else integer_split(tableau, fractional):
                    self.add_node(tableau.fork(), child)
            elif bound > -inf:
                point: list[Number] = list(tableau.values[: len(tableau.costs)])
                return Truth("optimal", point, sensitivity(self.model, tableau))
            else:
                # Only integrality is left. With rational data, such a node is unbounded if it
                # has a solution at all.
                tableau.costs = [ZERO] * len(tableau.costs)
                status = Search(self.model, tableau, []).run().status
                if status != "infeasible":
                    return Truth("unbounded" if status == "optimal" else status)
        return Truth("infeasible")


def solve_exactly(model: Model) -> Truth:
    root = Tableau(model, [Rational(column.cost) for column in model.columns])
    return Search(model, root, list(root_restrictions(model))).run()
