"""The simplex method, pivot by pivot."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from . import _core
from ._arguments import Path, check_callback, count, flag, goes_on, index, place_of
from ._arrays import Floats, Indices
from ._model import Model, data_of
from ._program import Program
from ._running import finish, new_run, warn_of
from ._tableau import SimplexStatus

SimplexMethod: TypeAlias = Literal["auto", "dual", "primal"]  # In the order of lp::Method.
Pricing: TypeAlias = Literal["auto", "steepest-edge", "devex", "dantzig", "bland"]
PricingRule: TypeAlias = Callable[[Indices, Floats], int]
_Listener: TypeAlias = Callable[[int, int, int, int, float, float, Floats], bool]

_NO_LIMIT = 2**63 - 1


@dataclass(frozen=True, eq=False)
class Pivot:
    """Variable j is column j, and variable `column_count` + i is the activity of row i."""

    iteration: int
    phase: int
    """1 until the basis is feasible (dual feasible, for the dual method), then 2."""
    entering: int
    leaving: int | None
    """None when the entering variable only moves to its other bound."""
    step: float
    objective: float
    x: Floats


class Simplex(Program):
    """The simplex method on a copy of the model's relaxation. Iterating over it makes the pivots.

    It walks the model's own vertices from the slack basis, unless `perturb` is set. Solving,
    stepping and watching make the same pivots. All values are in the model's own units and sense.
    `pricing` may be a function, as for `set_pricing_rule`. The methods work on a scaled copy, except
    with Dantzig's rule, Bland's or your own; `scale` overrides that.
    """

    def __init__(
        self,
        model: Model,
        *,
        method: SimplexMethod | None = "primal",
        pricing: Pricing | PricingRule | None = "auto",
        perturb: bool | None = False,
        scale: bool | None = None,
        seed: int | None = None,
    ) -> None:
        self._method = place_of(method, SimplexMethod, "method", "primal")
        self._rule = pricing if callable(pricing) else None
        self._observer: Callable[[Pivot], object] | None = None
        name = get_args(Pricing)[place_of(None if self._rule else pricing, Pricing, "pricing")]
        scales = flag(scale, "scale", self._rule is None and name not in ("dantzig", "bland"))
        super().__init__(_core.Simplex(new_run(seed=seed), data_of(model), name, scales))
        self.set_perturbation(flag(perturb, "perturb", False))

    def __iter__(self) -> Iterator[Pivot]:
        return iter(self.step, None)

    def __repr__(self) -> str:
        size = f"{self.row_count} rows, {self.column_count} columns"
        return f"<foothold.Simplex: {size}, {self.status} after {self.iterations} pivots>"

    def copy(self) -> "Simplex":
        """It goes on as this one would, but has no observer.

        It shares the pricing rule. If that reads this simplex, give the copy one of its own.
        """
        twin = type(self).__new__(type(self))
        with self._lock:
            vars(twin).update(vars(self), _engine=self._idle_engine().copy())
        twin._lock, twin._observer = threading.RLock(), None
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "Simplex":
        return self.copy()

    def set_pricing_rule(self, rule: PricingRule | None = None) -> None:
        """`rule(variables, violations)` returns one of the variables, which come in order.

        In the primal method they may enter, and a violation is the size of the reduced cost. In the
        dual method they may leave, and it is their distance from their bounds. The rule may read
        the simplex. None returns to the named rule.
        """
        check_callback(rule, "rule")
        self._rule = rule

    def set_observer(self, observer: Callable[[Pivot], bool | None] | None = None) -> None:
        """It sees each pivot, may read the simplex, and interrupts a solve by returning False."""
        check_callback(observer, "observer")
        self._observer = observer

    def step(self, *, method: SimplexMethod | None = None) -> Pivot | None:
        """Makes one pivot. None if the method has ended; `status` then tells how."""
        made: list[Pivot] = []
        number = self._number_of(method)
        with self._pivoting() as engine:
            if self._status == "unknown":
                listener = self._listener(made)
                self._status, _ = engine.solve(_core.Run(), number, 1, listener, self._asker())
        return made[0] if made else None

    def solve(
        self,
        *,
        method: SimplexMethod | None = None,
        iteration_limit: int | None = None,
        time_limit: float | None = None,
        work_limit: float | None = None,
        report: Path | None = None,
        stop: threading.Event | None = None,
    ) -> SimplexStatus:
        """Makes the remaining pivots. After a limit, another call resumes.

        `method` holds for this call. `report` is the path of a page that plays its pivots.
        """
        run = new_run(report, time_limit=time_limit, work_limit=work_limit)
        number = self._number_of(method)
        limit = _NO_LIMIT
        if iteration_limit is not None:
            limit = count(iteration_limit, "iteration_limit", _NO_LIMIT)
        complaints: list[str] = []

        def task() -> SimplexStatus:
            with self._pivoting() as engine:
                listener = None if self._observer is None else self._listener(None)
                self._status = "unknown"
                self._status, lines = engine.solve(run, number, limit, listener, self._asker())
                complaints.extend(lines)
                return self._status

        status = self._finish(run, task, stop)
        warn_of(complaints)
        return status

    def pivot_in(self, entering: int) -> Pivot | None:
        """One primal pivot in which this variable leaves its bound, whether or not that improves.

        None, and no change, if it is basic or fixed, or if nothing stops it.
        """
        return self._force(_core.Simplex.pivot_in, index(entering, "entering", "variable"))

    def pivot_out(self, leaving: int) -> Pivot | None:
        """One dual pivot in which this variable goes to its violated, or else its nearer, bound.

        None, and no change, if it is not basic, or if no variable can enter.
        """
        return self._force(_core.Simplex.pivot_out, index(leaving, "leaving", "variable"))

    def confirm(self, *, time_limit: float | None = None) -> SimplexStatus:
        """Puts the verdict to a test without tolerances, and solves on precisely if it fails."""
        return self._test(_core.Simplex.confirm, new_run(time_limit=time_limit))

    def refine(self, *, time_limit: float | None = None) -> SimplexStatus:
        """The same to the last digits, and for the values too."""
        return self._test(_core.Simplex.refine, new_run(time_limit=time_limit))

    def _number_of(self, method: SimplexMethod | None) -> int:
        return self._method if method is None else place_of(method, SimplexMethod, "method")

    @contextmanager
    def _pivoting(self) -> Iterator[_core.Simplex]:
        with self._lock:
            engine = self._idle_engine()
            self._pivoting_thread = threading.get_ident()
            try:
                yield engine
            finally:
                self._pivoting_thread = None

    def _finish(
        self, run: _core.Run, task: Callable[[], SimplexStatus], stop: threading.Event | None
    ) -> SimplexStatus:
        self._idle_engine()  # From a callback, the task would wait for its own caller.
        return finish(run, task, stop)

    def _listener(self, made: list[Pivot] | None) -> _Listener:
        def listen(
            iteration: int,
            phase: int,
            entering: int,
            leaving: int,
            step: float,
            objective: float,
            x: Floats,
        ) -> bool:
            left = None if leaving < 0 else leaving
            pivot = Pivot(iteration, phase, entering, left, step, objective, x)
            if made is not None:
                made.append(pivot)
            return self._observer is None or goes_on(self._observer(pivot), "the observer")

        return listen

    def _asker(self) -> PricingRule | None:
        rule = self._rule
        if rule is None:
            return None
        return lambda *candidates: index(rule(*candidates), "the pricing rule's choice", "variable")

    def _force(
        self, pivot: Callable[[_core.Simplex, int, _Listener], None], variable: int
    ) -> Pivot | None:
        made: list[Pivot] = []
        with self._pivoting() as engine:
            try:
                pivot(engine, variable, self._listener(made))
            finally:
                if made:
                    self._status = "unknown"
        return made[0] if made else None

    def _test(
        self, test: Callable[[_core.Simplex, _core.Run], SimplexStatus], run: _core.Run
    ) -> SimplexStatus:
        def task() -> SimplexStatus:
            with self._pivoting() as engine:
                if self._status != "unknown":
                    self._status = test(engine, run)
                return self._status

        return self._finish(run, task, None)
