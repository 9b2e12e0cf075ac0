"""The interface of scipy.optimize.milp. SciPy is imported when it is first needed."""

import warnings
from collections.abc import Iterable, Mapping
from math import inf, nan
from numbers import Integral, Real
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import wrong_type
from ._arrays import Floats, Sparse, floats
from ._model import Model
from ._relaxation import solve_relaxation
from ._search import solve

_MOST_NODES = 2**63 - 1
_WIDEST_GAP = 1e20  # SciPy takes an infinite gap, and `solve` does not.
_OPTION_TYPES = {
    "disp": bool,
    "presolve": bool,
    "node_limit": Integral,
    "time_limit": Real,
    "mip_rel_gap": Real,
}
_OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "time": (1, "Time limit reached."),
    "nodes": (1, "Node limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "failed": (4, "Numerical trouble ended the solve."),
}


def _spread(values: Any, count: int, complaint: str, none: float = nan) -> Floats:
    try:
        if isinstance(values, Sparse):
            raise TypeError("a sparse array")
        return floats(np.broadcast_to(values, count), complaint, none)
    except (TypeError, ValueError) as error:
        raise ValueError(complaint) from error


def _costs(c: ArrayLike) -> Floats:
    if isinstance(c, Sparse):
        raise ValueError("`c` must be a dense array.")  # noqa: TRY004 - as in SciPy.
    try:
        if np.iscomplexobj(c):
            raise TypeError("they are complex")
        cost = np.atleast_1d(c).astype(np.float64)
    except (TypeError, ValueError) as error:
        raise type(error)(f"`c` must hold real numbers: {error}") from None
    if cost.ndim != 1 or cost.size == 0 or not np.isfinite(cost).all():
        raise ValueError("`c` must be a one-dimensional array of finite numbers, and not empty.")
    return cost


def _kinds(integrality: ArrayLike | None, count: int) -> Floats:
    complaint = "`integrality` must contain integers 0-3 and be broadcastable to `c.shape`."
    kinds = np.trunc(_spread(0 if integrality is None else integrality, count, complaint))
    if not ((kinds >= 0) & (kinds <= 3)).all():
        raise ValueError(complaint)
    return kinds


def _column_bounds(bounds: Any, count: int) -> tuple[Floats, Floats]:
    from scipy.optimize import Bounds

    try:
        if not isinstance(bounds, Bounds):
            bounds = Bounds(0, inf) if bounds is None else Bounds(*bounds)
    except (TypeError, ValueError) as error:
        raise ValueError("`bounds` must be convertible into `scipy.optimize.Bounds`.") from error
    complaint = "`bounds.lb` and `bounds.ub` must contain reals and be broadcastable to `c.shape`."
    return _spread(bounds.lb, count, complaint, -inf), _spread(bounds.ub, count, complaint, inf)


def _constraint_list(constraints: Any) -> list[Any]:
    from scipy.optimize import LinearConstraint

    if constraints is None:
        return []
    if isinstance(constraints, LinearConstraint):
        return [constraints]
    complaint = "`constraints`, or each of them, must be convertible into a `LinearConstraint`."
    if not isinstance(constraints, Iterable):
        raise ValueError(complaint)  # noqa: TRY004 - as in SciPy.
    items = list(constraints)
    if len(items) == 3:  # Either (A, lb, ub) or three constraints.
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # Older NumPy only warns of ragged arrays.
            try:
                return [LinearConstraint(*items)]
            except (TypeError, ValueError, Warning):
                pass
    try:
        return [c if isinstance(c, LinearConstraint) else LinearConstraint(*c) for c in items]
    except (TypeError, ValueError) as error:
        raise ValueError(complaint) from error


def _rows(constraints: Any, count: int) -> tuple[Any, Floats, Floats]:
    from scipy.sparse import csr_array, vstack

    blocks, lower, upper = [], [np.empty(0)], [np.empty(0)]
    for constraint in _constraint_list(constraints):
        block = csr_array(constraint.A, dtype=np.float64)
        if block.ndim != 2 or block.shape[1] != count:
            raise ValueError("The shape of `A` must be (len(b_l), len(c)).")
        complaint = "`lb` and `ub` must contain reals, one for each row of `A`."
        blocks.append(block)
        lower.append(_spread(constraint.lb, block.shape[0], complaint))
        upper.append(_spread(constraint.ub, block.shape[0], complaint))
    matrix = vstack(blocks, format="csr") if len(blocks) > 1 else next(iter(blocks), None)
    return matrix, np.concatenate(lower), np.concatenate(upper)


def _valid_options(options: Mapping[str, Any] | None) -> dict[str, Any]:
    """As in SciPy, an unknown key or a value out of range is a warning, and is ignored."""
    from scipy.optimize import OptimizeWarning

    try:
        given = dict(options or {})
    except (TypeError, ValueError):
        raise wrong_type(options, "options", "a dict") from None
    valid = {}
    for key, value in given.items():
        kind = _OPTION_TYPES.get(key)
        if kind is None:
            warnings.warn(f"Unrecognized option {key!r} is ignored.", RuntimeWarning, stacklevel=3)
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


def _result(status: int, message: str, x: Floats | None = None, fun: float | None = None) -> Any:
    from scipy.optimize import OptimizeResult

    result = OptimizeResult()
    result.update(status=status, message=message, success=status == 0, x=x, fun=fun)
    result.update(mip_node_count=None, mip_dual_bound=None, mip_gap=None)
    return result


def _solve_linear(model: Model, options: Mapping[str, Any]) -> Any:
    found = solve_relaxation(
        model, time_limit=options.get("time_limit"), presolve=options.get("presolve")
    )
    if options.get("disp"):
        print(f"{found.status} after {found.iterations} iterations")
    outcome = "time" if found.status == "unknown" else found.status
    return _result(*_OUTCOMES[outcome], found.x, found.objective)


def _solve_mixed(model: Model, options: Mapping[str, Any]) -> Any:
    nodes = min(options.get("node_limit", _MOST_NODES), _MOST_NODES)
    deadline = monotonic() + options.get("time_limit", inf)
    shown = options.get("disp")
    found = solve(
        model,
        time_limit=options.get("time_limit"),
        gap=min(options["mip_rel_gap"], _WIDEST_GAP) if "mip_rel_gap" in options else None,
        presolve=options.get("presolve"),
        node_limit=nodes,
        on_log=print if shown else None,
        on_incumbent=(lambda new: print(f"{new.objective:.12g} by {new.source}"))
        if shown
        else None,
    )
    outcome: str = found.status
    if outcome in ("feasible", "unknown"):
        outcome = (
            "nodes" if found.nodes >= nodes else "time" if monotonic() >= deadline else "failed"
        )
    if found.objective is None or outcome == "unbounded":
        return _result(*_OUTCOMES[outcome])
    result = _result(*_OUTCOMES[outcome], found.x, found.objective)
    result.update(mip_node_count=found.nodes, mip_dual_bound=found.bound, mip_gap=found.gap)
    return result


def milp(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> Any:
    """Takes the arguments of `scipy.optimize.milp`, and returns an `OptimizeResult` as that does.

    The options are `disp`, `presolve`, `node_limit`, `time_limit` and `mip_rel_gap`.
    """
    cost = _costs(c)
    kinds = _kinds(integrality, cost.size)
    lower, upper = _column_bounds(bounds, cost.size)
    matrix, row_lower, row_upper = _rows(constraints, cost.size)
    valid = _valid_options(options)
    try:
        model = Model(
            cost,
            matrix,
            row_lower=row_lower,
            row_upper=row_upper,
            lower=lower,
            upper=upper,
            integer=kinds % 2,
            semi_continuous=kinds >= 2,
        )
        return _solve_mixed(model, valid) if kinds.any() else _solve_linear(model, valid)
    except ValueError as error:  # SciPy gives a bound of NaN or a huge entry the status 2 too.
        return _result(2, f"Model error: {error}.")
