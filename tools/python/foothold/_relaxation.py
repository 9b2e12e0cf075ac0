"""A model without its integrality, ordered sets, semi-continuity and indicator rows."""

import threading
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from . import _core
from ._arguments import place_of
from ._arrays import Floats
from ._model import Model, data_of
from ._notebook import Excerpt, as_html, nonzeros_of
from ._running import finish, new_run

LpStatus: TypeAlias = Literal["optimal", "infeasible", "unbounded", "unknown", "failed"]
""""unknown" after a limit, and "failed" after numerical trouble."""
Method: TypeAlias = Literal["auto", "dual", "primal", "ipm"]  # In the order of lp::Method.


@dataclass(frozen=True, eq=False)
class LpResult:
    """Objective, point and duals are None unless the status is "optimal"."""

    status: LpStatus
    iterations: int
    objective: float | None = None
    x: Floats | None = None
    duals: Floats | None = None
    """For each row, how fast the objective changes with the bound on which it rests."""
    reduced_costs: Floats | None = None
    """The same for each column."""
    _nonzeros: Excerpt = field(default=Excerpt(), repr=False)

    def _repr_html_(self) -> str:
        facts = {"status": self.status, "objective": self.objective, "pivots": self.iterations}
        return as_html("Relaxation", facts, {"Nonzero columns": self._nonzeros})


@dataclass(frozen=True, eq=False)
class Center:
    status: LpStatus
    """If the region is "unbounded", slacks without a limit are drawn towards 1."""
    x: Floats | None


def solve_relaxation(
    model: Model,
    *,
    method: Method | None = "auto",
    time_limit: float | None = None,
    work_limit: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    presolve: bool | None = None,
    stop: threading.Event | None = None,
) -> LpResult:
    """Solves the linear program, with duals."""
    data = data_of(model)
    number = place_of(method, Method, "method")
    run = new_run(
        time_limit=time_limit, work_limit=work_limit, threads=threads, seed=seed, presolve=presolve
    )

    def task() -> LpResult:
        fields = _core.solve_relaxation(run, data, number)
        return LpResult(**fields, _nonzeros=nonzeros_of(data, fields.get("x")))

    return finish(run, task, stop)


def center(
    model: Model,
    *,
    time_limit: float | None = None,
    work_limit: float | None = None,
    threads: int | None = None,
    stop: threading.Event | None = None,
) -> Center:
    """The analytic centre: the point that maximizes the sum of the logarithms of all slacks."""
    data = data_of(model)
    run = new_run(time_limit=time_limit, work_limit=work_limit, threads=threads)
    return finish(run, lambda: Center(**_core.center(run, data)), stop)
