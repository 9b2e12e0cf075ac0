"""A solve on behalf of a modelling tool, which has its own statuses and place for the log."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from math import inf
from time import monotonic
from typing import Any, Literal, TypeAlias

from . import _core
from ._callbacks import Callbacks
from ._model import data_of
from ._request import Request, Start
from ._results import Incumbent, Result
from ._running import new_run, set_option, warn_of
from ._solver import Solver

Log: TypeAlias = Callable[[str], object] | None
Limit: TypeAlias = Literal["target", "solution-limit", "time-limit", "work-limit", "node-limit"]


class _UnprintedRequest(Request):
    """The log goes to `on_log` alone."""

    def _take(self, given: Mapping[str, Any]) -> Callbacks:
        return replace(super()._take(given), on_log=given.get("on_log"))


def own_key(key: object) -> str:
    """An option as the command line spells it."""
    return _core.own_name(str(key)).replace("_", "-")


def is_on(settings: Mapping[str, Any], key: str) -> bool:
    """Whether a switch is given, and in any of the spellings of "on"."""
    run = new_run()
    set_option(run, "verbose", settings.get(key), key)  # Every switch is read alike.
    return run.is_verbose()


def solve_for_tool(
    solver: Solver, settings: Mapping[str, Any], start: Start, log: Log
) -> tuple[Result, Limit | None]:
    """Also names the limit that has ended the solve. `settings` has the keys of `own_key`."""
    incumbents = 0

    def count(_: Incumbent) -> None:
        nonlocal incumbents
        incumbents += 1

    keywords: dict[str, Any] = {"start": start, "on_log": log}
    keywords["settings"] = {**settings, "verbose": log is not None}
    if "solution-limit" in settings:
        keywords["on_incumbent"] = count
    began = monotonic()
    request = _UnprintedRequest(data_of(solver), keywords)
    found = request.solve_again()
    warn_of(request.complaints)
    if found.status not in ("feasible", "unknown"):
        return found, None
    if found.objective is not None and "target" in settings:
        excess = found.objective - float(settings["target"])
        if excess >= 0 if solver.maximize else excess <= 0:
            return found, "target"
    uses: tuple[tuple[Limit, str, float], ...] = (
        ("solution-limit", "solution-limit", incumbents),
        ("time-limit", "time-limit", monotonic() - began),
        ("work-limit", "work-limit", found.work),
        ("node-limit", "node-limit", found.nodes),
        ("node-limit", "tree.nodes", found.nodes),
    )
    reached = (limit for limit, key, used in uses if used >= float(settings.get(key, inf)))
    return found, next(reached, None)
