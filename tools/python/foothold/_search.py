"""The search for solutions."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import isfinite
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Path, check_callback, goes_on, listed, mapping, text, wrong_type
from ._arrays import Floats, Numbers, indices, vector
from ._callbacks import Callbacks, checked_rounding, checked_slope
from ._model import Model, data_of
from ._notebook import MOST_SHOWN, Excerpt, as_html, nonzeros_of
from ._running import finish, new_run, set_option, warn_of

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unbounded", "unknown"]
Start: TypeAlias = Numbers | Mapping[int, float | None] | Mapping[str, float | None]


@dataclass(frozen=True, eq=False)
class Solution:
    objective: float
    x: Floats


@dataclass(frozen=True, eq=False)
class Incumbent(Solution):
    """A verified solution that is better than all before it."""

    source: str
    """The heuristic that found it, "presolve" or "start"."""


@dataclass(frozen=True, eq=False)
class Result:
    """Objective and bound are in the model's own sense, constant included."""

    status: Status
    objective: float | None
    x: Floats | None
    bound: float
    """No solution is better. It may be infinite."""
    work: int
    iterations: int
    nodes: int
    pool: list[Solution]
    """The best `pool_size` solutions that were found. Any two differ in an integer column."""
    _nonzeros: Excerpt = field(default=Excerpt(), repr=False)

    def _repr_html_(self) -> str:
        facts: dict[str, object] = {
            "status": self.status,
            "objective": self.objective,
            "bound": self.bound if isfinite(self.bound) else None,
            "gap": None,
            "nodes": self.nodes,
            "pivots": self.iterations,
        }
        if self.objective and isfinite(self.bound):
            facts["gap"] = f"{abs(1 - self.bound / self.objective):.2%}"
        return as_html("Result", facts, {"Nonzero columns": self._nonzeros})


@dataclass(frozen=True, eq=False)
class RepairResult:
    status: Status
    """"feasible" if `x` is a solution; otherwise "infeasible", which is proved, or "unknown"."""
    x: Floats | None
    """It satisfies the model without the dropped rows."""
    dropped_rows: list[int]
    """Few, but not proved to be fewest."""
    crossed_columns: list[int]
    """Those whose bounds admit no value."""
    _nonzeros: Excerpt = field(default=Excerpt(), repr=False)
    _dropped: Excerpt = field(default=Excerpt(), repr=False)

    def _repr_html_(self) -> str:
        facts = {"status": self.status, "crossed bounds": len(self.crossed_columns) or None}
        excerpts = {"Rows to drop": self._dropped, "Nonzero columns": self._nonzeros}
        return as_html("Repair", facts, excerpts)


class Turn:
    """What a custom heuristic sees during one step. Points are those of the caller's model."""

    def __init__(self, handle: _core.Turn, column_count: int) -> None:
        self._handle: _core.Turn | None = handle
        self._column_count = column_count
        self._lock = threading.RLock()

    def incumbent(self) -> Solution | None:
        """The best solution so far, from any source."""
        with self._lock:
            best = self._open().incumbent()
        return None if best is None else Solution(**best)

    def relaxed_point(self) -> Floats | None:
        """An optimum of the relaxation, as presolve has tightened it, once that is solved."""
        with self._lock:
            return self._open().relaxed_point()

    def offer(self, x: ArrayLike) -> float | None:
        """Rounds the integers, solves for the continuous columns if it must, and checks the point.

        Returns the objective of that solution. If there is none, other heuristics try to mend it.
        """
        point = vector(x, self._column_count, "x", spread=False)
        with self._lock:
            return self._open().offer(point)

    def must_stop(self) -> bool:
        """True once the solve is waiting to end. A long step should ask now and then."""
        with self._lock:
            return self._open().must_stop()

    def _open(self) -> _core.Turn:
        if self._handle is None:
            raise RuntimeError("this turn has ended")
        return self._handle

    def _close(self) -> None:
        with self._lock:
            self._handle = None


@dataclass(frozen=True)
class OptionInfo:
    key: str
    type: str
    values: str
    default: str
    help: str


@dataclass(frozen=True)
class HeuristicInfo:
    name: str
    help: str
    options: list[OptionInfo]


def _set_start(run: _core.Run, model: Model, start: Start) -> None:
    if start is None:
        return
    if isinstance(start, Mapping):
        named = any(isinstance(key, str) for key in start)
        places = {name: j for j, name in enumerate(model.column_names)} if named else {}
        try:
            keys = [places[key] if isinstance(key, str) else key for key in start]
        except KeyError as error:
            raise ValueError(f"invalid start: there is no column {error}") from None
        columns, values = indices(keys, "start"), list(start.values())
        point = vector(values, len(columns), "start", np.nan)
    else:
        columns = np.arange(model.column_count, dtype=np.int32)
        point = vector(start, len(columns), "start", np.nan, spread=False)
    given = ~np.isnan(point)
    run.set_start(columns[given], point[given])


def _joined(heuristics: str | Sequence[str] | None) -> str | None:
    if heuristics is None or isinstance(heuristics, str):
        return heuristics
    names = listed(heuristics, "heuristics", "a name or a list of names")
    return ",".join(text(name, "a name in heuristics") for name in names)


def _step_of(
    name: str, step: Callable[[Turn], object], columns: int
) -> Callable[[_core.Turn], bool]:
    if not callable(step):
        raise wrong_type(step, f"custom_heuristics[{name!r}]", "callable")

    def take_turn(handle: _core.Turn) -> bool:
        turn = Turn(handle, columns)
        try:
            return goes_on(step(turn), f"the heuristic {name!r}, whose points go to turn.offer,")
        finally:
            turn._close()

    return take_turn


def solve(
    model: Model,
    *,
    time_limit: float | None = None,
    work_limit: float | None = None,
    gap: float | None = None,
    solution_limit: int | None = None,
    threads: int | None = None,
    seed: int | None = None,
    deterministic: bool | None = None,
    presolve: bool | None = None,
    pool_size: int | None = None,
    heuristics: str | Sequence[str] | None = None,
    settings: Mapping[str, object] | None = None,
    start: Start = None,
    custom_heuristics: Mapping[str, Callable[[Turn], bool | None]] | None = None,
    pump_rounding: Callable[[Floats], ArrayLike] | None = None,
    pump_penalty_slope: Callable[[float], float] | None = None,
    report: Path | None = None,
    on_incumbent: Callable[[Incumbent], object] | None = None,
    on_log: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
    **options: object,
) -> Result:
    """Looks for solutions until one is proved optimal, a limit is reached or `stop` is set.

    Each top-level option is a keyword, with `_` for `-`. There is one thread unless you ask for
    more; `threads=0` takes as many as the program would. `settings` takes the keys of
    `list_heuristics`. A start maps indices or names to values, or is an array; NaN or None stands
    for no value.

    A custom heuristic takes turns with the others until it returns False. `pump_rounding` turns the
    pumps' LP point into their next target. `pump_penalty_slope` gives a column's weight in their
    projection from its distance to the target; name a pump in `heuristics`, since the default gives
    the pumps few turns. `report` is the path of a page that shows the run.

    Callbacks run on other threads; an exception from one ends the solve and is raised here. Ctrl-C
    raises `Interrupted`.
    """
    data = data_of(model)
    run = new_run(
        report,
        time_limit=time_limit,
        work_limit=work_limit,
        gap=gap,
        solution_limit=solution_limit,
        threads=threads,
        seed=seed,
        deterministic=deterministic,
        presolve=presolve,
        pool_size=pool_size,
        **options,
    )
    steps = mapping(custom_heuristics, "custom_heuristics")
    for name in steps:
        run.add_heuristic(name)
    set_option(run, "heuristic", _joined(heuristics), "heuristics")
    for key, value in mapping(settings, "settings").items():
        set_option(run, key, value, "settings")
    check_callback(on_incumbent, "on_incumbent")
    check_callback(on_log, "on_log")
    _set_start(run, model, start)
    complaints: list[str] = []

    def announce(objective: float, x: Floats, source: str) -> None:
        if on_incumbent is not None:
            on_incumbent(Incumbent(objective, x, source))

    columns = model.column_count
    callbacks = Callbacks(
        on_incumbent=None if on_incumbent is None else announce,
        on_log=on_log,
        steps=[_step_of(name, step, columns) for name, step in steps.items()],
        rounding=checked_rounding(pump_rounding, columns),
        penalty_slope=checked_slope(pump_penalty_slope),
    )

    def task() -> Result:
        fields, lines = _core.solve(run, data, callbacks)
        complaints.extend(lines)
        fields["pool"] = [Solution(**solution) for solution in fields["pool"]]
        return Result(**fields, _nonzeros=nonzeros_of(data, fields["x"]))

    result = finish(run, task, stop)
    warn_of(complaints)
    return result


def repair(
    model: Model,
    start: Start = None,
    *,
    time_limit: float | None = None,
    work_limit: float | None = None,
    seed: int | None = None,
    report: Path | None = None,
    stop: threading.Event | None = None,
) -> RepairResult:
    """Looks for a solution near the start, or else for few rows whose removal gives one.

    Without a solution or a proof of infeasibility it goes on until a limit is reached.
    """
    data = data_of(model)
    run = new_run(report, time_limit=time_limit, work_limit=work_limit, seed=seed)
    _set_start(run, model, start)
    complaints: list[str] = []

    def task() -> RepairResult:
        fields, lines = _core.repair(run, data)
        complaints.extend(lines)
        rows = fields["dropped_rows"]
        named = tuple((data.name(True, i), f"row {i}") for i in rows[:MOST_SHOWN])
        return RepairResult(
            **fields, _nonzeros=nonzeros_of(data, fields["x"]), _dropped=Excerpt(named, len(rows))
        )

    result = finish(run, task, stop)
    warn_of(complaints)
    return result


def list_heuristics() -> list[HeuristicInfo]:
    """The names for `heuristics`, and the keys for `settings`."""
    return [
        HeuristicInfo(entry["name"], entry["help"], [OptionInfo(**one) for one in entry["options"]])
        for entry in _core.list_heuristics()
    ]
