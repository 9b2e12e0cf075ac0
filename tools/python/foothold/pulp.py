"""A solver for PuLP: `problem.solve(FOOTHOLD(timeLimit=10))`."""

import copy
import os
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import Any

import pulp

from ._arguments import flag, mapping, real, wrong_type
from ._pulp_problem import IS_PULP_4, Translation, clocks, register
from ._results import Result
from ._running import new_run, set_option
from ._tool_run import Limit, is_on, own_key, solve_for_tool

__all__ = ["FOOTHOLD"]

_ENDINGS = {
    "optimal": "Optimal",
    "infeasible": "Infeasible",
    "unbounded": "Unbounded",
    "target": "GapLimit",
    "solution-limit": "SolutionLimit",
    "time-limit": "TimeLimit",
    "work-limit": "TimeLimit",  # PuLP counts a limit on work as one on time.
    "node-limit": "NodeLimit",
}
_OWN_KEYS = {
    "timeLimit": "time-limit",
    "gapRel": "gap",
    "gapAbs": "abs-gap",
    "threads": "threads",
    "randomSeed": "seed",
    "seed": "seed",
    "presolve": "presolve",
    "cuts": "tree.cuts",
    "maxNodes": "node-limit",
}
# What PuLP's other solvers take and this one cannot honour, each with the value that asks nothing.
_IGNORED = {
    "keepFiles": False,
    "maxMemory": None,
    "path": None,
    "strong": None,
    "timeMode": "elapsed",
}


def _key_and_value(option: object) -> tuple[str, object]:
    """PuLP's solvers take "KEY VALUE", "KEY=VALUE" or a pair."""
    if isinstance(option, tuple | list) and len(option) == 2:
        key, value = option
    else:
        key, _, value = " ".join(str(option).replace("=", " ", 1).split()).partition(" ")
    return own_key(key), value


def _paired(options: Iterable[object]) -> Iterator[object]:
    """Some also take a key and its value as two entries, as in ["time_limit", 20]."""
    waiting = deque(options)
    while waiting:
        option = waiting.popleft()
        key, value = _key_and_value(option)
        if value == "" and waiting and _objection(key, waiting[0]) is None:
            option = (key, waiting.popleft())
        yield option


def _objection(key: str, value: object) -> ValueError | None:
    try:
        set_option(new_run(), key, value, key)
    except ValueError as error:
        return error
    return None


def _settings(solver: Any) -> dict[str, Any]:
    """All options by foothold's keys, checked. Warns of those that are meant for other solvers."""
    given = {"timeLimit": solver.timeLimit, **solver.optionsDict}
    settings = {}

    def take(key: str, value: object, parameter: str) -> None:
        set_option(new_run(), key, value, parameter)
        if value is not None:
            settings[own_key(key)] = value

    for parameter, key in _OWN_KEYS.items():
        take(key, given.get(parameter), parameter)
    ignored = [key for key, idle in _IGNORED.items() if given.get(key, idle) != idle]
    for option in _paired(solver.options):
        key, value = _key_and_value(option)
        if error := _objection(key, value):
            ignored.append(f"{option!r} ({error})")
        else:
            take(key, value, "options")
    for key, value in mapping(given.get("settings"), "settings").items():
        take(key, value, "settings")
    for what in ignored:
        warnings.warn(f"FOOTHOLD ignores {what}", RuntimeWarning, stacklevel=5 if IS_PULP_4 else 4)
    return settings


def _ending(found: Result, limit: Limit | None, is_linear: bool) -> str:
    """Short of a limit, only numerical trouble leaves a linear program undecided."""
    return _ENDINGS.get(limit or found.status, "NumericalError" if is_linear else "Stopped")


class FOOTHOLD(pulp.LpSolver):  # type: ignore[misc]  # PuLP 3 has no types.
    """Solves in this process. A linear program also gets `pi` and `dj`.

    The problem gets `bestBound`, `mipGap`, `solverResult`, which is a `foothold.Result`, and
    `solverModel`, a `foothold.Solver` with the problem's names.

    `settings` takes the keys of `foothold.list_heuristics`, and `warmStart` uses the values that
    the variables have. `threads=0` takes as many as the program would. Entries of `options` that
    are not foothold's are ignored with a warning, as are `keepFiles`, `maxMemory`, `path`,
    `strong` and `timeMode`.
    """

    name = "FOOTHOLD"

    def __init__(
        self,
        mip: bool | None = True,
        msg: bool | None = True,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        threads: int | None = None,
        warmStart: bool | None = False,
        seed: int | None = None,
        settings: Mapping[str, object] | None = None,
        *,
        gapAbs: float | None = None,
        presolve: bool | None = None,
        cuts: bool | None = None,
        maxNodes: int | None = None,
        logPath: str | os.PathLike[str] | None = None,
        options: Sequence[object] | None = None,
        randomSeed: int | None = None,
        **ignored: object,
    ) -> None:
        if unknown := sorted(ignored.keys() - _IGNORED.keys()):
            meant = [name for name, key in _OWN_KEYS.items() if key == own_key(unknown[0])]
            hint = f"; did you mean {meant[0]!r}?" if meant else ""
            raise TypeError(f"FOOTHOLD got an unexpected keyword argument {unknown[0]!r}{hint}")
        if isinstance(options, str | Mapping) or not isinstance(options, Iterable | None):
            raise wrong_type(options, "options", 'a list, such as ["tree.cuts=off"]')
        if not isinstance(logPath, str | bytes | os.PathLike | None):
            raise wrong_type(logPath, "logPath", "a path")
        super().__init__(
            mip=flag(mip, "mip", True),
            msg=real(msg, "msg", 0) != 0,  # As with PuLP's other solvers, None is silent.
            options=[] if options is None else list(options),
            timeLimit=timeLimit,
            gapRel=gapRel,
            gapAbs=gapAbs,
            threads=threads,
            warmStart=flag(warmStart, "warmStart", False),
            seed=seed,
            randomSeed=randomSeed,
            settings=dict(mapping(settings, "settings")) or None,
            presolve=presolve,
            cuts=cuts,
            maxNodes=maxNodes,
            logPath=None if logPath is None else os.fsdecode(logPath),
            **ignored,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> "FOOTHOLD":
        return copy.deepcopy(self)

    def toDict(self) -> dict[str, Any]:
        data: dict[str, Any] = super().toDict()
        if self.timeLimit is not None:  # PuLP leaves out a limit of 0.
            data["timeLimit"] = self.timeLimit
        return data

    to_dict = toDict

    def actualSolve(self, lp: Any, use_mps: bool = True) -> Any:
        """Returns PuLP 3's status, or PuLP 4's LpSolveStats.

        `use_mps` chooses the file that Cbc's solvers write. There is none here.
        """
        start = clocks()
        settings = _settings(self)
        problem = Translation(lp, self.mip)
        prints = self.msg or is_on(settings, "verbose")
        path = self.optionsDict.get("logPath")
        with ExitStack() as stack:
            file = stack.enter_context(open(path, "w", encoding="utf-8")) if path else None

            def write(line: str) -> None:
                if prints:
                    print(line, flush=True)
                if file:
                    print(line, file=file, flush=True)

            values = None
            if self.optionsDict.get("warmStart"):
                values = [variable.varValue for variable in problem.variables]
            log = write if prints or file else None
            found, limit = solve_for_tool(problem.model, settings, values, log)
        return problem.report(found, _ending(found, limit, problem.is_linear), self, start)


register(FOOTHOLD)
