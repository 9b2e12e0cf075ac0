"""One solve: from the keywords of `solve` to what the extension takes, and back to a result."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _core
from ._arguments import LARGEST_INDEX, check_callback, listed, mapping, text
from ._arrays import Numbers, vector
from ._callbacks import (
    Callbacks,
    checked_on_incumbent,
    checked_on_progress,
    checked_rounding,
    checked_rows,
    checked_slope,
    step_of,
)
from ._lookup import Table, place, table_of
from ._results import Result, Solution
from ._rows import PackedObjective, packed_objectives, packed_rows
from ._running import finish, has_stopped, new_run, set_option
from ._sensitivity import Solved

Start: TypeAlias = Numbers | Mapping[int, float | None] | Mapping[str, float | None]

_COUNTS = ("work", "iterations", "nodes", "seconds")
_OTHER_KEYWORDS = {
    *("heuristics", "settings", "start", "priorities", "objectives", "report", "stop"),
    *("lazy_rows", "known_lazy_rows", "cuts", "on_incumbent", "on_log", "on_progress"),
    *("custom_heuristics", "pump_rounding", "pump_penalty_slope"),
}


def set_start(run: _core.Run, data: _core.Model, start: Start) -> None:
    if start is None:
        return
    if isinstance(start, Mapping):
        columns = np.array([place(data, key, "start", "column") for key in start], dtype=np.int32)
        point = vector(list(start.values()), len(columns), "start", np.nan)
    else:
        columns = np.arange(data.column_count(), dtype=np.int32)
        point = vector(start, len(columns), "start", np.nan, spread=False)
    given = ~np.isnan(point)
    run.set_start(columns[given], point[given])


def _set_priorities(run: _core.Run, data: _core.Model, priorities: Table) -> None:
    if priorities is None:
        return
    numbers = table_of(data, priorities, "priorities", "column", 0)
    if not ((numbers == np.rint(numbers)) & (np.abs(numbers) <= LARGEST_INDEX)).all():
        raise ValueError("priorities must be whole numbers of 32 bits")
    run.set_priorities(numbers.astype(np.int32))


def _joined(heuristics: str | Sequence[str] | None) -> str | None:
    if heuristics is None or isinstance(heuristics, str):
        return heuristics
    names = listed(heuristics, "heuristics", "a name or a list of names")
    return ",".join(text(name, "a name in heuristics") for name in names)


def _printing(on_log: Callable[[str], object] | None) -> Callable[[str], object]:
    def show(line: str) -> None:
        print(line, flush=True)
        if on_log is not None:
            on_log(line)

    return show


class Request:
    def __init__(self, data: _core.Model, keywords: Mapping[str, Any]) -> None:
        options, others = {}, {}
        for key, value in keywords.items():
            if key not in _OTHER_KEYWORDS:
                options[key] = value
            elif value is not None:
                others[key] = value
        self.complaints: list[str] = []
        self._data = data
        self._run = new_run(others.get("report"), **options)
        self._stop = others.pop("stop", None)
        self._objectives: list[PackedObjective] = []
        self._callbacks = self._take(others) if others or self._run.is_verbose() else None

    def solve_afresh(self) -> Result:
        def task() -> Result:
            return self._result(*_core.solve(self._run, self._data, self._callbacks))

        return finish(self._run, task, self._stop)

    def solve_again(self) -> Result:
        """A thread takes longer to start than a small LP to solve again, so that is tried first."""
        brief = None
        if self._callbacks is None and not has_stopped(self._stop):
            brief = self._data.solve_briefly(self._run)
            if brief is not None and brief[0]["status"] not in ("feasible", "unknown"):
                return self._result(*brief)

        def task() -> Result:
            fields, lines = self._data.solve(self._run, self._callbacks)
            if brief is not None:
                counts = {key: fields[key] + brief[0][key] for key in _COUNTS}
                if fields["status"] == "unknown":  # A limit has left nothing for this part.
                    fields, lines = brief
                fields.update(counts)
            return self._result(fields, lines)

        return finish(self._run, task, self._stop)

    def _take(self, given: Mapping[str, Any]) -> Callbacks:
        run, data = self._run, self._data
        steps = mapping(given.get("custom_heuristics"), "custom_heuristics")
        for name in steps:
            run.add_heuristic(name)
        set_option(run, "heuristic", _joined(given.get("heuristics")), "heuristics")
        for key, value in mapping(given.get("settings"), "settings").items():
            set_option(run, key, value, "settings")
        set_start(run, data, given.get("start"))
        _set_priorities(run, data, given.get("priorities"))
        run.set_known_lazy_rows(packed_rows(data, given.get("known_lazy_rows"), "known_lazy_rows"))
        self._objectives = packed_objectives(data, given.get("objectives", ()))
        for objective in self._objectives:
            run.add_objective(*objective)
        check_callback(given.get("on_log"), "on_log")
        columns = data.column_count()
        return Callbacks(
            on_incumbent=checked_on_incumbent(given.get("on_incumbent")),
            on_log=_printing(given.get("on_log")) if run.is_verbose() else given.get("on_log"),
            on_progress=checked_on_progress(given.get("on_progress")),
            lazy_rows=checked_rows(given.get("lazy_rows"), data, "lazy_rows"),
            cuts=checked_rows(given.get("cuts"), data, "cuts"),
            steps=[step_of(name, step, columns) for name, step in steps.items()],
            rounding=checked_rounding(given.get("pump_rounding"), columns),
            penalty_slope=checked_slope(given.get("pump_penalty_slope")),
        )

    def _result(self, fields: dict[str, Any], complaints: list[str]) -> Result:
        self.complaints += complaints
        model, duals, x = fields.pop("model"), fields.pop("duals"), fields["x"]
        cuts = fields.pop("cuts")
        if x is not None:
            had_callback = self._callbacks is not None and self._callbacks.lazy_rows is not None
            rows = [*fields["_lazy_rows"], *cuts]
            fields["_solved"] = Solved(model, x.copy(), rows, had_callback, self._objectives, duals)
        if fields["pool"]:
            fields["pool"] = [Solution(**solution) for solution in fields["pool"]]
        result = Result.__new__(Result)
        result.__dict__.update(fields)  # Far quicker than a frozen class's __init__.
        return result
