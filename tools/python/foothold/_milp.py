"""The interface of scipy.optimize.milp. SciPy is imported when it is first needed."""

import warnings
from collections.abc import Iterable, Mapping
from math import inf
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, Sparse
from ._model import Model
from ._scipy import kinds_of, solve_linear, solve_mixed, spread, valid_options

_OPTION_TYPES = {
    "disp": bool,
    "presolve": bool,
    "node_limit": Integral,
    "time_limit": Real,
    "mip_rel_gap": Real,
}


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


def _column_bounds(bounds: Any, count: int) -> tuple[Floats, Floats]:
    from scipy.optimize import Bounds

    try:
        if not isinstance(bounds, Bounds):
            bounds = Bounds(0, inf) if bounds is None else Bounds(*bounds)
    except (TypeError, ValueError) as error:
        raise ValueError("`bounds` must be convertible into `scipy.optimize.Bounds`.") from error
    complaint = "`bounds.lb` and `bounds.ub` must contain reals and be broadcastable to `c.shape`."
    return spread(bounds.lb, count, complaint, -inf), spread(bounds.ub, count, complaint, inf)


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
        lower.append(spread(constraint.lb, block.shape[0], complaint))
        upper.append(spread(constraint.ub, block.shape[0], complaint))
    matrix = vstack(blocks, format="csr") if len(blocks) > 1 else next(iter(blocks), None)
    return matrix, np.concatenate(lower), np.concatenate(upper)


def _result(status: int, message: str, x: Floats | None = None, fun: float | None = None) -> Any:
    from scipy.optimize import OptimizeResult

    result = OptimizeResult()
    result.update(status=status, message=message, success=status == 0, x=x, fun=fun)
    result.update(mip_node_count=None, mip_dual_bound=None, mip_gap=None)
    return result


def _solve_linear(model: Model, options: Mapping[str, Any]) -> Any:
    outcome, found = solve_linear(model, options)
    return _result(*outcome, found.x, found.objective)


def _solve_mixed(model: Model, options: Mapping[str, Any]) -> Any:
    outcome, found = solve_mixed(model, options)
    if found.status not in ("optimal", "feasible"):
        return _result(*outcome)
    result = _result(*outcome, found.x, found.objective)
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
    kinds = kinds_of(integrality, cost.size)
    lower, upper = _column_bounds(bounds, cost.size)
    matrix, row_lower, row_upper = _rows(constraints, cost.size)
    valid = valid_options(options, _OPTION_TYPES, RuntimeWarning)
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
