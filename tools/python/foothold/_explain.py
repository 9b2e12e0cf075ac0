"""Why a model has no solution."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from . import _core
from ._arguments import check_callback, flag, goes_on
from ._lookup import Keys, matching_rows
from ._model import Model, data_of
from ._notebook import MOST_SHOWN, Excerpt, as_html
from ._running import finish, new_run


class Bound(NamedTuple):
    column: str
    side: Literal["lower", "upper"]


@dataclass(frozen=True)
class Explanation:
    """Constraints, by name, that cannot hold together with integrality and the kept ones.

    The lists are empty unless the status is "infeasible", or if the kept ones alone are infeasible.
    """

    __module__ = "foothold"

    status: Literal["infeasible", "feasible", "unknown"]
    rows: list[str]
    bounds: list[Bound]
    irreducible: bool
    """Without any one of them the others can hold. False if a limit came first."""
    undecided: int
    """The number of members for which that is not shown."""
    indicators: list[str]
    ordered_sets: list[str]
    semi_continuous: list[str]
    """Columns, each for its condition "zero, or within its range"."""
    row_indices: list[int] = field(repr=False)
    bound_indices: list[int] = field(repr=False)
    """The columns of `bounds`."""

    def _repr_html_(self) -> str:
        members = [(name, "row") for name in self.rows]
        members += [(column, f"{side} bound") for column, side in self.bounds]
        members += [(name, "indicator row") for name in self.indicators]
        members += [(name, "ordered set") for name in self.ordered_sets]
        members += [(name, "semi-continuous") for name in self.semi_continuous]
        facts = {"status": self.status, "irreducible": self.irreducible if members else None}
        excerpt = Excerpt(tuple(members[:MOST_SHOWN]), len(members))
        return as_html("Explanation", facts, {"In conflict": excerpt})


def _explanation(fields: dict[str, Any]) -> Explanation:
    fields["bounds"] = [Bound(*bound) for bound in fields["bounds"]]
    return Explanation(**fields)


def explain(
    model: Model,
    *,
    keep: Keys | None = None,
    keep_bounds: bool | None = False,
    time_limit: float | None = None,
    work_limit: float | None = None,
    seed: int | None = None,
    on_progress: Callable[[Explanation], bool | None] | None = None,
    stop: threading.Event | None = None,
) -> Explanation:
    """Looks for an irreducible infeasible subset (IIS) of the rows and bounds.

    The rows in `keep`, by index or by name with * and ? as wildcards, are taken as given and not
    listed; so are indicator rows and ordered sets whose names match, and all bounds with
    `keep_bounds`. At a limit it returns the smallest infeasible set so far. `on_progress` sees each
    smaller set, and stops the search by returning False.
    """
    data = data_of(model)
    run = new_run(time_limit=time_limit, work_limit=work_limit, seed=seed)
    rows = matching_rows(data, keep, "keep", _core.disjunction_names(data))
    kept = rows, flag(keep_bounds, "keep_bounds", False)
    check_callback(on_progress, "on_progress")

    def show(fields: dict[str, Any]) -> None:
        if on_progress is not None and not goes_on(
            on_progress(_explanation(fields)), "on_progress"
        ):
            run.stop()

    listener = None if on_progress is None else show
    return finish(run, lambda: _explanation(_core.explain(run, data, *kept, listener)), stop)
