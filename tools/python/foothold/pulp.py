"""A solver for PuLP: `problem.solve(FOOTHOLD(timeLimit=10))`."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from math import inf
from numbers import Integral
from os import PathLike
from typing import Any

import pulp

from ._model import Model
from ._relaxation import solve_relaxation
from ._running import new_run, node_limit
from ._search import solve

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
_OWN_KEYS = {
    "gapRel": "gap",
    "threads": "threads",
    "seed": "seed",
    "presolve": "presolve",
    "cuts": "tree.cuts",
    "maxNodes": "tree.nodes",
}
# What PuLP's other solvers take and this one cannot honour, each with the value that asks nothing.
_IGNORED = {
    "gapAbs": None,
    "keepFiles": False,
    "maxMemory": None,
    "path": None,
    "strong": None,
    "timeMode": "elapsed",
}


def _constraints(problem: Any) -> list[Any]:
    """PuLP has moved from a dict to a method."""
    held = problem.constraints
    return list(held() if callable(held) else held.values())


def _variables(problem: Any) -> list[Any]:
    """With those that appear only in an ordered set."""
    members = [v for sets in (problem.sos1, problem.sos2) for set_ in sets.values() for v in set_]
    return list({id(v): v for v in [*problem.variables(), *members]}.values())


def _model(problem: Any, variables: list[Any], constraints: list[Any]) -> Model:
    objective = pulp.LpAffineExpression() if problem.objective is None else problem.objective
    model = Model(maximize=problem.sense == pulp.LpMaximize, constant=objective.constant)
    column = {
        id(v): model.add_column(
            lower=-inf if v.lowBound is None else v.lowBound,
            upper=inf if v.upBound is None else v.upBound,
            integer=v.cat == pulp.LpInteger,
            name=v.name,
        )
        for v in variables
    }
    for v, cost in objective.items():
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


def _key_and_value(option: object) -> tuple[str, object]:
    """PuLP's solvers take "KEY VALUE", "KEY=VALUE" or a pair."""
    if isinstance(option, tuple | list) and len(option) == 2:
        key, value = option
    else:
        key, _, value = " ".join(str(option).replace("=", " ", 1).split()).partition(" ")
    return str(key).replace("_", "-"), value


def _settings(solver: Any) -> dict[str, Any]:
    """All options by foothold's keys, checked. Warns of those that are meant for other solvers."""
    given = solver.optionsDict
    settings = {"time-limit": solver.timeLimit}
    settings |= {own: given[key] for key, own in _OWN_KEYS.items() if key in given}
    if isinstance(given.get("maxNodes"), Integral):
        settings["tree.nodes"] = node_limit(given["maxNodes"])
    ignored = [key for key, idle in _IGNORED.items() if given.get(key, idle) != idle]
    for option in solver.options:
        key, value = _key_and_value(option)
        try:
            new_run({key: value})
        except ValueError as error:
            ignored.append(f"{option!r} ({error})")
        else:
            settings[key] = value
    settings |= given.get("settings", {})
    new_run(settings)  # A linear program uses only some of them.
    for what in ignored:
        warnings.warn(f"FOOTHOLD ignores {what}", RuntimeWarning, stacklevel=4)
    return settings


class FOOTHOLD(pulp.LpSolver):  # type: ignore[misc]  # PuLP has no types.
    """Solves in this process. A linear program also gets `pi` and `dj`.

    `settings` takes the keys of `foothold.list_heuristics`, and `warmStart` uses the values that
    the variables have. Entries of `options` that are not foothold's are ignored with a warning, as
    are `gapAbs`, `keepFiles`, `maxMemory`, `path`, `strong` and `timeMode`.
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
        *,
        presolve: bool | None = None,
        cuts: bool | None = None,
        maxNodes: int | None = None,
        logPath: str | PathLike[str] | None = None,
        options: Sequence[str | tuple[str, object]] | None = None,
        **ignored: object,
    ) -> None:
        if unknown := sorted(ignored.keys() - _IGNORED.keys()):
            raise TypeError(f"FOOTHOLD got an unexpected keyword argument {unknown[0]!r}")
        if isinstance(options, str | Mapping):
            raise TypeError('options must be a list, such as ["tree.cuts=off"]')
        super().__init__(
            mip=mip,
            msg=msg,
            options=list(options or ()),
            timeLimit=timeLimit,
            gapRel=gapRel,
            threads=threads,
            warmStart=warmStart,
            seed=seed,
            settings=settings,
            presolve=presolve,
            cuts=cuts,
            maxNodes=maxNodes,
            logPath=logPath,
            **ignored,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> "FOOTHOLD":
        return type(self)(
            self.mip, self.msg, self.timeLimit, options=self.options, **self.optionsDict
        )

    def actualSolve(self, lp: Any) -> int:
        settings = _settings(self)
        path = self.optionsDict.get("logPath")
        with ExitStack() as stack:
            file = stack.enter_context(open(path, "w", encoding="utf-8")) if path else None

            def log(line: str) -> None:
                if self.msg:
                    print(line)
                if file:
                    print(line, file=file, flush=True)

            self._solve(lp, settings, log if self.msg or file else None)
        return int(lp.status)

    def _solve(self, lp: Any, settings: dict[str, Any], log: Callable[[str], None] | None) -> None:
        variables, constraints = _variables(lp), _constraints(lp)
        model = _model(lp, variables, constraints)
        status: str
        duals = reduced_costs = None
        if self.mip and (lp.isMIP() or lp.sos1 or lp.sos2):
            values = {j: v.varValue for j, v in enumerate(variables) if v.varValue is not None}
            found = solve(
                model,
                settings=settings,
                start=values if self.optionsDict.get("warmStart") else None,
                on_incumbent=None
                if log is None
                else lambda new: log(f"solution {new.objective:.12g} by {new.source}"),
                on_log=log,
            )
            status, x = found.status, None if found.status == "unbounded" else found.x
        else:
            relaxed = solve_relaxation(
                model,
                time_limit=settings.get("time-limit"),
                work_limit=settings.get("work-limit"),
                threads=settings.get("threads"),
                seed=settings.get("seed"),
                presolve=settings.get("presolve"),
            )
            status, x = relaxed.status, relaxed.x
            duals, reduced_costs = relaxed.duals, relaxed.reduced_costs
        if log is not None:
            log(status)

        for j, v in enumerate(variables):
            v.varValue = None if x is None else float(x[j])
            v.dj = None if reduced_costs is None else float(reduced_costs[j])
        for i, row in enumerate(constraints):
            row.slack = None if x is None else 0.0 - row.value()
            row.pi = None if duals is None else float(duals[i])
        lp.assignStatus(*_STATUSES[status])
