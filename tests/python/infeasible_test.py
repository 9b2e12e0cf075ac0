"""Explanations and repairs."""

import pickle
from itertools import product

import foothold
import numpy as np
import pytest
from numpy import inf
from scipy import optimize


@pytest.fixture
def squeezed():
    """x + y >= 10 cannot hold with x <= 2 and y <= 3."""
    return foothold.Model(
        None, [[1, 1], [1, 0], [0, 1], [1, -1]], row_lower=[10, None, None, None],
        row_upper=[None, 2, 3, 50], column_names="xy",
        row_names=["need", "cap[x]", "cap[y]", "idle"],
    )  # fmt: skip


@pytest.mark.parametrize("seed", range(20))
def test_an_explanation_is_infeasible_and_feasible_without_any_one_member(seed):
    rng = np.random.default_rng(seed)
    matrix, sides = rng.integers(-4, 5, (12, 5)), rng.integers(-8, 3, 12)
    integer = np.arange(5) < 3 * (seed % 2)
    model = foothold.Model(None, matrix, row_upper=sides, lower=-2, upper=2, integer=integer)

    def is_feasible(members):
        rows = [sides[i] if f"r{i}" in members else inf for i in range(12)]
        lower = [-2 if (f"x{j}", "lower") in members else -inf for j in range(5)]
        upper = [2 if (f"x{j}", "upper") in members else inf for j in range(5)]
        peer = optimize.milp(
            np.zeros(5),
            integrality=integer,
            bounds=(lower, upper),
            constraints=(matrix, -inf, rows),
        )
        assert peer.status in (0, 2)
        return peer.success

    why = foothold.explain(model)
    members = {*why.rows, *why.bounds}
    if why.status == "feasible":
        assert not members
        assert is_feasible({*model.row_names, *product(model.column_names, ("lower", "upper"))})
        return
    assert (why.status, why.irreducible) == ("infeasible", True)
    assert not is_feasible(members)
    assert all(is_feasible(members - {member}) for member in members)


def test_kept_rows_and_bounds_are_not_listed(squeezed):
    why = foothold.explain(squeezed)
    assert (why.rows, why.row_indices, why.bounds) == (["need", "cap[x]", "cap[y]"], [0, 1, 2], [])
    assert pickle.loads(pickle.dumps(why)) == why
    assert "cap[x]" in why._repr_html_()
    for keep in ("cap[?]", ["cap[x]", 2], slice(1, 3), np.array([False, True, True, False])):
        assert foothold.explain(squeezed, keep=keep).rows == ["need"]
    with pytest.raises(ValueError, match=r"invalid keep: no row matches 'law\*'"):
        foothold.explain(squeezed, keep="law*")

    squeezed.remove_rows("cap[y]")
    assert foothold.explain(squeezed).status == "feasible"
    squeezed.set_column_bounds("y", 0, 3)
    why = foothold.explain(squeezed)
    assert (why.bounds, why.bound_indices) == ([foothold.Bound("y", "upper")], [1])
    assert foothold.explain(squeezed, keep_bounds=True).bounds == []


def test_indicator_rows_and_ordered_sets_are_named_and_can_be_kept():
    model = foothold.Model(None, [[1, 0, 0], [0, 1, 0]], row_lower=1, upper=1, integer=[1, 0, 0])
    model.add_indicator(0, True, {2: 1}, lower=1, name="then")
    model.add_ordered_set(1, [1, 2])
    why = foothold.explain(model)
    assert (why.rows, why.indicators, why.ordered_sets) == (["r0", "r1"], ["then"], ["sos0"])
    why = foothold.explain(model, keep=["then", "sos*", 0])
    assert (why.rows, why.indicators, why.ordered_sets) == (["r1"], [], [])


def test_an_explanation_shows_its_progress_and_stops_at_a_limit(squeezed):
    seen = []
    why = foothold.explain(squeezed, on_progress=seen.append)
    assert seen[-1].rows == why.rows
    assert not foothold.explain(squeezed, work_limit=0).irreducible
    with pytest.raises(ZeroDivisionError):
        foothold.explain(squeezed, on_progress=lambda _: 1 / 0)


def test_repair_keeps_rows_and_weighs_the_count_or_the_amount(squeezed):
    assert foothold.repair(squeezed, keep="cap*").dropped_rows == [0]
    cheap = foothold.repair(squeezed, weights={"cap[y]": 0.5})
    assert (cheap.dropped_rows, cheap.cost, cheap.minimal) == ([2], 0.5, True)
    least = foothold.repair(squeezed, weights=[2, 3, 4, 1], measure="amount")
    assert (least.dropped_rows, least.violations, least.cost) == ([0], (-5,), 10)
    stuck = foothold.repair(squeezed, keep=slice(3))
    assert (stuck.x, stuck.impossible) == (None, True)
