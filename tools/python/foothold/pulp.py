"""A solver for PuLP: `problem.solve(FOOTHOLD(timeLimit=10))`."""

from collections.abc import Mapping
from math import inf
from typing import Any

import pulp

from ._model import Model
from ._relaxation import solve_relaxation
from ._search import Incumbent, solve

__all__ = ["FOOTHOLD"]

# As with PuLP's other solvers, only `sol_status` tells a solution from a proved optimum.
_STATUSES = {
    "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    "feasible": (pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible),
    "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
    "unknown": (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound),
    "failed": (pulp.LpStatusUndefined, pulp.LpSolutionNoSolutionFound),
}
_HUGE = 1e20  # In the files that PuLP writes for other solvers, such a bound is infinite.


def _constraints(problem: Any) -> list[Any]:
    """PuLP has moved from a dict to a method."""
    held = problem.constraints
    return list(held() if callable(held) else held.values())


def _variables(problem: Any) -> list[Any]:
    """With those that appear only in an ordered set."""
    members = [v for sets in (problem.sos1, problem.sos2) for set_ in sets.values() for v in set_]
    return list({id(v): v for v in [*problem.variables(), *members]}.values())


def _model(problem: Any, variables: list[Any], constraints: list[Any]) -> Model:
    model = Model(maximize=problem.sense == pulp.LpMaximize, constant=problem.objective.constant)
    column = {
        id(v): model.add_column(
            lower=-inf if v.lowBound is None or v.lowBound <= -_HUGE else v.lowBound,
            upper=inf if v.upBound is None or v.upBound >= _HUGE else v.upBound,
            integer=v.cat == pulp.LpInteger,
            name=v.name,
        )
        for v in variables
    }
    for v, cost in problem.objective.items():
        model.set_cost(column[id(v)], cost)
    for row in constraints:
        model.add_row(
            {column[id(v)]: value for v, value in row.items()},
            lower=-inf if row.sense == pulp.LpConstraintLE else -row.constant,
            upper=inf if row.sense == pulp.LpConstraintGE else -row.constant,
            name=row.name or "",
        )
    for weights in problem.sos1.values():
        model.add_ordered_set(1, [column[id(v)] for v in weights])
    for weights in problem.sos2.values():
        model.add_ordered_set(2, [column[id(v)] for v in sorted(weights, key=weights.get)])
    return model


def _show(incumbent: Incumbent) -> None:
    print(f"solution {incumbent.objective:.12g} by {incumbent.source}")


class FOOTHOLD(pulp.LpSolver):  # type: ignore[misc]  # PuLP has no types.
    """Solves in this process. A linear program also gets `pi` and `dj`.

    `settings` takes the keys of `foothold.list_heuristics`, and `warmStart` uses the values that
    the variables have.
    """

    name = "FOOTHOLD"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        threads: int | None = None,
        warmStart: bool = False,
        seed: int | None = None,
        settings: Mapping[str, object] | None = None,
    ) -> None:
        super().__init__(
            mip=mip,
            msg=msg,
            timeLimit=timeLimit,
            gapRel=gapRel,
            threads=threads,
            warmStart=warmStart,
            seed=seed,
            settings=settings,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> "FOOTHOLD":
        return type(self)(self.mip, self.msg, self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: Any) -> int:
        variables, constraints = _variables(lp), _constraints(lp)
        model = _model(lp, variables, constraints)
        given = self.optionsDict.get
        common = {"time_limit": self.timeLimit, "threads": given("threads"), "seed": given("seed")}
        status: str
        duals = reduced_costs = None
        if self.mip and (lp.isMIP() or lp.sos1 or lp.sos2):
            values = {j: v.varValue for j, v in enumerate(variables) if v.varValue is not None}
            found = solve(
                model,
                gap=given("gapRel"),
                settings=given("settings"),
                start=values if given("warmStart") else None,
                on_incumbent=_show if self.msg else None,
                on_log=print if self.msg else None,
                **common,
            )
            status, x = found.status, None if found.status == "unbounded" else found.x
        else:
            relaxed = solve_relaxation(model, **common)
            status, x = relaxed.status, relaxed.x
            duals, reduced_costs = relaxed.duals, relaxed.reduced_costs
        if self.msg:
            print(status)

        for j, v in enumerate(variables):
            v.varValue = None if x is None else float(x[j])
            v.dj = None if reduced_costs is None else float(reduced_costs[j])
        for i, row in enumerate(constraints):
            row.slack = None if x is None else 0.0 - row.value()
            row.pi = None if duals is None else float(duals[i])
        lp.assignStatus(*_STATUSES[status])
        return int(lp.status)
