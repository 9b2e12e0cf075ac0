"""The search for solutions."""

import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Path, place_of
from ._arrays import Floats
from ._callbacks import Turn
from ._lookup import Keys, Table, matching_rows, table_of
from ._model import Model, data_of
from ._notebook import MOST_SHOWN, Excerpt, nonzeros_of
from ._request import Request, Start, set_start
from ._results import Incumbent, Progress, RepairResult, Result
from ._results import Solution as Solution  # noqa: PLC0414 - stored pickles name it by this module.
from ._rows import Objective, Row
from ._running import finish, new_run, warn_of

Measure: TypeAlias = Literal["count", "amount"]
RowCallback: TypeAlias = Callable[[Floats], Iterable[Row] | Row | None]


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


def solve(
    model: Model,
    *,
    time_limit: float | None = None,
    work_limit: float | None = None,
    gap: float | None = None,
    abs_gap: float | None = None,
    target: float | None = None,
    cutoff: float | None = None,
    node_limit: int | None = None,
    solution_limit: int | None = None,
    feasibility_tolerance: float | None = None,
    integrality_tolerance: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    deterministic: bool | None = None,
    presolve: bool | None = None,
    pool_size: int | None = None,
    verbose: bool | None = None,
    heuristics: str | Sequence[str] | None = None,
    settings: Mapping[str, object] | None = None,
    start: Start = None,
    priorities: Table = None,
    objectives: Sequence[Objective] | None = None,
    lazy_rows: RowCallback | None = None,
    known_lazy_rows: Iterable[Row] | None = None,
    cuts: RowCallback | None = None,
    custom_heuristics: Mapping[str, Callable[[Turn], bool | None]] | None = None,
    pump_rounding: Callable[[Floats], ArrayLike] | None = None,
    pump_penalty_slope: Callable[[float], float] | None = None,
    report: Path | None = None,
    on_incumbent: Callable[[Incumbent], object] | None = None,
    on_log: Callable[[str], object] | None = None,
    on_progress: Callable[[Progress], bool | None] | None = None,
    stop: threading.Event | None = None,
    **options: object,
) -> Result:
    """Looks for solutions until one is proved optimal, a limit is reached or `stop` is set.

    Each top-level option is a keyword, with `_` for `-`. Other solvers' names for the usual
    ones, such as `TimeLimit`, will do too. `verbose` prints the log.

    There is one thread unless you ask for more; `threads=0` takes as many as the program would.
    `settings` takes the keys of `list_heuristics`. A start maps indices or names to values, or is
    an array; NaN or None stands for no value. `priorities` has the same forms: the tree branches on
    the highest first. `objectives` replace the model's own.

    `lazy_rows(x)` sees each candidate before it counts as a solution, and accepts it by returning
    no row that it violates. `known_lazy_rows` hold from the start, but enter an LP only when they
    are violated. `cuts(x)` sees fractional LP points; its rows must hold for every solution.
    `on_progress` is called up to ten times a second, and stops the solve by returning False.

    A custom heuristic takes turns with the others until it returns False. `pump_rounding` turns the
    pumps' LP point into their next target. `pump_penalty_slope` gives a column's weight in their
    projection from its distance to the target; name a pump in `heuristics`, since the default gives
    the pumps few turns. `report` is the path of a page that shows the run.

    Callbacks run on other threads; an exception from one ends the solve and is raised here. Ctrl-C
    raises `Interrupted`.
    """
    keywords = dict(locals())
    del keywords["model"], keywords["options"]
    request = Request(data_of(model), keywords | options)
    result = request.solve_afresh()
    warn_of(request.complaints)
    return result


def repair(
    model: Model,
    start: Start = None,
    *,
    keep: Keys | None = None,
    weights: Table = None,
    measure: Measure | None = "count",
    time_limit: float | None = None,
    work_limit: float | None = None,
    seed: int | None = None,
    report: Path | None = None,
    stop: threading.Event | None = None,
) -> RepairResult:
    """Looks for a solution near the start, or else for few rows whose removal gives one.

    The rows in `keep`, by index or by name with * and ? as wildcards, are never dropped. It
    minimizes the weighted "count" of violated rows, or the weighted "amount" by which they are
    violated. `weights` is an array, or a dict from some rows; the others weigh 1.

    Without a solution or a proof of infeasibility it goes on until a limit is reached.
    """
    data = data_of(model)
    run = new_run(report, time_limit=time_limit, work_limit=work_limit, seed=seed)
    set_start(run, data, start)
    kept = matching_rows(data, keep, "keep")
    costs = np.empty(0) if weights is None else table_of(data, weights, "weights", "row", 1)
    by_amount = place_of(measure, Measure, "measure", "count") == 1
    complaints: list[str] = []

    def task() -> RepairResult:
        fields, lines = _core.repair(run, data, kept, costs, by_amount)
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
