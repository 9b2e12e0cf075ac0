"""foothold for linopy, and so for PyPSA.

Once this module is imported, `solver_name="foothold"` works wherever they take a solver's name.
"""

import enum
import functools
import inspect
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from math import inf, nan
from typing import Any

import linopy
import numpy as np
import xarray
from linopy import constants, solvers
from linopy.constants import SolverStatus, TerminationCondition
from linopy.io import get_printers_scalar
from linopy.matrices import MatrixAccessor
from linopy.solvers import SolverFeature
from linopy.sos_reformulation import sos_reformulation_context

from ._adapters import Clock, settled_duals
from ._arguments import Path, flag, wrong_type
from ._arrays import Floats
from ._files import read_start, write_solution
from ._model import Model
from ._results import Result
from ._solver import Solver

__all__ = ["Foothold", "solve"]

_NAME = "foothold"
# Arguments of `linopy.Model.solve` that say how to write a file of the model. None is written.
_OF_FILES = ("io_api", "keep_files", "slice_size", "progress")
_UNSUPPORTED = ("problem_fn", "basis_fn", "env", "remote")


class _SolverName(enum.Enum):
    Foothold = _NAME


def _row_bounds(signs: Any, sides: Floats) -> tuple[Floats, Floats]:
    return np.where(signs == "<", -inf, sides), np.where(signs == ">", inf, sides)


def _ordered_sets(model: linopy.Model) -> Iterator[tuple[Any, list[int]]]:
    """The type and columns of each. linopy orders a set as its members are declared."""
    columns = model.variables.label_index.label_to_pos
    for name in model.variables.sos:
        variable = model.variables[name]
        labels = variable.labels.transpose(..., variable.attrs[constants.SOS_DIM_ATTR]).values
        for members in labels.reshape(-1, labels.shape[-1]):
            if (present := members[members != -1]).size > 0:
                yield variable.attrs[constants.SOS_TYPE_ATTR], columns[present].tolist()


def _add_indicators(model: Model, arrays: MatrixAccessor) -> None:
    if (matrix := arrays.indicator_A) is None:
        return
    lower, upper = _row_bounds(arrays.indicator_sense, arrays.indicator_b)
    for row, trigger in enumerate(arrays.indicator_binvar):
        span = slice(matrix.indptr[row], matrix.indptr[row + 1])
        entries: dict[int, float] = {}
        for column, value in zip(matrix.indices[span].tolist(), matrix.data[span], strict=True):
            entries[column] = entries.get(column, 0.0) + value
        active = bool(arrays.indicator_binval[row])
        model.add_indicator(trigger, active, entries, lower=lower[row], upper=upper[row])


def _start_by_label(model: linopy.Model, start: Mapping[Any, Any]) -> Floats:
    """In the solver's units, and NaN where there is no value."""
    if not isinstance(start, Mapping):
        raise wrong_type(start, "start", "a dict from the names of variables to their values")
    point = np.full(model._xCounter, nan)
    for name, given in start.items():
        if name not in model.variables:
            raise ValueError(f"invalid start: there is no variable {name!r}")
        variable = model.variables[name]
        labels = variable.labels
        try:
            if hasattr(given, "coords") or hasattr(given, "axes"):  # Of xarray or pandas.
                given = _aligned(xarray.DataArray(given), labels)
            values = np.broadcast_to(np.asarray(given, dtype=float), labels.shape)
        except (TypeError, ValueError) as error:
            raise ValueError(f"invalid start for the variable {name!r}: {error}") from None
        point[slice(*variable.range)] = (values * variable.solver_scaling.values).ravel()
    return point


def _aligned(values: xarray.DataArray, labels: xarray.DataArray) -> xarray.DataArray:
    if unknown := [name for name in values.dims if name not in labels.dims]:
        raise ValueError(f"its dimensions are {labels.dims}, without {unknown[0]!r}")
    return values.reindex_like(labels).broadcast_like(labels).transpose(*labels.dims)


def _by_label(values: Floats, labels: Any, count: int) -> Floats:
    spread = np.full(count, nan)
    spread[labels] = values
    return spread


def _status_of(result: Result, clock: Clock) -> constants.Status:
    if result.status not in ("feasible", "unknown"):
        condition = TerminationCondition(result.status)
    elif clock.seconds_left() == 0:
        condition = TerminationCondition.time_limit
    else:
        condition = TerminationCondition.terminated_by_limit
    # linopy would call every stop at a limit "ok", and PyPSA then reads values.
    has_solution = result.status in ("optimal", "feasible")
    status = SolverStatus.ok if has_solution else SolverStatus.warning
    return constants.Status(status, condition, result.status)


class Foothold(solvers.Solver[None]):
    """`model.solver` after a solve. `solver_model` is the `foothold.Solver`.

    `report` has the bound and the gap. `result` is the `foothold.Result`, in linopy's scaled units.
    """

    display_name = _NAME
    features = frozenset(
        {
            SolverFeature.INTEGER_VARIABLES,
            SolverFeature.DIRECT_API,
            SolverFeature.SOLUTION_FILE_NOT_NEEDED,
            SolverFeature.SOS_CONSTRAINTS,
            SolverFeature.INDICATOR_CONSTRAINTS,
            SolverFeature.SEMI_CONTINUOUS_VARIABLES,
            SolverFeature.MIP_DUAL_BOUND_REPORT,
        }
    )
    result: Result | None = None

    @classmethod
    @functools.cache
    def is_available(cls) -> bool:
        return True

    @property
    def solver_name(self) -> Any:
        return _SolverName.Foothold

    def _build_direct(
        self, *, set_names: bool, explicit_coordinate_names: bool = False, **_: Any
    ) -> None:
        model = self.model
        assert model is not None
        arrays = model.matrices
        column_names = row_names = None
        if set_names:
            name_columns, name_rows = get_printers_scalar(model, explicit_coordinate_names)
            column_names = name_columns(arrays.vlabels)
            row_names = name_rows(arrays.clabels) if len(arrays.clabels) > 0 else None
        row_lower, row_upper = _row_bounds(arrays.sense, arrays.b)
        built = Model(
            arrays.c,
            arrays.A,
            row_lower=row_lower,
            row_upper=row_upper,
            lower=arrays.lb,
            upper=arrays.ub,
            integer=np.isin(arrays.vtypes, ("B", "I")),
            semi_continuous=arrays.vtypes == "S",
            maximize=model.sense == "max",
            column_names=column_names,
            row_names=row_names,
        )
        _add_indicators(built, arrays)
        for kind, columns in _ordered_sets(model):
            built.add_ordered_set(kind, columns)
        self.solver_model = Solver(built)
        self.sense = model.sense
        self._cache_model_labels(model)

    def _run_direct(
        self,
        *,
        start: Mapping[Any, Any] | None = None,
        duals: bool = True,
        log_fn: Path | None = None,
        warmstart_fn: Path | None = None,
        solution_fn: Path | None = None,
        **_: Any,
    ) -> constants.Result:
        model, options = self.model, dict(self.options)
        assert model is not None
        if start is not None:
            options["start"] = _start_by_label(model, start)[self._vlabels]
        elif warmstart_fn is not None:
            options["start"] = read_start(warmstart_fn, self.solver_model)
        clock = Clock(options)
        result = self.result = self._search(options, log_fn)
        status = _status_of(result, clock)
        solution = self._solution(result, duals, clock) if status.is_ok else constants.Solution()
        if status.is_ok and solution_fn is not None:
            write_solution(solution_fn, self.solver_model, np.asarray(result.x))
        report = constants.SolverReport(
            runtime=result.seconds,
            mip_gap=result.gap,
            dual_bound=result.bound / model.objective.scaling,
            simplex_iterations=result.iterations,
        )
        return self._make_result(status, solution, self.solver_model, report)

    def _search(self, options: dict[str, Any], log_fn: Path | None) -> Result:
        with ExitStack() as files:
            if log_fn is not None:
                log = files.enter_context(open(log_fn, "a", encoding="utf-8"))
                on_log = options.get("on_log")

                def write(line: str) -> None:
                    print(line, file=log, flush=True)
                    if on_log is not None:
                        on_log(line)

                options = {**options, "on_log": write}
            solver: Solver = self.solver_model
            return solver.solve(**options)

    def _solution(self, result: Result, wants_duals: bool, clock: Clock) -> constants.Solution:
        assert self.model is not None
        has_choices = (
            self.model.type != "LP"
            or len(self.model.variables.sos) + len(self.model.variables.semi_continuous) > 0
        )
        # The duals of an LP that a limit has stopped would take the rest of its solve.
        has_duals = wants_duals and (result.status == "optimal" or has_choices)
        duals = settled_duals(result, clock) if has_duals else None
        assert result.x is not None and result.objective is not None
        return constants.Solution(
            _by_label(result.x, self._vlabels, self._n_vars),
            np.empty(0) if duals is None else _by_label(duals, self._clabels, self._n_cons),
            result.objective,
        )


def solve(
    model: Any,
    *,
    start: Mapping[Any, Any] | None = None,
    duals: bool | None = True,
    **options: Any,
) -> tuple[str, str]:
    """Solves a `linopy.Model` or a `pypsa.Network`, and writes the solution and duals into it.

    Returns linopy's status and termination condition. The status is "ok" only with a solution.
    `start` maps the names of variables to values, as `model.solution` does. A MIP's duals are those
    with its integers fixed, which takes one more LP after the search; `duals=False` spares that.
    Other keywords are those of `linopy.Model.solve` or `network.optimize`, or of `foothold.solve`.
    """
    if isinstance(model, linopy.Model):
        return _solve_model(model, start=start, duals=flag(duals, "duals", True), **options)
    if not callable(getattr(model, "optimize", None)) or not hasattr(model, "snapshots"):
        raise wrong_type(model, "model", "a linopy.Model or a pypsa.Network")
    outcome: tuple[str, str] = model.optimize(
        solver_name=_NAME, start=start, duals=duals, **options
    )
    return outcome


def _solve_model(
    model: linopy.Model,
    *,
    start: Mapping[Any, Any] | None,
    duals: bool,
    explicit_coordinate_names: bool = False,
    set_names: bool | None = None,
    solution_fn: Path | None = None,
    log_fn: Path | None = None,
    warmstart_fn: Path | None = None,
    sanitize_zeros: bool = True,
    sanitize_infinities: bool = True,
    reformulate_sos: Any = False,
    **options: Any,
) -> tuple[str, str]:
    for name in _OF_FILES:
        options.pop(name, None)
    for name in _UNSUPPORTED:
        if options.pop(name, None) is not None:
            raise ValueError(f"foothold solves in this process, and takes no {name}")
    if start is not None and warmstart_fn is not None:
        raise ValueError("give start or warmstart_fn, not both")
    if explicit_coordinate_names or solution_fn is not None or warmstart_fn is not None:
        set_names = True
    # "auto" reformulates only for a solver without ordered sets.
    reformulates = False if reformulate_sos == "auto" else reformulate_sos
    with sos_reformulation_context(model, _NAME, reformulates):
        if sanitize_zeros:
            model.constraints.sanitize_zeros()
        if sanitize_infinities:
            model.constraints.sanitize_infinities()
        solver = Foothold.from_model(
            model,
            io_api="direct",
            options=options,
            set_names=set_names,
            explicit_coordinate_names=explicit_coordinate_names,
        )
        found = solver.solve(
            start=start,
            duals=duals,
            log_fn=log_fn,
            warmstart_fn=warmstart_fn,
            solution_fn=solution_fn,
        )
        model.reset_solution()
        if (pypsa := sys.modules.get("pypsa.optimization.optimize")) is not None:
            _clear_old_prices_in(pypsa.OptimizationAccessor)
        return model.assign_result(found, solver)


@functools.cache
def _clear_old_prices_in(accessor: Any) -> None:
    """Where a solve has no duals, or NaN for them, PyPSA would keep those of the solve before."""
    original = accessor.assign_duals

    @functools.wraps(original)
    def assign_duals(self: Any, *arguments: Any, **keywords: Any) -> None:
        network = self._n
        model = network.model
        has_duals = any("dual" in rows for _, rows in model.constraints.items())
        if isinstance(model.solver, Foothold) and not has_duals:
            window = getattr(self, "_window", None)
            snapshots = network.snapshots if window is None else window.network_index
            for component in network.components:
                for name, table in component.dynamic.items():
                    if (name == "marginal_price" or name.startswith("mu_")) and not table.empty:
                        table.loc[snapshots] = nan
            network.global_constraints["mu"] = nan
        original(self, *arguments, **keywords)

    accessor.assign_duals = assign_duals


def _with_our_name(original: Callable[..., tuple[str, str]]) -> Callable[..., tuple[str, str]]:
    """linopy's solvers are a closed enumeration, so the name is caught before linopy sees it."""
    names = list(inspect.signature(original).parameters)[1:]

    @functools.wraps(original)
    def solve_by_name(model: linopy.Model, *arguments: Any, **keywords: Any) -> tuple[str, str]:
        given = dict(zip(names, arguments, strict=False), **keywords)
        if given.pop("solver_name", None) != _NAME or given.pop("mock_solve", False):
            return original(model, *arguments, **keywords)
        return solve(model, **given)

    return solve_by_name


linopy.Model.solve = _with_our_name(linopy.Model.solve)  # type: ignore[method-assign]
