"""What `milp` and `linprog` share: SciPy's options and status codes."""

import warnings
from collections.abc import Mapping
from math import nan
from numbers import Real
from time import monotonic
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._adapters import Clock
from ._arguments import wrong_type
from ._arrays import Floats, Sparse, floats
from ._model import Model
from ._relaxation import LpResult, Method, solve_relaxation
from ._results import Result
from ._search import solve

Outcome: TypeAlias = tuple[int, str]
"""SciPy's status and message."""

MOST_STEPS = 2**63 - 1
_WIDEST_GAP = 1e20  # SciPy takes an infinite gap, and `solve` does not.
OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "time": (1, "Time limit reached."),
    "nodes": (1, "Node limit reached."),
    "iterations": (1, "Iteration limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "failed": (4, "Numerical trouble ended the solve."),
}


def spread(values: Any, count: int, complaint: str, none: float = nan) -> Floats:
    try:
        if isinstance(values, Sparse):
            raise TypeError("a sparse array")
        return floats(np.broadcast_to(values, count), complaint, none)
    except (TypeError, ValueError) as error:
        raise ValueError(complaint) from error


def kinds_of(integrality: ArrayLike | None, count: int) -> Floats:
    complaint = "`integrality` must contain integers 0-3 and be broadcastable to `c.shape`."
    kinds = np.trunc(spread(0 if integrality is None else integrality, count, complaint))
    if not ((kinds >= 0) & (kinds <= 3)).all():
        raise ValueError(complaint)
    return kinds


def valid_options(
    options: Mapping[str, Any] | None, types: Mapping[str, type], if_unknown: type[Warning]
) -> dict[str, Any]:
    """As in SciPy, an unknown key or a value out of range is a warning, and is ignored."""
    from scipy.optimize import OptimizeWarning

    try:
        given = dict(options or {})
    except (TypeError, ValueError):
        raise wrong_type(options, "options", "a dict") from None
    valid = {}
    for key, value in given.items():
        kind = types.get(key)
        if kind is None:
            warnings.warn(f"Unrecognized option {key!r} is ignored.", if_unknown, stacklevel=3)
        elif value is None:
            continue
        elif kind is not bool and not isinstance(value, kind):
            raise TypeError(f"The option {key!r} must be {kind.__name__.lower()}, not {value!r}.")
        elif isinstance(value, bool | np.bool_) == (kind is bool) and value >= 0:
            valid[key] = float(value) if kind is Real else value
        else:
            message = f"The value {value!r} of the option {key!r} is invalid, and is ignored."
            warnings.warn(message, OptimizeWarning, stacklevel=3)
    return valid


def solve_linear(
    model: Model, options: Mapping[str, Any], method: Method = "auto"
) -> tuple[Outcome, LpResult]:
    began = monotonic()
    if options.get("disp"):  # The first and last line of the log of `solve`.
        size = f"{model.row_count} rows, {model.column_count} columns (0 integer)"
        print(f"model: {size}, {model.matrix.nnz} nonzeros; minimize", flush=True)
    found = solve_relaxation(
        model, method=method, time_limit=options.get("time_limit"), presolve=options.get("presolve")
    )
    if options.get("disp"):
        value = "" if found.objective is None else f": objective {found.objective:.12g}"
        print(f"{found.status}{value} ({monotonic() - began:.3f} s, {found.iterations} iterations)")
    return OUTCOMES["time" if found.status == "unknown" else found.status], found


def solve_mixed(
    model: Model, options: Mapping[str, Any], start: Floats | None = None
) -> tuple[Outcome, Result]:
    nodes = min(options.get("node_limit", MOST_STEPS), MOST_STEPS)
    clock = Clock(options)
    found = solve(
        model,
        time_limit=options.get("time_limit"),
        gap=min(options["mip_rel_gap"], _WIDEST_GAP) if "mip_rel_gap" in options else None,
        presolve=options.get("presolve"),
        node_limit=nodes,
        start=start,
        verbose=options.get("disp"),
    )
    if found.status not in ("feasible", "unknown"):
        return OUTCOMES[found.status], found
    if found.nodes >= nodes:
        return OUTCOMES["nodes"], found
    return OUTCOMES["time" if clock.seconds_left() == 0 else "failed"], found
