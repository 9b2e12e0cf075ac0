"""The simplex method, as a researcher uses it."""

import copy
import gc
import pickle
import weakref

import foothold
import numpy as np
import pytest
from numpy import inf
from scipy import optimize, sparse

MATRIX = np.array([[1.0, 0], [0, 2], [3, 2]])


@pytest.fixture
def wyndor():
    """Hillier and Lieberman's example, whose optimum is (2, 6)."""
    return foothold.Model(
        [3, 5], MATRIX, row_upper=[4, 12, 18], maximize=True, column_names=["doors", "windows"]
    )


@pytest.fixture
def degenerate():
    """An assignment with side rows: most pivots stay at their vertex."""
    rng = np.random.default_rng(0)
    size = 14
    choose = np.vstack([np.kron(np.eye(size), np.ones(size)), np.tile(np.eye(size), size)])
    side = rng.integers(0, 2, (25, size * size))
    return foothold.Model(
        rng.integers(1, 6, size * size),
        np.vstack([choose, side]),
        row_lower=np.r_[np.ones(2 * size), np.full(25, -inf)],
        row_upper=np.r_[np.ones(2 * size), np.full(25, 7)],
        upper=1,
    )


def path(pivots):
    return [(pivot.entering, pivot.leaving) for pivot in pivots]


def peer_optimum(model):
    rows = optimize.LinearConstraint(model.matrix, model.row_lower, model.row_upper)
    sign = -1 if model.maximize else 1
    bounds = optimize.Bounds(model.lower, model.upper)
    return sign * optimize.milp(sign * model.cost, constraints=rows, bounds=bounds).fun


@pytest.mark.parametrize("perturb", [False, True])
@pytest.mark.parametrize("method", ["primal", "dual"])
@pytest.mark.parametrize("pricing", ["auto", "devex", "dantzig", "bland"])
def test_solving_watching_and_stepping_make_the_same_pivots(degenerate, pricing, method, perturb):
    quiet = foothold.Simplex(degenerate, pricing=pricing, method=method, perturb=perturb)
    watched, stepped = quiet.copy(), copy.deepcopy(quiet)
    seen, steps = [], []
    watched.set_observer(seen.append)
    assert quiet.solve() == watched.solve() == "optimal"
    stepped.cost_range(0)
    for pivot in stepped:
        steps.append(pivot)
        assert len(stepped.duals) == stepped.row_count
        stepped.tableau_row(stepped.basis[0])
    assert path(steps) == path(seen)
    assert (quiet.iterations, quiet.x.tolist()) == (len(seen), stepped.x.tolist())
    assert quiet.objective == pytest.approx(peer_optimum(degenerate))
    if method == "primal" and not perturb:
        vertices = [pivot for pivot in seen if pivot.phase == 2]
        assert all(degenerate.check(pivot.x).feasible for pivot in vertices)
        assert np.diff([pivot.objective for pivot in vertices]).max() < 1e-9


@pytest.mark.parametrize("method", ["primal", "dual"])
def test_a_rule_of_ones_own_is_asked_once_for_each_pivot(degenerate, method):
    asked = []

    def dantzig(variables, violations):
        asked.append(variables[np.argmax(violations)])
        return asked[-1]

    pivots = list(foothold.Simplex(degenerate, method=method, pricing=dantzig))
    assert path(pivots) == path(foothold.Simplex(degenerate, method=method, pricing="dantzig"))
    assert asked == [pivot.entering if method == "primal" else pivot.leaving for pivot in pivots]


def test_a_rule_sees_reduced_costs_in_the_models_units():
    model = foothold.Model([-3, -5000], [[1, 1000], [2, 9000]], row_upper=[4, 12])
    simplex = foothold.Simplex(model, scale=True)
    seen = []

    def first(variables, violations):
        rates = np.r_[simplex.reduced_costs, simplex.duals]
        seen.append(violations == pytest.approx(np.abs(rates[variables])))
        return variables[0]

    simplex.set_pricing_rule(first)
    assert simplex.solve() == "optimal"
    assert set(seen) == {True}


@pytest.mark.parametrize(
    ("rule", "error", "message"),
    [
        (lambda *_: 4, ValueError, "not a candidate"),
        (lambda *_: None, TypeError, "pricing rule's choice must be the index of a variable"),
        (lambda *_: 1 / 0, ZeroDivisionError, "zero"),
    ],
)
def test_a_faulty_rule_leaves_the_simplex_usable(wyndor, rule, error, message):
    simplex = foothold.Simplex(wyndor, pricing=rule)
    for go in simplex.step, simplex.solve:
        with pytest.raises(error, match=message):
            go()
    simplex.set_pricing_rule(None)
    assert (simplex.solve(), simplex.objective) == ("optimal", 36)


@pytest.mark.parametrize("call", ["solve", "step", "copy", "checkpoint", "confirm"])
def test_a_callback_may_only_read(wyndor, call):
    simplex = foothold.Simplex(wyndor)
    simplex.set_observer(lambda _: getattr(simplex, call)())
    with pytest.raises(RuntimeError, match="may only read"):
        simplex.solve()


def test_an_observer_and_a_limit_interrupt(degenerate):
    simplex = foothold.Simplex(degenerate)
    assert (simplex.solve(iteration_limit=3), simplex.iterations) == ("unknown", 3)
    simplex.set_observer(lambda pivot: pivot.iteration < 5)
    assert (simplex.solve(), simplex.iterations) == ("unknown", 5)


def test_a_simplex_that_its_rule_refers_to_is_freed(wyndor):
    simplex = foothold.Simplex(wyndor)
    simplex.set_pricing_rule(lambda variables, _, own=simplex: variables[own.iterations * 0])
    simplex.solve()
    reference = weakref.ref(simplex)
    del simplex
    gc.collect()
    assert reference() is None


def test_the_caller_chooses_the_pivots(wyndor):
    simplex = foothold.Simplex(wyndor)
    first = simplex.pivot_in(1)
    assert (first.leaving, first.objective, simplex.pivot_in(0).objective) == (3, 30, 36)
    assert (simplex.pivot_in(0), simplex.step(), simplex.status) == (None, None, "optimal")
    simplex.set_column_bounds(0, 0, 1)
    assert (simplex.pivot_out(0).objective, simplex.basis.columns) == (33, ("at-upper", "basic"))
    assert simplex.pivot_out(0) is None


def test_the_tableau_and_the_ranges_are_the_textbooks(wyndor):
    simplex = foothold.Simplex(wyndor)
    simplex.solve()
    assert simplex.activities.tolist() == [2, 12, 18]
    assert simplex.cost_range(0) == pytest.approx((0, 7.5))
    assert simplex.cost_range(1) == pytest.approx((2, inf))
    assert simplex.bound_range(3) == pytest.approx((6, 18))
    whole = np.hstack([MATRIX, -np.eye(3)])
    tableau = np.linalg.solve(whole[:, simplex.basis], whole)
    for row, basic in zip(tableau, simplex.basis, strict=True):
        assert simplex.tableau_multipliers(basic) @ whole == pytest.approx(row)
        assert simplex.tableau_row(basic) + np.eye(5)[basic] == pytest.approx(row)
    assert simplex.tableau_column(4)[simplex.basis] == pytest.approx(tableau[:, 4])
    with pytest.raises(ValueError, match="variable 4 is not basic"):
        simplex.tableau_row(4)
    assert (simplex.confirm(), simplex.refine()) == ("optimal", "optimal")
    assert simplex.proof().multipliers == pytest.approx([0, 1.5, 1])
    assert 36 <= simplex.dual_bound() < 36 + 1e-9


def test_rays_prove_their_verdicts(wyndor):
    simplex = foothold.Simplex(wyndor)
    simplex.set_row_bounds([1, 2], None, None)
    assert (simplex.solve(), simplex.infeasibility_ray()) == ("unbounded", None)
    assert np.sign(simplex.unbounded_ray()).tolist() == [0, 1]
    simplex.set_row_bounds([1, 2], [None, 25], [12, None])
    assert (simplex.solve(), simplex.unbounded_ray()) == ("infeasible", None)
    y = simplex.infeasibility_ray()
    assert (y @ MATRIX <= 1e-12).all()
    assert y @ [4, 12, 25] > 0


def test_a_basis_is_set_saved_and_pickled(degenerate, tmp_path):
    solved = foothold.Simplex(degenerate)
    solved.solve()
    foothold.write_basis(tmp_path / "b.bas", degenerate, solved.basis)
    stored = foothold.read_basis(tmp_path / "b.bas", degenerate)
    for basis in solved.basis, stored, pickle.loads(pickle.dumps(solved.basis)):
        simplex = foothold.Simplex(degenerate)
        simplex.set_basis(basis)
        assert (simplex.solve(), simplex.iterations, simplex.basis) == ("optimal", 0, solved.basis)
    simplex.set_basis([0, 1])
    assert (simplex.solve(), simplex.objective) == ("optimal", pytest.approx(solved.objective))
    with pytest.raises(ValueError, match="there is no variable 1000"):
        simplex.set_basis([1000])


@pytest.mark.parametrize("form", [np.array, sparse.csc_array])
def test_each_change_gives_the_optimum_of_the_changed_model(form):
    rng = np.random.default_rng(2)
    model = foothold.Model(rng.random(9), rng.random((6, 9)), row_upper=2, upper=1, maximize=True)
    simplex = foothold.Simplex(model, method="auto")
    matrix = model.matrix.toarray()
    rows, columns = rng.random((2, 9)), rng.random((8, 3))
    changes = [
        lambda: simplex.add_rows(form(rows), upper=[1, 1.5]),
        lambda: simplex.add_columns(form(columns), [2, 0.5, 1], upper=0.25),
        lambda: simplex.set_cost(slice(None), rng.random(12)),
        lambda: simplex.set_column_bounds(np.arange(12) % 3 == 0, 0.1, 0.2),
        lambda: simplex.remove_rows([6, 1]),
        lambda: simplex.remove_columns(np.array([0, 10])),
        lambda: simplex.set_row_bounds(range(2), None, 1.25),
    ]
    for change in changes:
        change()
        assert simplex.status == "unknown"
        assert simplex.solve() == "optimal"
        assert simplex.objective == pytest.approx(peer_optimum(simplex.model))
    matrix = np.hstack([np.vstack([matrix, rows]), columns])
    expected = np.delete(np.delete(matrix, [6, 1], axis=0), [0, 10], axis=1)
    assert (simplex.model.matrix.toarray() == expected).all()
    assert (simplex.column_bounds(2), simplex.row_bounds(1)) == ((0.1, 0.2), (-inf, 1.25))


@pytest.mark.parametrize(
    "change",
    [
        lambda s: s.set_cost([0, 2], 1),
        lambda s: s.set_cost([0, -1], 1),
        lambda s: s.set_cost([0, 1], [1, inf]),
        lambda s: s.set_column_bounds([0, 1], [1, np.nan], 1),
        lambda s: s.set_kinked_cost([0, 1], 0, [1, -1], 0),
        lambda s: s.add_rows([[1, 2, 3]]),
        lambda s: s.add_columns([[1], [np.nan], [1]]),
        lambda s: s.remove_rows([0, 3]),
    ],
)
def test_a_bad_change_changes_nothing(wyndor, change):
    simplex = foothold.Simplex(wyndor)
    with pytest.raises(ValueError, match=r"column|row|number|finite|shape"):
        change(simplex)
    assert (simplex.solve(), simplex.objective) == ("optimal", 36)


def test_kinks_cutoffs_and_checkpoints_follow_the_models_sense(wyndor):
    simplex = foothold.Simplex(wyndor)
    simplex.solve()
    simplex.checkpoint()
    simplex.set_kinked_cost(1, 5, 10, 4)
    assert (simplex.solve(), simplex.x.tolist()) == ("optimal", pytest.approx([10 / 3, 4]))
    simplex.roll_back()
    assert (simplex.status, simplex.objective) == ("optimal", 36)
    simplex.set_objective_cutoff(35)
    simplex.set_column_bounds(0, 0, 1)
    assert simplex.solve(method="dual") == "cut-off"


def test_readings_follow_each_change_without_a_pivot(wyndor):
    simplex = foothold.Simplex(wyndor)
    assert simplex.reduced_costs.tolist() == [3, 5]
    simplex.set_basis([0, 1, 2])
    assert (simplex.objective, simplex.duals.tolist()) == (36, [0, 1.5, 1])
    simplex.solve()
    simplex.add_rows([[1, 1]], upper=9)
    simplex.set_cost(0, 4)
    assert (simplex.objective, simplex.activities[3], simplex.iterations) == (38, 8, 0)
    simplex.set_basis([0, 2, 4, 5])  # Row 1 is left without a basic variable.
    assert [simplex.tableau_row(v)[v] for v in simplex.basis] == [0] * 4


def test_a_refused_pivot_keeps_the_verdict():
    unbounded = foothold.Simplex(foothold.Model([-1, 0], [[1, -1]], row_upper=1))
    assert (unbounded.solve(), unbounded.pivot_in(1)) == ("unbounded", None)
    assert (unbounded.confirm(), unbounded.unbounded_ray().tolist()) == ("unbounded", [1, 1])
    infeasible = foothold.Simplex(foothold.Model([1, 1], [[1, 1]], row_upper=-1), method="dual")
    assert (infeasible.solve(), infeasible.pivot_out(2)) == ("infeasible", None)
    assert infeasible.infeasibility_ray().tolist() == [-1]


def test_a_checkpoint_and_a_refused_pivot_keep_the_path(degenerate):
    simplex = foothold.Simplex(degenerate)
    simplex.solve(iteration_limit=10)
    simplex.checkpoint()
    rest = path(simplex)
    simplex.roll_back()
    assert simplex.pivot_in(simplex.basis[0]) is None
    assert path(simplex) == rest
