"""The solver for the classic `SolverFactory`."""

# Pyomo has no types to derive from.
# mypy: allow-subclassing-any

import logging
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from math import inf, isfinite
from typing import Any

from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.base import LegacySolverWrapper
from pyomo.contrib.solver.common.results import legacy_termination_condition_map
from pyomo.core.base import Constraint, Objective, SymbolMap
from pyomo.core.base.block import BlockData
from pyomo.core.base.label import NumericLabeler
from pyomo.core.base.suffix import active_import_suffix_generator
from pyomo.core.expr import identify_variables
from pyomo.core.kernel.suffix import import_suffix_generator
from pyomo.opt import (
    OptSolver,
    Solution,
    SolutionStatus,
    SolverResults,
    SolverStatus,
    TerminationCondition,
)
from pyomo.solvers.plugins.solvers.ASL import ASL

from . import _core
from ._pyomo_solver import Foothold, Loader, settings_of
from ._results import Result

# AMPL's solve_result_num and its words, as the program gives them.
_OUTCOMES = {
    "optimal": (0, "optimal solution", SolverStatus.ok),
    "infeasible": (200, "infeasible problem", SolverStatus.warning),
    "unbounded": (300, "unbounded problem", SolverStatus.warning),
    "feasible": (400, "feasible solution", SolverStatus.aborted),
    "unknown": (470, "stopped without a solution", SolverStatus.aborted),
}
# The program's flags and keywords that the library lacks.
_PROGRAM_KEYS = {
    *("duals", "help", "initial-values", "json", "lp-method", "maximize"),
    *("memory-limit", "minimize", "pool-dir", "priorities", "relax", "report", "send-duals"),
    *("set", "solution", "start", "tech:wantsol", "wantsol"),
}


def _program(**keywords: Any) -> Any:
    """What the factory would return without the plug-in."""
    solver = ASL(**{"executable": "foothold", **keywords})
    solver.set_options("solver=foothold")
    return solver


def _variables_in_use(model: Any) -> Iterable[Any]:
    for kind, part in (Constraint, "body"), (Objective, "expr"):
        for component in model.component_data_objects(kind, active=True):
            yield from identify_variables(getattr(component, part))


def _clear(model: Any, variables: Iterable[Any], message: str) -> None:
    logging.getLogger("pyomo.solvers").warning("%s; the variables have no values", message)
    for variable in variables:
        if not variable.fixed:
            variable.value = None
    if isinstance(model, BlockData):
        suffixes = [suffix for _, suffix in active_import_suffix_generator(model)]
    else:
        suffixes = list(import_suffix_generator(model))
    for suffix in suffixes:
        suffix.clear()


def _message(found: Result, outcome: str) -> str:
    message = f"foothold {_core.version}: {outcome}"
    if found.status in ("optimal", "feasible"):
        message += f"; objective {found.objective:.15g}"
    if found.status != "optimal" and isfinite(found.bound):
        message += f"; bound {found.bound:.15g}"
    return message


class ClassicFoothold(LegacySolverWrapper, Foothold):
    """`Foothold` with the classic arguments and results.

    What needs the program goes to it, through a .nl file: `executable`, `solver_io="nl"`, the
    program's own keywords, files to keep, and models of `pyomo.kernel`.
    """

    def __new__(cls, **keywords: Any) -> Any:
        if keywords.get("executable") or keywords.get("solver_io") == "nl":
            return _program(**keywords)
        return super().__new__(cls)

    def __init__(self, **keywords: Any) -> None:
        if keywords.get("solver_io") in ("python", "direct"):
            del keywords["solver_io"]
        keywords.pop("executable", None)
        super().__init__(**keywords)

    def warm_start_capable(self) -> bool:
        return True

    def set_options(self, options: Any) -> None:
        """Takes a dict or "KEY=VALUE…" too, as the classic solvers do."""
        if isinstance(options, str):
            options = OptSolver._options_string_to_dict(options)
        if not isinstance(options, dict):
            super().set_options(options)
            return
        for key, setting in options.items():
            self.options[key] = setting

    def load_vars(self, vars_to_load: Sequence[Any] | None = None) -> None:
        """Those of the last solve in this process."""
        if self._last_results_object is None:
            raise util.NoSolutionError
        self._last_results_object.solution_loader.load_vars(vars_to_load)

    def solve(
        self,
        model: Any = None,
        *,
        options: Mapping[str, Any] | None = None,
        solver_options: Mapping[str, Any] | None = None,
        options_string: str = "",
        timelimit: float | None = None,
        warmstart: bool | None = None,
        tee: Any = False,
        logfile: str | None = None,
        load_solutions: bool = True,
        report_timing: bool = False,
        suffixes: Sequence[str] | None = None,
        symbolic_solver_labels: bool = False,
        keepfiles: bool = False,
        save_results: bool = True,
        **config: Any,
    ) -> Any:
        """The arguments hold for this call alone. `config` takes the rest of `Foothold.CONFIG`.

        If there is no solution to load, the variables that are not fixed become None.
        Without a model it solves that of `set_instance`. `save_results` changes nothing.
        """
        if model is None and (model := self._model) is None:
            raise ValueError("there is no model; pass one, or call set_instance first")
        settings = {
            **self.options.value(),
            **({} if timelimit is None else {"timelimit": timelimit}),
            **(options or {}),
            **(solver_options or {}),
            **OptSolver._options_string_to_dict(options_string),
        }
        if warmstart is not None:
            config["warmstart"] = warmstart
        ours = {key: setting for key, setting in config.items() if key in self.config}
        own = settings_of(self.config({**ours, "solver_options": settings}, preserve_implicit=True))
        if own.keys() & _PROGRAM_KEYS or keepfiles or not isinstance(model, BlockData):
            if warmstart is not None:
                own.setdefault("initial-values", int(warmstart))
            self._last_results_object = None
            results = _program().solve(
                model, options=own, tee=tee or bool(self.config.tee), logfile=logfile,
                load_solutions=load_solutions, report_timing=report_timing, keepfiles=keepfiles,
                suffixes=list(suffixes or ()), symbolic_solver_labels=symbolic_solver_labels,
                **{key: config[key] for key in config.keys() - ours.keys()},
            )  # fmt: skip
            has_solution = results.solver.id in (_OUTCOMES["optimal"][0], _OUTCOMES["feasible"][0])
            if load_solutions and not has_solution:
                _clear(model, _variables_in_use(model), results.solver.message)
            return results
        config.setdefault("raise_exception_on_nonoptimal_result", False)
        with ExitStack() as stack:
            streams = [tee] if tee else [*self.config.tee]
            if logfile is not None:
                streams.append(stack.enter_context(open(logfile, "w", encoding="utf-8")))
            answer = Foothold.solve(
                self, model, solver_options=settings, tee=streams, load_solutions=False, **config
            )
        results = self._classic_results(answer)
        loader: Loader = answer.solution_loader
        if not loader.get_number_of_solutions():
            if load_solutions:
                _clear(model, self._mirror.variables.values(), results.solver.message)
        elif load_solutions:
            self._load(model, loader, results)
        else:
            self._insert_solution(loader, results)
        if report_timing:
            print(answer.timing_info.timer)
        return results

    def _classic_results(self, answer: Any) -> Any:
        found: Result = answer.solution_loader.result
        results = SolverResults()
        solver, problem, mirrored = results.solver, results.problem, self._mirror.solver
        solver.name = f"foothold {_core.version}"
        solver.id, outcome, solver.status = _OUTCOMES[found.status]
        solver.message = solver.termination_message = _message(found, outcome)
        solver.termination_condition = legacy_termination_condition_map[
            answer.termination_condition
        ]
        if found.status == "unknown":
            solver.termination_condition = TerminationCondition.noSolution
        elif solver.termination_condition == TerminationCondition.unknown:
            solver.termination_condition = TerminationCondition.feasible
        solver.time = solver.wallclock_time = found.seconds
        solver.gap = found.gap
        solver.statistics.branch_and_bound.number_of_bounded_subproblems = found.nodes
        problem.name = self._model.name
        problem.number_of_constraints = mirrored.row_count
        problem.number_of_variables = mirrored.column_count
        problem.number_of_objectives = int(self._objective is not None)
        if self._objective is not None:
            problem.sense = self._objective.sense
            best = answer.incumbent_objective
            if mirrored.maximize:
                bounds = -inf if best is None else best, found.bound
            else:
                bounds = found.bound, inf if best is None else best
            problem.lower_bound, problem.upper_bound = bounds
        return results

    def _insert_solution(self, loader: Loader, results: Any) -> None:
        """For `model.solutions.load_from`."""
        found, solution, symbols = loader.result, Solution(), SymbolMap(NumericLabeler("x"))
        is_optimal = found.status == "optimal"
        solution.status = SolutionStatus.optimal if is_optimal else SolutionStatus.stoppedByLimit
        if self._objective is not None:
            solution.gap = abs(results.problem.upper_bound - results.problem.lower_bound)
            solution.objective[symbols.getSymbol(self._objective)] = {"Value": found.objective}
        for variable, number in loader.get_vars().items():
            solution.variable[symbols.getSymbol(variable)] = {"Value": number}
        if loader.find_wanted_duals():
            for variable, number in loader.get_reduced_costs().items():
                solution.variable[symbols.getSymbol(variable)]["Rc"] = number
            for constraint, number in loader.get_duals().items():
                solution.constraint[symbols.getSymbol(constraint)] = {"Dual": number}
        results.solution.insert(solution)
        results._smap, results._smap_id = symbols, id(symbols)

    def _load(self, model: Any, loader: Loader, results: Any) -> None:
        if not hasattr(model, "solutions"):  # A block within a model.
            loader.load_solution()
            return
        self._insert_solution(loader, results)
        model.solutions.load_from(results)  # So that `store_to` has it.
        results._smap_id = None
        results.solution.clear()
