"""Long calls that Ctrl-C and other threads can stop."""

import difflib
import threading
import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

import numpy as np

from . import _core
from ._arguments import Path, encoded_path, wrong_type

Outcome = TypeVar("Outcome")

_SECONDS_BETWEEN_POLLS = 0.005
_KEYS = {option["key"].replace("-", "_"): option["key"] for option in _core.list_options()}
_KEYS["pool_size"] = _KEYS.pop("pool")
del _KEYS["heuristic"]  # `solve` takes a list, as `heuristics`.


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has ended a call. `result` is what that would have returned at a time limit."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result


def set_option(run: _core.Run, key: str, value: object, parameter: str) -> None:
    """By its key on the command line. None sets nothing. An error names the caller's parameter."""
    if value is None:
        return
    word = ("on" if value else "off") if isinstance(value, bool | np.bool_) else str(value)
    if key == "threads" and word == "0":
        word = str(_core.default_threads())
    try:
        run.set(key, word)
    except ValueError as error:
        if parameter == key:
            raise
        raise ValueError(f"invalid {parameter}: {error}") from None


def new_run(report: Path | None = None, **options: object) -> _core.Run:
    """With options by the names of `solve`'s parameters, or by other solvers' names."""
    run = _core.Run()
    if report is not None:
        run.set_report(encoded_path(report, "report"))
    given: dict[str, str] = {}
    for name, value in options.items():
        key = _KEYS.get(name) or _KEYS.get(_core.own_name(name).replace("-", "_"))
        if key is None:
            near = difflib.get_close_matches(name, _KEYS, n=1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")
        if value is None or (key == "verbose" and name != key and options.get(key) is not None):
            continue  # PyPSA adds `log_to_console` by itself, so an explicit `verbose` wins.
        first = given.setdefault(key, name)
        if first != name and options[first] != value:
            raise TypeError(f"{first!r} and {name!r} are the same option, with different values")
        set_option(run, key, value, name)
    return run


def has_stopped(stop: threading.Event | None) -> bool:
    if stop is not None and not hasattr(stop, "is_set"):
        raise wrong_type(stop, "stop", "a threading.Event")
    return stop is not None and stop.is_set()


def finish(run: _core.Run, task: Callable[[], Outcome], stop: threading.Event | None) -> Outcome:
    """Calls `task` on another thread: Python handles signals only while the main one waits."""
    future: Future[Outcome] = Future()

    def work() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(task())
            except BaseException as error:  # noqa: BLE001 - the caller's thread raises it.
                future.set_exception(error)

    if has_stopped(stop):
        run.stop()
    try:
        threading.Thread(target=work, name="foothold").start()
        while not wait([future], _SECONDS_BETWEEN_POLLS).done:
            if has_stopped(stop):
                run.stop()
    except BaseException as error:
        run.stop()
        has_result = not future.cancel() and future.exception() is None  # Waits for the thread.
        if has_result and isinstance(error, KeyboardInterrupt):
            raise Interrupted(future.result()) from None
        raise
    return future.result()


def warn_of(lines: Iterable[str]) -> None:
    """For a function that the user has called."""
    for line in lines:
        warnings.warn(line, RuntimeWarning, stacklevel=3)
