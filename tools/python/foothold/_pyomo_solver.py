"""The solver for `pyomo.contrib.solver`."""

# Pyomo has no types to derive from.
# mypy: allow-subclassing-any

import sys
from collections.abc import Sequence
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.common.config import Bool, ConfigValue
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.base import Availability, PersistentSolverBase
from pyomo.contrib.solver.common.config import PersistentBranchAndBoundConfig
from pyomo.contrib.solver.common.persistent import PersistentSolverMixin, PersistentSolverUtils
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import SolutionLoader
from pyomo.core import Block, Constraint, Objective, SOSConstraint, Suffix
from pyomo.core.base.suffix import active_import_suffix_generator
from pyomo.repn.util import categorize_valid_components

from . import _core
from ._adapters import Clock, settled_duals
from ._arrays import Floats
from ._pyomo_mirror import Mirror
from ._results import Result
from ._tool_run import is_on, own_key, solve_for_tool

_CONDITIONS = {
    "optimal": TerminationCondition.convergenceCriteriaSatisfied,
    "infeasible": TerminationCondition.provenInfeasible,
    "unbounded": TerminationCondition.unbounded,
    "target": TerminationCondition.objectiveLimit,
    "time-limit": TerminationCondition.maxTimeLimit,
    "work-limit": TerminationCondition.iterationLimit,
    "node-limit": TerminationCondition.iterationLimit,
    "solution-limit": TerminationCondition.iterationLimit,
}
_SOLUTION_STATUSES = {"optimal": SolutionStatus.optimal, "feasible": SolutionStatus.feasible}
_AMPL_KEYS = {
    "timelim": "time-limit",
    "lim:time": "time-limit",
    "lim:nodes": "node-limit",
    "mip:gap": "gap",
    "mip:gapabs": "abs-gap",
    "tech:threads": "threads",
    "tech:seed": "seed",
    "tech:outlev": "outlev",
}
_OPPOSITES = {"quiet": "verbose", "no-presolve": "presolve"}


def settings_of(config: Any) -> dict[str, Any]:
    """By foothold's keys, also for those of AMPL and the program. A key's last value holds."""
    given = [
        ("time-limit", config.time_limit),
        ("gap", config.rel_gap),
        ("abs-gap", config.abs_gap),
        ("threads", config.threads),
        *config.solver_options.value().items(),
    ]
    settings: dict[str, Any] = {}
    for name, setting in given:
        if setting is None:
            continue
        key = _AMPL_KEYS.get(name) or own_key(name)
        if key == "outlev":
            if setting not in range(10) and setting not in map(str, range(10)):
                raise ValueError(f"outlev takes a whole number from 0 to 9, not {setting!r}")
            settings["verbose"] = int(setting) > 0
        elif key in _OPPOSITES:
            settings[_OPPOSITES[key]] = not is_on({key: setting}, key)
        else:
            settings[key] = setting
    return settings


def _require_known_components(model: Any) -> None:
    """Pyomo's persistent interface passes over all others in silence."""
    known = {Block, Constraint, Objective, SOSConstraint, Suffix}
    _, unknown = categorize_valid_components(model, active=True, valid=known)
    for kind, components in unknown.items():
        raise util.IncompatibleModelError(
            f"foothold cannot solve the {kind.__name__} {components[0].name!r}; "
            "transform or deactivate it first"
        )


class FootholdConfig(PersistentBranchAndBoundConfig):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        for name, description in (
            ("warmstart", "Start from the variables' values, which may be partial or infeasible."),
            ("warmstart_discrete_vars", "The same, with the integer variables alone."),
        ):
            self.declare(name, ConfigValue(False, Bool, description=description))


class Loader(SolutionLoader):
    """The values of one solve. They stay valid when the model changes or is solved again."""

    def __init__(self, model: Any, mirror: Mirror, result: Result, clock: Clock) -> None:
        self.result = result
        self._clock = clock
        self._pyomo_model = model
        self._variables = [mirror.variables[key] for key in mirror.columns]
        self._columns, self._rows = dict(mirror.columns), dict(mirror.rows)

    def invalidate(self) -> None:
        """Pyomo calls this before the next solve, which shares nothing with this one."""

    def get_number_of_solutions(self) -> int:
        return int(self.result.status in _SOLUTION_STATUSES)

    def get_vars(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if self.result.x is None or not self.get_number_of_solutions():
            raise util.NoSolutionError
        return self._by_variable(self.result.x, vars_to_load)

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if not self.get_number_of_solutions() or (costs := self.result.reduced_costs) is None:
            raise util.NoReducedCostsError
        return self._by_variable(costs, vars_to_load)

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> dict[Any, float]:
        if not self.get_number_of_solutions() or (duals := self.result.duals) is None:
            raise util.NoDualsError
        wanted = self._rows if cons_to_load is None else cons_to_load
        return {constraint: float(duals[self._rows[constraint]]) for constraint in wanted}

    def find_wanted_duals(self) -> bool:
        """Whether the model imports duals and has them. Finding them may improve the point."""
        imported = dict(active_import_suffix_generator(self._pyomo_model))
        if not self.get_number_of_solutions() or not imported.keys() & {"dual", "rc"}:
            return False
        return settled_duals(self.result, self._clock) is not None

    def load_import_suffixes(self) -> None:
        """A solution without duals leaves the suffixes empty."""
        if self.find_wanted_duals():
            super().load_import_suffixes()
        else:
            self._collect_and_clear_import_suffixes()

    def _by_variable(self, numbers: Floats, wanted: Sequence[Any] | None) -> Any:
        if wanted is None:
            return ComponentMap(zip(self._variables, numbers.tolist(), strict=True))
        return ComponentMap((one, float(numbers[self._columns[id(one)]])) for one in wanted)


class Foothold(PersistentSolverMixin, PersistentSolverUtils, PersistentSolverBase):
    """Solves in this process. Given the same model again, it passes on only what has changed.

    `solver_options` takes foothold's options, and other solvers' names for the usual ones.
    `results.extra_info` has `gap`, `nodes`, `iterations` and `work`, and
    `results.solution_loader.result` is foothold's own `Result`.
    """

    CONFIG = FootholdConfig()
    _active_config: Any

    def __init__(self, **keywords: Any) -> None:
        PersistentSolverBase.__init__(self, **keywords)
        self._forget()

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, _core.version.split(".")))

    def set_instance(self, model: Any) -> None:
        if not model.is_constructed():
            raise ValueError(f"the model {model.name!r} is abstract; call create_instance first")
        self._forget()
        self.add_block(model)
        self._model = model

    def update_parameters(self) -> None:
        self._mirror.note_new_parameters()

    def _forget(self) -> None:
        active = self._active_config
        PersistentSolverUtils.__init__(self)
        self._active_config = active
        self._mirror = Mirror()
        self._last_results_object = None

    def _add_variables(self, variables: list[Any]) -> None:
        self._mirror.put_variables(variables)

    _update_variables = _add_variables

    def _remove_variables(self, variables: list[Any]) -> None:
        self._mirror.drop_variables(variables)

    def _add_constraints(self, cons: list[Any]) -> None:
        self._mirror.put_constraints(cons)

    def _remove_constraints(self, cons: list[Any]) -> None:
        self._mirror.drop_constraints(cons)

    def _add_sos_constraints(self, cons: list[Any]) -> None:
        self._mirror.put_ordered_sets(cons)

    def _remove_sos_constraints(self, cons: list[Any]) -> None:
        self._mirror.drop_ordered_sets(cons)

    def _set_objective(self, obj: Any) -> None:
        self._mirror.put_objective(obj)

    def _add_parameters(self, params: list[Any]) -> None:
        """A parameter matters only through the expressions that hold it."""

    _remove_parameters = _add_parameters

    def _start(self) -> dict[int, float | None] | None:
        config, mirror = self._active_config, self._mirror
        if not config.warmstart and not config.warmstart_discrete_vars:
            return None
        return {
            mirror.columns[key]: variable.value
            for key, variable in mirror.variables.items()
            if config.warmstart or variable.is_integer()
        }

    def _solve(self) -> Any:
        config = self._active_config
        _require_known_components(self._model)
        settings = settings_of(config)
        streams = config.tee or ([sys.stdout] if is_on(settings, "verbose") else [])
        lines: list[str] = []

        def write(line: str) -> None:
            lines.append(line + "\n")
            for stream in streams:
                stream.write(lines[-1])
                stream.flush()

        self._mirror.synchronize()
        clock = Clock(settings)
        config.timer.start("optimize")
        try:
            found, limit = solve_for_tool(self._mirror.solver, settings, self._start(), write)
        finally:
            config.timer.stop("optimize")
        loader = Loader(self._model, self._mirror, found, clock)
        loader.find_wanted_duals()

        results = Results()
        results.solution_loader = loader
        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, "".join(lines)
        results.solution_status = _SOLUTION_STATUSES.get(found.status, SolutionStatus.noSolution)
        results.termination_condition = _CONDITIONS.get(
            limit or found.status, TerminationCondition.unknown
        )
        if self._objective is not None:
            results.objective_bound = found.bound
            if loader.get_number_of_solutions():
                results.incumbent_objective = found.objective
        for field in ("gap", "nodes", "iterations", "work"):
            results.extra_info[field] = getattr(found, field)

        if config.raise_exception_on_nonoptimal_result and found.status != "optimal":
            raise util.NoOptimalSolutionError
        if config.load_solutions:
            if not loader.get_number_of_solutions():
                raise util.NoFeasibleSolutionError
            loader.load_solution()
        return results
