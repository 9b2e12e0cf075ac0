"""What a search shows and returns."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, isfinite
from typing import Any, Literal, TypeAlias

from ._arrays import Floats
from ._basis import Basis, basis_of
from ._notebook import Excerpt, as_html, named_nonzeros
from ._rows import PackedRow, Row, unpacked_rows
from ._sensitivity import Ranging, Solved

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unbounded", "unknown"]


@dataclass(frozen=True, eq=False)
class Solution:
    __module__ = "foothold"  # A pickle names the class by this.

    objective: float
    x: Floats


@dataclass(frozen=True, eq=False)
class Incumbent(Solution):
    """A verified solution that is better than all before it."""

    __module__ = "foothold"

    source: str
    """The heuristic that found it, "presolve" or "start"."""


@dataclass(frozen=True)
class Progress:
    """The state of a solve. With several priorities, the values are those of the present one."""

    __module__ = "foothold"

    seconds: float
    objective: float | None
    """Of the incumbent."""
    bound: float
    gap: float
    nodes: int


@dataclass(frozen=True, eq=False)
class Result:
    """Objective and bound are in the model's own sense, constant included.

    With several objectives they are those of the highest priority.

    Duals, reduced costs, basis and ranging belong to the model as it was solved, with its integers
    and other choices fixed as in `x`, and with the lazy rows. They are computed on first use, and
    are None without a solution. If the continuous columns of `x` are not the best for its integers,
    as after a limit, they belong to the best ones, with a warning.
    """

    __module__ = "foothold"

    status: Status
    objective: float | None
    x: Floats | None
    bound: float
    """No solution is better. It may be infinite."""
    work: int
    iterations: int
    nodes: int
    pool: list[Solution]
    """The best `pool_size` solutions that were found. Any two differ in an integer column."""
    seconds: float = 0.0
    objective_values: Sequence[float] = ()
    """Of `objectives`, without their weights."""
    _nonzero_names: Sequence[str] = field(default=(), repr=False)
    _lazy_rows: Sequence[PackedRow] = field(default=(), repr=False)
    _solved: Solved | None = field(default=None, repr=False)

    @property
    def gap(self) -> float:
        """|objective - bound| / |objective|: 0 if they are equal, and infinite without both."""
        if self.objective == self.bound:
            return 0.0
        return abs(self.objective - self.bound) / abs(self.objective) if self.objective else inf

    @cached_property
    def lazy_rows(self) -> list[Row]:
        """The known ones and the callback's, each once."""
        return unpacked_rows(self._lazy_rows)

    @property
    def duals(self) -> Floats | None:
        """For each row, how fast the objective changes with the bound on which it rests."""
        duals: Floats | None = self._dual_fields().get("duals")
        return duals

    @property
    def reduced_costs(self) -> Floats | None:
        """The same for each column."""
        reduced_costs: Floats | None = self._dual_fields().get("reduced_costs")
        return reduced_costs

    @property
    def basis(self) -> Basis | None:
        found = self._dual_fields()
        return basis_of(found["basis"], len(found["reduced_costs"])) if found else None

    @property
    def ranging(self) -> Ranging | None:
        """The ranges of costs and bounds within which the basis stays optimal."""
        if self._solved is None or not self._dual_fields():
            return None
        if self._solved.ranges is None:
            self._solved.find_ranges()
        return self._solved.ranges

    @cached_property
    def activities(self) -> Floats | None:
        """matrix @ x."""
        return None if self._solved is None else self._solved.model.activities(self._solved.x)

    def _dual_fields(self) -> dict[str, Any]:
        solved = self._solved
        if solved is None:
            return {}
        if solved.duals is None and not solved.has_no_duals:
            better = solved.find_duals()
            if better is not None:
                doubt = (
                    "x does not have the best continuous values for its integers; "
                    f"the duals belong to those, whose objective is {better:.12g}"
                )
                warnings.warn(doubt, RuntimeWarning, stacklevel=3)
            elif solved.has_no_duals and self.status != "unbounded":
                cause = "there are no duals, since x is no exact optimum with its integers fixed"
                warnings.warn(cause, RuntimeWarning, stacklevel=3)
        return solved.duals or {}

    def _repr_html_(self) -> str:
        facts = {
            "status": self.status,
            "objective": self.objective,
            "bound": self.bound if isfinite(self.bound) else None,
            "gap": f"{self.gap:.2%}" if self.objective and isfinite(self.gap) else None,
            "nodes": self.nodes,
            "pivots": self.iterations,
        }
        nonzeros = named_nonzeros(
            self._nonzero_names, None if self._solved is None else self._solved.x
        )
        return as_html("Result", facts, {"Nonzero columns": nonzeros})


@dataclass(frozen=True, eq=False)
class RepairResult:
    __module__ = "foothold"

    status: Status
    """"feasible" if `x` is a solution; otherwise "infeasible", which is proved, or "unknown"."""
    x: Floats | None
    """It satisfies the model without the dropped rows."""
    dropped_rows: list[int]
    crossed_columns: list[int]
    """Those whose bounds admit no value."""
    _nonzeros: Excerpt = field(default=Excerpt(), repr=False)
    _dropped: Excerpt = field(default=Excerpt(), repr=False)
    violations: Sequence[float] = ()
    """For each dropped row, its activity minus the bound that it misses."""
    cost: float | None = None
    """The weighted count or amount of the violations."""
    minimal: bool = False
    """It is proved that no point has a lower cost."""
    impossible: bool = False
    """It is proved that bounds, kept rows and disjunctions contradict each other."""

    def _repr_html_(self) -> str:
        facts = {"status": self.status, "crossed bounds": len(self.crossed_columns) or None}
        excerpts = {"Rows to drop": self._dropped, "Nonzero columns": self._nonzeros}
        return as_html("Repair", facts, excerpts)
