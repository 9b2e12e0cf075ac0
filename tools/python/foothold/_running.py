"""Long calls that Ctrl-C and other threads can stop."""

import threading
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, wait
from typing import Any, TypeVar

import numpy as np

from . import _core

Outcome = TypeVar("Outcome")

_SECONDS_BETWEEN_POLLS = 0.005
MOST_NODES = 10**9


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has ended a call. `result` is what that would have returned at a time limit."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result


def node_limit(nodes: int) -> int:
    """Another solver's node limit as `tree.nodes`. There 0 means the root alone, and here none."""
    return min(max(nodes, 1), MOST_NODES)


def new_run(options: Mapping[str, object]) -> _core.Run:
    """The options that are not None, by the keys of the command line."""
    run = _core.Run()
    for key, value in options.items():
        if isinstance(value, bool | np.bool_):
            run.set(key, "on" if value else "off")
        elif value is not None:
            run.set(key, str(value))
    return run


def finish(run: _core.Run, task: Callable[[], Outcome], stop: threading.Event | None) -> Outcome:
    """Calls `task` on another thread: Python handles signals only while the main one waits."""
    future: Future[Outcome] = Future()

    def work() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(task())
            except BaseException as error:  # noqa: BLE001 - the caller's thread raises it.
                future.set_exception(error)

    if stop is not None and stop.is_set():
        run.stop()
    try:
        threading.Thread(target=work, name="foothold").start()
        while not wait([future], _SECONDS_BETWEEN_POLLS).done:
            if stop is not None and stop.is_set():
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
