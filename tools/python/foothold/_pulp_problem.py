"""A problem of PuLP as a Solver, and the way back. What differs between PuLP 3 and 4 is here."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import isfinite, nan
from operator import attrgetter
from typing import Any

import pulp

from . import _core
from ._results import Result
from ._solver import Solver

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")

# PuLP 4 makes a new Python object each time that it hands out a variable.
_identity: Callable[[Any], int] = attrgetter("id") if IS_PULP_4 else id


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
    """Column j of `model` is variable j of `variables`. Without `mip` it is the relaxation."""

    def __init__(self, problem: Any, mip: bool) -> None:
        self._problem = problem
        self._constraints = _constraints(problem)
        self.variables = _variables(problem)
        self.model = model = Solver()
        model.maximize = problem.sense == pulp.LpMaximize
        column = {
            _identity(v): model.add_column(
                lower=v.lowBound,
                upper=v.upBound,
                integer=mip and v.cat == pulp.LpInteger,
                name=v.name,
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
        for kind, members in _ordered_sets(problem) if mip else ():
            in_order = members if kind == 1 else sorted(members, key=lambda member: member[1])
            model.add_ordered_set(kind, [column[identity] for identity, _ in in_order])
            self.is_linear = False

    def report(self, found: Result, ending: str, solver: Any, start: object) -> Any:
        """Stores the result in the problem, and returns what `actualSolve` must.

        `ending` names a member of PuLP 4's LpSolveStatus.
        """
        problem = self._problem
        has_duals = self.is_linear and found.status == "optimal"
        duals, reduced_costs = (found.duals, found.reduced_costs) if has_duals else (None, None)
        x = None if found.status == "unbounded" else found.x
        for j, v in enumerate(self.variables):
            _store(v, "varValue", None if x is None else x[j])
            _store(v, "dj", None if reduced_costs is None else reduced_costs[j])
        for i, row in enumerate(self._constraints):
            _store(row, "slack", None if x is None else 0.0 - row.value())
            _store(row, "pi", None if duals is None else duals[i])
        problem.solverModel, problem.solverResult = self.model, found
        problem.bestBound = found.bound if isfinite(found.bound) else None
        problem.mipGap = None if x is None else found.gap
        if IS_PULP_4:
            status = pulp.LpSolveStatus[ending]
            stats = solver.buildStats(
                problem, status, x is not None, start=start, best_bound=problem.bestBound
            )
            facts = {"version": _core.version, "status": found.status, "time": found.seconds}
            return replace(stats, logs={**facts, "nodes": found.nodes})
        problem.resolveOK = False  # Or another solver would take `solverModel` for its own.
        problem.assignStatus(*_statuses_of_pulp_3(ending, x is not None))
        if found.status == "feasible":
            warnings.warn(
                f"FOOTHOLD stopped with a gap of {found.gap:.2%} (objective {found.objective:.12g}, "
                f"bound {found.bound:.12g}), though PuLP's status reads Optimal; see sol_status",
                RuntimeWarning,
                stacklevel=4,
            )
        return problem.status


def _statuses_of_pulp_3(ending: str, has_solution: bool) -> tuple[int, int]:
    """As with its other solvers, only the second tells a solution from a proved optimum."""
    if has_solution:
        is_proved = ending == "Optimal"
        solution = pulp.LpSolutionOptimal if is_proved else pulp.LpSolutionIntegerFeasible
        return pulp.LpStatusOptimal, solution
    return {
        "Infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
        "Unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
        "NumericalError": (pulp.LpStatusUndefined, pulp.LpSolutionNoSolutionFound),
    }.get(ending, (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound))
