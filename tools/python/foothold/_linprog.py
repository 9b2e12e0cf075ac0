"""The interface of scipy.optimize.linprog. SciPy is imported when it is first needed."""

import warnings
from collections.abc import Mapping
from math import inf
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._adapters import Clock, settled_duals
from ._arguments import check_callback, wrong_type
from ._arrays import Floats, Sparse
from ._model import Model
from ._relaxation import LpResult, Method
from ._results import Result
from ._scipy import (
    MOST_STEPS,
    OUTCOMES,
    Outcome,
    kinds_of,
    solve_linear,
    solve_mixed,
    valid_options,
)
from ._simplex import Simplex

_METHODS: dict[str, Method] = {
    "highs": "auto",
    "highs-ds": "dual",
    "highs-ipm": "ipm",
    "simplex": "primal",
    "revised simplex": "primal",
    "interior-point": "ipm",
}
_OPTION_TYPES = {
    "disp": bool,
    "presolve": bool,
    "maxiter": Integral,
    "mip_max_nodes": Integral,
    "time_limit": Real,
    "mip_rel_gap": Real,
}


def _invalid(cause: str) -> str:
    return f"Invalid input for linprog: {cause}"


def _numbers(values: Any, name: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise TypeError(_invalid(f"{name} must be an array of real numbers: {error}")) from None


def _require_finite(values: Floats, name: str) -> None:
    if not np.isfinite(values).all():
        raise ValueError(_invalid(f"{name} must not contain values inf, nan, or None"))


def _vector(values: Any, name: str, size: int | None = None) -> Floats:
    vector = np.atleast_1d(_numbers(values, name).squeeze())
    if vector.ndim != 1 or (vector.size == 0 if size is None else vector.size != size):
        wanted = "some values" if size is None else f"{size} values"
        raise ValueError(_invalid(f"{name} must be a 1-D array of {wanted}, not {vector.shape}"))
    _require_finite(vector, name)
    return vector


def _rows(matrix: Any, sides: Any, kind: str, count: int) -> tuple[Any, Floats]:
    from scipy.sparse import csr_array

    name = f"A_{kind}"
    if not isinstance(matrix, Sparse):
        matrix = np.empty((0, count)) if matrix is None else _numbers(matrix, name)
    if matrix.ndim != 2 or matrix.shape[1] != count:
        raise ValueError(
            _invalid(f"{name} must have two dimensions and {count} columns, not {matrix.shape}")
        )
    rows = csr_array(matrix)
    _require_finite(_numbers(rows.data, name), name)
    return rows, _vector(() if sides is None else sides, f"b_{kind}", rows.shape[0])


def _column_bounds(bounds: Any, count: int) -> tuple[Floats, Floats]:
    try:
        pairs = np.atleast_2d(np.array(() if bounds is None else bounds, dtype=np.float64))
    except (TypeError, ValueError) as error:
        raise type(error)(_invalid(f"unable to interpret bounds: {error}")) from None
    if pairs.shape == (1, 0):
        pairs = np.array([[0, inf]])
    if pairs.shape not in ((count, 2), (1, 2), (2, 1)):
        raise ValueError(_invalid(f"provide a {count} x 2 array for bounds, not {pairs.shape}"))
    lower, upper = np.broadcast_to(pairs.reshape(-1, 2), (count, 2)).T
    return np.where(np.isnan(lower), -inf, lower), np.where(np.isnan(upper), inf, upper)


def _method_of(method: str | None) -> Method:
    if method is None:
        return "auto"
    if not isinstance(method, str):
        raise wrong_type(method, "method", "a string")
    if method.lower() not in _METHODS:
        raise ValueError(f"Unknown solver {method!r}; method is one of {', '.join(_METHODS)}")
    return _METHODS[method.lower()]


def _solve_counting(
    model: Model, options: Mapping[str, Any], method: Method
) -> tuple[Outcome, LpResult]:
    """Only a simplex on the model itself can stop after a given number of iterations."""
    simplex = Simplex(model, method="primal" if method == "primal" else "dual", perturb=True)
    limit = min(options["maxiter"], MOST_STEPS)
    status = simplex.solve(iteration_limit=limit, time_limit=options.get("time_limit"))
    if status != "unknown":
        status = simplex.confirm(time_limit=options.get("time_limit"))
    count = simplex.iterations
    if status == "optimal":
        values = simplex.objective, simplex.x, simplex.duals, simplex.reduced_costs
        return OUTCOMES[status], LpResult(status, count, *values)
    if status in ("unknown", "cut-off"):
        return OUTCOMES["iterations" if count >= limit else "time"], LpResult("unknown", count)
    return OUTCOMES[status], LpResult(status, count)


class _Program:
    """Minimize cost @ x with the inequalities, then the equations, as the rows of one matrix."""

    def __init__(self, c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> None:
        from scipy.sparse import vstack

        if c is None:
            raise wrong_type(c, "c", "an array of real numbers")
        self.cost = _vector(c, "c")
        inequalities, limits = _rows(A_ub, b_ub, "ub", self.cost.size)
        equations, values = _rows(A_eq, b_eq, "eq", self.cost.size)
        self.matrix = vstack([inequalities, equations], format="csr", dtype=np.float64)
        self.sides = np.concatenate([limits, values])
        self.inequality_count = limits.size
        self.lower, self.upper = _column_bounds(bounds, self.cost.size)

    def model(self, kinds: Floats) -> Model:
        is_inequality = np.arange(self.sides.size) < self.inequality_count
        return Model(
            self.cost,
            self.matrix,
            row_lower=np.where(is_inequality, -inf, self.sides),
            row_upper=self.sides,
            lower=self.lower,
            upper=self.upper,
            integer=kinds % 2,
            semi_continuous=kinds >= 2,
        )

    def result(self, outcome: Outcome, found: LpResult | Result | None = None) -> Any:
        from scipy.optimize import OptimizeResult

        status, message = outcome
        x = objective = None
        residuals: list[Any] = [None] * 4
        marginals: list[Any] = [None] * 4
        if found is not None and found.status in ("optimal", "feasible"):
            if found.status == "optimal":
                marginals = self._marginals(found) or marginals
            x, objective = np.asarray(found.x), found.objective
            slacks = np.split(self.sides - self.matrix @ x, [self.inequality_count])
            residuals = [*slacks, x - self.lower, self.upper - x]
        result = OptimizeResult(x=x, slack=residuals[0], con=residuals[1])
        for place, name in enumerate(("ineqlin", "eqlin", "lower", "upper")):
            result[name] = OptimizeResult(residual=residuals[place], marginals=marginals[place])
        result.update(fun=objective, status=status, success=status == 0, message=message)
        result.update(nit=0 if found is None else found.iterations, crossover_nit=0)
        if x is not None and isinstance(found, Result):
            result.update(mip_node_count=found.nodes, mip_dual_bound=found.bound, mip_gap=found.gap)
        elif x is not None:
            result.update(mip_node_count=0, mip_dual_bound=objective, mip_gap=0.0)
        return result

    def _marginals(self, found: LpResult | Result) -> list[Floats]:
        if (duals := found.duals) is None or (reduced_costs := found.reduced_costs) is None:
            return []
        # A column that integrality holds between its bounds has a reduced cost, but no marginal.
        x = np.asarray(found.x)
        on_lower = np.isclose(x, self.lower) & (reduced_costs > 0)
        on_upper = np.isclose(x, self.upper) & (reduced_costs < 0)
        return [
            *np.split(duals, [self.inequality_count]),
            np.where(on_lower, reduced_costs, 0.0),
            np.where(on_upper, reduced_costs, 0.0),
        ]


def linprog(
    c: ArrayLike,
    A_ub: ArrayLike | Sparse | None = None,
    b_ub: ArrayLike | None = None,
    A_eq: ArrayLike | Sparse | None = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str | None = "highs",
    callback: None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> Any:
    """Takes the arguments of `scipy.optimize.linprog`, and returns an `OptimizeResult` as that does.

    The options are `disp`, `presolve`, `maxiter`, `time_limit`, `mip_max_nodes` and `mip_rel_gap`.
    With integers, `x0` is a MIP start, and the marginals are those with the integers fixed.
    """
    from scipy.optimize import OptimizeWarning

    lp_method = _method_of(method)
    check_callback(callback, "callback")
    if callback is not None:
        raise NotImplementedError("linprog takes no callback; foothold.Simplex shows each pivot.")
    program = _Program(c, A_ub, b_ub, A_eq, b_eq, bounds)
    kinds = kinds_of(integrality, program.cost.size)
    start = None if x0 is None else _vector(x0, "x0", program.cost.size)
    valid = valid_options(options, _OPTION_TYPES, OptimizeWarning)
    if kinds.any() and lp_method != "auto":
        message = "Only `method='highs'` supports integer constraints. Ignoring `integrality`."
        warnings.warn(message, OptimizeWarning, stacklevel=2)
        kinds = np.zeros_like(kinds)
    if start is not None and not kinds.any():
        warnings.warn("x0 is used only with integer constraints.", OptimizeWarning, stacklevel=2)
    if "mip_max_nodes" in valid:
        valid["node_limit"] = valid["mip_max_nodes"]
    try:
        model = program.model(kinds)
    except (
        ValueError
    ) as error:  # SciPy gives a lower bound of inf or a huge entry the status 2 too.
        return program.result((2, f"Model error: {error}."))
    if kinds.any():
        clock = Clock(valid)
        outcome, found = solve_mixed(model, valid, start)
        if found.status == "optimal":
            settled_duals(found, clock)
        return program.result(outcome, found)
    if "maxiter" in valid:
        return program.result(*_solve_counting(model, valid, lp_method))
    return program.result(*solve_linear(model, valid, lp_method))
