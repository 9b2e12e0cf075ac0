"""The search for solutions."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from . import _core
from ._arguments import check_callback, listed, mapping, text
from ._arrays import Floats, Numbers, indices, vector
from ._model import Model, data_of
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
    on_incumbent: Callable[[Incumbent], object] | None = None,
    on_log: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """Looks for solutions until one is proved optimal, a limit is reached or `stop` is set.

    The options are the flags of `foothold solve`, but there is one thread unless you ask for more;
    `threads=0` takes as many as the program would. `settings` takes the keys of `list_heuristics`.
    A start maps indices or names to values, or is an array; NaN or None stands for no value.
    Callbacks run on other threads, one at a time; an exception from one ends the solve and is raised
    here. Ctrl-C raises `Interrupted`.
    """
    data = data_of(model)
    run = new_run(
        time_limit=time_limit,
        work_limit=work_limit,
        gap=gap,
        solution_limit=solution_limit,
        threads=threads,
        seed=seed,
        deterministic=deterministic,
        presolve=presolve,
        pool_size=pool_size,
        heuristics=_joined(heuristics),
    )
    for key, value in mapping(settings, "settings").items():
        set_option(run, key, value, "settings")
    check_callback(on_incumbent, "on_incumbent")
    check_callback(on_log, "on_log")
    _set_start(run, model, start)
    complaints: list[str] = []

    def announce(objective: float, x: Floats, source: str) -> None:
        if on_incumbent is not None:
            on_incumbent(Incumbent(objective, x, source))

    def task() -> Result:
        found = _core.solve(run, data, None if on_incumbent is None else announce, on_log)
        complaints.extend(found[8])
        return Result(*found[:7], [Solution(*solution) for solution in found[7]])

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
    stop: threading.Event | None = None,
) -> RepairResult:
    """Looks for a solution near the start, or else for few rows whose removal gives one.

    Without a solution or a proof of infeasibility it goes on until a limit is reached.
    """
    data = data_of(model)
    run = new_run(time_limit=time_limit, work_limit=work_limit, seed=seed)
    _set_start(run, model, start)

    def task() -> RepairResult:
        status, x, rows, columns = _core.repair(run, data)
        return RepairResult(status, x, rows.tolist(), columns.tolist())

    return finish(run, task, stop)


def list_heuristics() -> list[HeuristicInfo]:
    """The names for `heuristics`, and the keys for `settings`."""
    return [
        HeuristicInfo(name, text, [OptionInfo(*option) for option in options])
        for name, text, options in _core.list_heuristics()
    ]
