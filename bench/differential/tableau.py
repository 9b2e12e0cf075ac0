"""The dual and primal simplex methods on a dense tableau of rationals, without any tolerance."""

from copy import copy
from itertools import count

from model import ZERO, Bound, Model, Rational

# Greedy pricing may cycle. After this many pivots Bland's rule takes over, which cannot.
GREEDY_PIVOTS = 60


def finite(bound: Bound) -> Rational | None:
    return None if isinstance(bound, float) else Rational(bound)


class Tableau:
    """The variables are the columns and then the rows' activities. Basic variable i equals
    Σ_k rates[i][k] · (nonbasic variable k). A row of rates is replaced and never changed, so
    that copies can share it. All variables start free."""

    def __init__(self, model: Model, costs: list[Rational]) -> None:
        width, height = len(model.columns), len(model.rows)
        self.costs = costs
        self.reduced_costs = list(costs)
        self.is_dual_feasible = False
        self.nonbasic = list(range(width))
        self.basic = list(range(width, width + height))
        self.rates = [[ZERO] * width for _ in model.rows]
        for rates, row in zip(self.rates, model.rows):
            for j, a in row.entries.items():
                rates[j] = Rational(a)
        self.values = [ZERO] * (width + height)
        self.lower: list[Rational | None] = [None] * (width + height)
        self.upper: list[Rational | None] = [None] * (width + height)

    def fork(self) -> "Tableau":
        twin = copy(self)
        twin.nonbasic, twin.basic, twin.rates = self.nonbasic[:], self.basic[:], self.rates[:]
        twin.values, twin.lower, twin.upper = self.values[:], self.lower[:], self.upper[:]
        return twin

    def objective(self) -> Rational:
        return sum([cost * x for cost, x in zip(self.costs, self.values) if x], ZERO)

    def restrict(self, v: int, lower: Bound, upper: Bound) -> bool:
        """Intersects the variable's bounds with these. False if no value is left."""
        low, high = self.lower[v], self.upper[v]
        if (new := finite(lower)) is not None and (low is None or new > low):
            low = self.lower[v] = new
        if (new := finite(upper)) is not None and (high is None or new < high):
            high = self.upper[v] = new
        if low is not None and high is not None and low > high:
            return False
        if v in self.nonbasic:
            self.move(self.nonbasic.index(v), self.shortfall(v))
        return True

    def shortfall(self, v: int) -> Rational:
        """The change that brings the variable within its bounds."""
        low, x, high = self.lower[v], self.values[v], self.upper[v]
        if low is not None and x < low:
            return low - x
        return high - x if high is not None and x > high else ZERO

    def room(self, v: int, upward: bool) -> Rational | None:
        """The change that brings the variable to a bound; None if that is infinite."""
        bound = self.upper[v] if upward else self.lower[v]
        return None if bound is None else bound - self.values[v]

    def minimize(self) -> str:
        """Reduced costs that no bound makes dual feasible count as zero until the point is
        feasible. The primal method goes on from there."""
        if self.is_dual_feasible:
            return "optimal" if self.dual_simplex() else "infeasible"
        self.price()
        for k, v in enumerate(self.nonbasic):
            if self.reduced_costs[k]:
                step = self.room(v, upward=self.reduced_costs[k] < 0)
                if step is None:
                    self.reduced_costs[k] = ZERO
                else:
                    self.move(k, step)
        if not self.dual_simplex():
            return "infeasible"
        self.price()
        self.is_dual_feasible = self.primal_simplex()
        return "optimal" if self.is_dual_feasible else "unbounded"

    def price(self) -> None:
        width = len(self.costs)
        reduced = [self.costs[v] if v < width else ZERO for v in self.nonbasic]
        for v, rates in zip(self.basic, self.rates):
            if v < width and (cost := self.costs[v]):
                reduced = [d + cost * rate if rate else d for d, rate in zip(reduced, rates)]
        self.reduced_costs = reduced

    def dual_ratios(self, i: int, rises: bool) -> list[tuple[Rational, int]]:
        """The nonbasic variables that can move basic variable i, each with its cost for a unit."""
        values, lower, upper = self.values, self.lower, self.upper
        return [
            (abs(d / rate), v)
            for v, d, rate in zip(self.nonbasic, self.reduced_costs, self.rates[i])
            if rate
            and (
                (stop := (upper if (rate > 0) == rises else lower)[v]) is None or stop != values[v]
            )
        ]

    def dual_simplex(self) -> bool:
        """False if a row shows that there is no feasible point."""
        values, lower, upper = self.values, self.lower, self.upper
        for pivots in count():
            violated = [
                v
                for v in self.basic
                if ((low := lower[v]) is not None and values[v] < low)
                or ((high := upper[v]) is not None and values[v] > high)
            ]
            if not violated:
                break
            greedy = pivots < GREEDY_PIVOTS
            leaving = (
                max(violated, key=lambda v: abs(self.shortfall(v))) if greedy else min(violated)
            )
            i, change = self.basic.index(leaving), self.shortfall(leaving)
            ratios = self.dual_ratios(i, rises=change > 0)
            if not ratios:
                return False
            k = self.nonbasic.index(min(ratios)[1])
            self.move(k, change / self.rates[i][k])
            self.exchange(i, k)
        return True

    def primal_simplex(self) -> bool:
        """From a feasible point. False if nothing stops a step that lowers the cost."""
        for pivots in count():
            improving = [
                (-abs(d) if pivots < GREEDY_PIVOTS else ZERO, v)
                for v, d in zip(self.nonbasic, self.reduced_costs)
                if d and self.room(v, upward=d < 0) != 0
            ]
            if not improving:
                break
            entering = min(improving)[1]
            k = self.nonbasic.index(entering)
            upward = self.reduced_costs[k] < 0
            moving = [(v, rates[k]) for v, rates in zip(self.basic, self.rates) if rates[k]]
            stops = [
                (abs(room / rate), v)
                for v, rate in [*moving, (entering, Rational(1))]
                if (room := self.room(v, (rate > 0) == upward)) is not None
            ]
            if not stops:
                return False
            step, leaving = min(stops)
            self.move(k, step if upward else -step)
            if leaving != entering:
                self.exchange(self.basic.index(leaving), k)
        return True

    def move(self, k: int, step: Rational) -> None:
        if step:
            values = self.values
            values[self.nonbasic[k]] += step
            for v, rates in zip(self.basic, self.rates):
                if rates[k]:
                    values[v] += step * rates[k]

    def exchange(self, i: int, k: int) -> None:
        inverse = 1 / self.rates[i][k]
        scale = -inverse
        solved = [rate * scale if rate else rate for rate in self.rates[i]]
        solved[k] = inverse
        others = [(place, rate) for place, rate in enumerate(solved) if rate and place != k]

        def substituted(rates: list[Rational]) -> list[Rational]:
            factor, rates = rates[k], rates[:]
            for place, rate in others:
                rates[place] += factor * rate
            rates[k] = factor * inverse
            return rates

        self.rates = [
            solved if other == i else substituted(rates) if rates[k] else rates
            for other, rates in enumerate(self.rates)
        ]
        self.reduced_costs = substituted(self.reduced_costs)
        self.basic[i], self.nonbasic[k] = self.nonbasic[k], self.basic[i]
