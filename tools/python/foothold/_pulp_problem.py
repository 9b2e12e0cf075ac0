"""A problem of PuLP as a Model, and the way back. What differs between PuLP 3 and 4 is here."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from math import isfinite, nan
from operator import attrgetter
from typing import Any

import pulp

from ._arrays import Floats
from ._model import Model

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")

# PuLP 4 makes a new Python object each time that it hands out a variable.
_identity: Callable[[Any], int] = attrgetter("id") if IS_PULP_4 else id


@dataclass(frozen=True)
class Answer:
    ending: str
    """Why the solve ended, as the name of a member of PuLP 4's LpSolveStatus."""
    x: Floats | None
    bound: float | None = None
    duals: Floats | None = None
    reduced_costs: Floats | None = None


def register(solver: type) -> None:
    """Lets `getSolver`, `getSolverFromDict`, `getSolverFromJson` and `listSolvers` find it."""
    if IS_PULP_4:
        pulp.apis.addSolver(solver)
    else:
        pulp.apis._all_solvers.append(solver)  # PuLP 3 has no public way.


def clocks() -> object:
    """The start of a solve, for `Translation.report`."""
    return pulp.apis.core.clocks() if IS_PULP_4 else None


def _constraints(problem: Any) -> list[Any]:
    """PuLP has moved from a dict to a method."""
    held = problem.constraints
    return list(held() if callable(held) else held.values())


def _variables(problem: Any) -> list[Any]:
    """Those in the objective, a constraint or an ordered set."""
    if IS_PULP_4:
        return list(problem.exported_variables())
    members = [v for sets in (problem.sos1, problem.sos2) for set_ in sets.values() for v in set_]
    return list({id(v): v for v in [*problem.variables(), *members]}.values())


def _ordered_sets(problem: Any) -> Iterator[tuple[Any, Iterable[tuple[int, float]]]]:
    """The type of each, and the identity and weight of each member."""
    if IS_PULP_4:
        for kind, _, members in problem.toRustModel().sos_export():
            yield kind, members
    else:
        for kind, sets in ((1, problem.sos1), (2, problem.sos2)):
            for weights in sets.values():
                yield kind, [(id(v), weight) for v, weight in weights.items()]


def _store(holder: Any, field: str, value: float | None) -> None:
    setattr(holder, field, None if value is None else float(value))
    if value is None and getattr(holder, field) is not None:
        setattr(holder, field, nan)  # PuLP 4 cannot forget the duals of an earlier solve.


class Translation:
    """Column j of `model` is variable j of `variables`."""

    def __init__(self, problem: Any) -> None:
        self._problem = problem
        self._constraints = _constraints(problem)
        self.variables = _variables(problem)
        self.model = model = Model(maximize=problem.sense == pulp.LpMaximize)
        column = {
            _identity(v): model.add_column(
                lower=v.lowBound, upper=v.upBound, integer=v.cat == pulp.LpInteger, name=v.name
            )
            for v in self.variables
        }
        if (objective := problem.objective) is not None:
            model.constant = objective.constant
            for v, cost in objective.items():
                model.set_cost(column[_identity(v)], cost)
        for row in self._constraints:
            model.add_row(
                {column[_identity(v)]: value for v, value in row.items()},
                lower=row.getLb(),
                upper=row.getUb(),
                name=row.name,
            )
        self.is_linear = not model.integer.any()
        for kind, members in _ordered_sets(problem):
            in_order = members if kind == 1 else sorted(members, key=lambda member: member[1])
            model.add_ordered_set(kind, [column[identity] for identity, _ in in_order])
            self.is_linear = False

    def report(self, answer: Answer, solver: Any, start: object) -> Any:
        """Stores the answer in the problem, and returns what `actualSolve` must."""
        x, duals, reduced_costs = answer.x, answer.duals, answer.reduced_costs
        for j, v in enumerate(self.variables):
            _store(v, "varValue", None if x is None else x[j])
            _store(v, "dj", None if reduced_costs is None else reduced_costs[j])
        for i, row in enumerate(self._constraints):
            _store(row, "slack", None if x is None else 0.0 - row.value())
            _store(row, "pi", None if duals is None else duals[i])
        if IS_PULP_4:
            bound = answer.bound if answer.bound is not None and isfinite(answer.bound) else None
            status = pulp.LpSolveStatus[answer.ending]
            return solver.buildStats(
                self._problem, status, x is not None, start=start, best_bound=bound
            )
        self._problem.assignStatus(*_statuses_of_pulp_3(answer))
        return self._problem.status


def _statuses_of_pulp_3(answer: Answer) -> tuple[int, int]:
    """As with its other solvers, only the second tells a solution from a proved optimum."""
    if answer.x is not None:
        is_proved = answer.ending == "Optimal"
        solution = pulp.LpSolutionOptimal if is_proved else pulp.LpSolutionIntegerFeasible
        return pulp.LpStatusOptimal, solution
    return {
        "Infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
        "Unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
        "NumericalError": (pulp.LpStatusUndefined, pulp.LpSolutionNoSolutionFound),
    }.get(answer.ending, (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound))
