"""foothold for CVXPY: `problem.solve(solver=FOOTHOLD(), time_limit=60)`."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from math import inf, isfinite, nan
from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from scipy import sparse

from . import __version__
from ._adapters import Clock, settled_duals
from ._arrays import Floats
from ._model import Model
from ._relaxation import solve_relaxation
from ._results import Result
from ._solver import Solver

__all__ = ["FOOTHOLD"]

_STATUSES = {
    "optimal": settings.OPTIMAL,
    "feasible": settings.USER_LIMIT,
    "infeasible": settings.INFEASIBLE,
    "unbounded": settings.UNBOUNDED,
}


@dataclass(frozen=True)
class _Answer:
    result: Result
    multipliers: Floats | None
    """Of the rows, with CVXPY's signs. A MIP has none."""


@dataclass(frozen=True)
class _Memory:
    """What a problem keeps from one solve to the next."""

    solver: Solver
    x: Floats | None


def _model_of(data: Mapping[str, Any]) -> Model:
    """From CVXPY's form: the equations of A x = b come first, and then the rows of A x <= b."""
    sides, count = data[settings.B], len(data[settings.C])
    lower, upper = np.full(count, -inf), np.full(count, inf)
    for bounds, key in (lower, settings.LOWER_BOUNDS), (upper, settings.UPPER_BOUNDS):
        if data[key] is not None:
            bounds[:] = data[key]
    binary = data[settings.BOOL_IDX]
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    integer = np.zeros(count, dtype=bool)
    integer[binary + data[settings.INT_IDX]] = True
    return Model(
        data[settings.C],
        data[settings.A],
        row_lower=np.where(np.arange(len(sides)) < data[settings.DIMS].zero, sides, -inf),
        row_upper=sides,
        lower=lower,
        upper=upper,
        integer=integer,
        constant=data[settings.OFFSET],
    )


def _solver_for(model: Model, memory: _Memory | None) -> Solver:
    """The last solver, with all that it has learned, if parameters have left the matrix alone."""
    if memory is None:
        return Solver(model)
    solver, old, new = memory.solver, memory.solver.matrix, model.matrix
    if old.shape != new.shape or (old != new).nnz > 0:
        return Solver(model)
    every = slice(None)
    solver.set_cost(every, model.cost)
    solver.set_column_bounds(every, model.lower, model.upper)
    solver.set_row_bounds(every, model.row_lower, model.row_upper)
    solver.constant = model.constant
    solver.forget_lazy_rows()
    return solver


def _values_of_variables(data: Mapping[str, Any]) -> Floats:
    """NaN where a variable has no value, as those that CVXPY itself has added."""
    program = data[settings.PARAM_PROB]
    values = np.full(len(data[settings.C]), nan)
    for variable in program.variables:
        if variable.value is not None:
            first = program.var_id_to_col[variable.id]
            values[first : first + variable.size] = np.ravel(variable.value, order="F")
    return values


def _start(data: Mapping[str, Any], last: Floats | None) -> Floats | None:
    values = _values_of_variables(data)
    given = ~np.isnan(values)
    if last is not None and last.size == values.size and (values == last)[given].all():
        return last  # It also has the variables that CVXPY has added.
    return values if given.any() else None


def _farkas_ray(model: Model, clock: Clock, options: Mapping[str, Any]) -> Floats | None:
    """The duals of the least total violation: y with yᵀA x > yᵀb for every x within its bounds."""
    identity = sparse.identity(model.row_count, format="csc")
    elastic = Model(
        None,
        model.matrix,
        row_lower=model.row_lower,
        row_upper=model.row_upper,
        lower=model.lower,
        upper=model.upper,
    )
    elastic.add_columns(sparse.hstack([-identity, identity[:, np.isfinite(model.row_lower)]]), 1)
    seconds = clock.seconds_left()
    least = solve_relaxation(
        elastic,
        time_limit=seconds if isfinite(seconds) else None,
        work_limit=options.get("work_limit"),
        stop=options.get("stop"),
    )
    return least.duals if least.objective else None  # It is 0 if only a cutoff excludes all points.


def _multipliers(
    model: Model, result: Result, clock: Clock, options: Mapping[str, Any]
) -> Floats | None:
    if model.integer.any() or result.status == "unbounded":
        return None
    duals = None
    if result.status == "optimal":
        duals = settled_duals(result, clock)
    elif result.status == "infeasible":
        duals = _farkas_ray(model, clock, options)
    if duals is not None:
        return 0.0 - duals  # Without negative zeros.
    # Beside a new point, CVXPY would leave the duals of an earlier solve in place.
    return None if result.x is None else np.full(model.row_count, nan)


class FOOTHOLD(ConicSolver):
    """Solves linear and mixed-integer linear problems in this process.

    `problem.solve` passes its other keywords on to `foothold.solve`. After a limit the status is
    "user_limit" if there is a solution; without one, the call raises `SolverError`.
    `problem.solver_stats.extra_stats` is the `foothold.Result`, with bound and gap. Its values are
    those of the minimization that CVXPY hands over, as are `target` and `cutoff`.
    """

    MIP_CAPABLE = True
    BOUNDED_VARIABLES = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    def __eq__(self, other: object) -> bool:
        """CVXPY compiles a problem again for a solver that differs from the last."""
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(type(self))

    def name(self) -> str:
        return "FOOTHOLD"

    def import_solver(self) -> None:
        """It came with this module."""

    def cite(self, data: object) -> str:
        return f"@misc{{foothold,\n  title = {{foothold}},\n  note = {{Version {__version__}}}\n}}"

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, inverse_data = super().apply(problem)  # type: ignore[no-untyped-call, unused-ignore]
        data[settings.BOOL_IDX] = [int(place[0]) for place in problem.x.boolean_idx]
        data[settings.INT_IDX] = [int(place[0]) for place in problem.x.integer_idx]
        data[settings.OFFSET] = float(inverse_data[settings.OFFSET])  # The gap is relative to it.
        return data, inverse_data

    def solve_via_data(
        self,
        data: Mapping[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: Mapping[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> _Answer:
        options = {key: value for key, value in solver_opts.items() if key != "use_quad_obj"}
        if verbose:
            options["verbose"] = True
        cache = {} if solver_cache is None else solver_cache
        memory = cache.get(self.name()) if warm_start else None
        solver = _solver_for(_model_of(data), memory)
        clock = Clock(options)
        with warnings.catch_warnings():
            if warm_start and solver.integer.any() and "start" not in options:
                options["start"] = _start(data, None if memory is None else memory.x)
                # The values may be left over from another problem, and so need not fit this one.
                warnings.filterwarnings("ignore", ".*the start", RuntimeWarning)
            result = solver.solve(**options)
        answer = _Answer(result, _multipliers(solver, result, clock, options))
        cache[self.name()] = _Memory(solver, result.x)
        return answer

    def invert(self, solution: _Answer, inverse_data: Any) -> Solution:
        result = solution.result
        if result.status == "unknown":
            raise SolverError(
                f"foothold stopped after {result.seconds:.3g} s without a solution, and without a "
                "proof that there is none. Raise the limit, or solve with verbose=True."
            )
        statistics = {
            settings.SOLVE_TIME: result.seconds,
            settings.NUM_ITERS: result.iterations,
            settings.EXTRA_STATS: result,
        }
        duals = {}
        if solution.multipliers is not None:
            rows = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            duals = utilities.get_dual_values(
                solution.multipliers, utilities.extract_dual_value, rows
            )
        status = _STATUSES[result.status]
        if status not in settings.SOLUTION_PRESENT:
            return failure_solution(status, statistics, duals)
        values = {inverse_data[self.VAR_ID]: np.array(result.x)}
        return Solution(status, result.objective, values, duals, statistics)
