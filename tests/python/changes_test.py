"""Changes of a model, and a Solver that follows them."""

import copy
import pickle
import signal
import threading

import foothold
import numpy as np
import pytest
from numpy import inf, nan
from scipy import optimize, sparse


class Mirror:
    """The same model in plain arrays, with changes that are made to both."""

    def __init__(self, rng, share_of_integers):
        self.rng, self.share, self.made = rng, share_of_integers, 0
        self.solver = foothold.Solver()
        self.matrix = np.zeros((0, 0))
        self.columns = np.zeros((0, 4))  # Cost, lower, upper, integer.
        self.sides = np.zeros((0, 2))
        self.add_columns(6)
        self.add_rows(4)

    def numbers(self, *shape):
        return self.rng.integers(-5, 6, shape) * (self.rng.random(shape) < 0.7)

    def bounds(self, count, width):
        return self.rng.integers(-width, 2, count), self.rng.integers(1, width, count)

    def names(self, count):
        self.made += count
        return [f"n{self.made - k}" for k in range(count)]

    def some(self, names, count):
        """Indices, and the same in one of the forms that a method takes."""
        chosen = self.rng.choice(len(names), count, replace=False)
        keys = [names[k] for k in chosen] if self.rng.random() < 0.5 else chosen
        return (chosen[0], keys[0]) if count == 1 else (chosen, keys)

    def add_columns(self, count):
        entries, cost = self.numbers(len(self.sides), count), self.numbers(count)
        lower, upper = self.bounds(count, 4)
        integer, names = self.rng.random(count) < self.share, self.names(count)
        if count == 1:
            self.solver.add_column(
                cost[0], entries=dict(zip(self.solver.row_names, entries[:, 0], strict=True)),
                lower=lower[0], upper=upper[0], integer=integer[0], name=names[0],
            )  # fmt: skip
        else:
            self.solver.add_columns(
                entries, cost, lower=lower, upper=upper, integer=integer, names=names
            )
        self.matrix = np.hstack([self.matrix, entries])
        self.columns = np.vstack([self.columns, np.transpose([cost, lower, upper, integer])])

    def add_rows(self, count):
        entries, (lower, upper) = self.numbers(count, len(self.columns)), self.bounds(count, 9)
        if count == 1:
            self.solver.add_row(dict(enumerate(entries[0])), lower=lower[0], upper=upper[0])
        else:
            given = sparse.csr_array(entries)
            self.solver.add_rows(given, lower=lower, upper=upper, names=self.names(count))
        self.matrix = np.vstack([self.matrix, entries])
        self.sides = np.vstack([self.sides, np.transpose([lower, upper])])

    def change(self):
        solver, count = self.solver, self.rng.integers(1, 3)
        shape = () if count == 1 else (count,)
        (i, rows), (j, columns) = (
            self.some(solver.row_names, count),
            self.some(solver.column_names, count),
        )
        lower, upper = (side.reshape(shape) for side in self.bounds(count, 6))
        values = self.numbers(count).reshape(shape)
        match self.rng.integers(10):
            case 0:
                self.add_columns(count)
            case 1:
                self.add_rows(count)
            case 2 if len(self.columns) > 4:
                solver.remove_columns(columns)
                self.matrix, self.columns = (
                    np.delete(self.matrix, j, 1),
                    np.delete(self.columns, j, 0),
                )
            case 3 if len(self.sides) > 3:
                solver.remove_rows(rows)
                self.matrix, self.sides = np.delete(self.matrix, i, 0), np.delete(self.sides, i, 0)
            case 4:
                solver.set_cost(columns, values)
                self.columns[j, 0] = values
            case 5:
                solver.set_column_bounds(columns, lower, upper)
                self.columns[j, 1], self.columns[j, 2] = lower, upper
            case 6:
                solver.set_row_bounds(rows, lower + values, upper + values)
                self.sides[i, 0], self.sides[i, 1] = lower + values, upper + values
            case 7:
                integer = self.rng.random(shape) < self.share
                solver.set_integer(columns, integer)
                self.columns[j, 3] = integer
            case 8:
                solver.maximize = not solver.maximize
            case _:
                solver.set_coefficient(rows, columns, values)
                self.matrix[i, j] = values

    def fresh(self):
        cost, lower, upper, integer = self.columns.T
        return foothold.Model(
            cost, self.matrix, row_lower=self.sides[:, 0], row_upper=self.sides[:, 1],
            lower=lower, upper=upper, integer=integer, maximize=self.solver.maximize,
        )  # fmt: skip


@pytest.mark.parametrize("share_of_integers", [0, 0.6])
@pytest.mark.parametrize("seed", range(8))
def test_after_any_changes_a_solver_agrees_with_a_fresh_solve(seed, share_of_integers):
    mirror = Mirror(np.random.default_rng(seed), share_of_integers)
    for _ in range(25):
        for _ in range(mirror.rng.integers(1, 4)):
            mirror.change()
        model = mirror.fresh()
        warm, cold = mirror.solver.solve(gap=0), foothold.solve(model, gap=0)
        assert warm.status == cold.status
        if cold.x is not None:
            assert warm.objective == pytest.approx(cold.objective, abs=1e-5)
            assert model.check(warm.x).feasible
            assert model.cost == pytest.approx(warm.duals @ mirror.matrix + warm.reduced_costs)


def test_names_arrays_and_masks_choose_the_same(knapsack):
    knapsack.add_rows([[1, 0, 0], [0, 1, 0]], upper=1, names=["first", "second"])
    knapsack.set_coefficient("first", ["b", "c"], [2, 3])
    knapsack.set_coefficient(slice(1, 3), "a", 0)
    knapsack.set_cost(np.array(["a", "c"]), 9)
    knapsack.set_column_bounds(np.array([False, True, False]), None, [4])
    assert knapsack.add_column(entries=(["second", 0], [6, 7]), name="d") == 3
    assert knapsack.matrix.toarray().tolist() == [[3, 4, 5, 7], [0, 2, 3, 0], [0, 1, 0, 6]]
    assert (knapsack.cost.tolist(), knapsack.lower.tolist()) == ([9, 5, 9, 0], [0, -inf, 0, 0])
    knapsack.remove_columns("b")
    knapsack.remove_rows([0])
    assert (knapsack.column_index("d"), knapsack.row_index("second")) == (2, 1)
    assert (knapsack.row_entries("first"), knapsack.column_entries("d")) == ({1: 3}, {1: 6})
    assert knapsack.coefficient("first", "c") == 3


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda s: s.add_column(1, entries={1: 1}), "row 1"),
        (lambda s: s.add_column(1, entries={"none": 1}), "no row 'none'"),
        (lambda s: s.add_row(([0, 1], [1, 2, 3])), r"entries has the shape \(3,\)"),
        (lambda s: s.add_rows([[1, 1, 1], [1, nan, 1]]), "not finite"),
        (lambda s: s.add_columns([[1, 1]], [1, inf]), "not finite"),
        (lambda s: s.remove_rows([0, 1]), "row 1"),
        (lambda s: s.remove_columns(["a", "z"]), "no column 'z'"),
        (lambda s: s.set_cost([0, 1], [100, nan]), "not finite"),
        (lambda s: s.set_coefficient([0, 0], [0, 1, 2], 1), "row has 2 keys, but column has 3"),
        (lambda s: s.set_coefficient(0, [0, 3], 0), "column 3"),
        (lambda s: s.set_basis([9]), "no variable 9"),
        (lambda s: s.column_index(3), "no column 3"),
        (lambda s: s.solve(gap=-1), "gap"),
    ],
)
def test_a_bad_call_is_named_and_changes_nothing(knapsack, call, cause):
    solver = foothold.Solver(knapsack)
    solver.solve()
    with pytest.raises(ValueError, match=cause):
        call(solver)
    assert (solver.row_count, solver.column_count, solver.solve().objective) == (1, 3, 12)


def dense_lp(rows, columns):
    rng = np.random.default_rng(0)
    matrix = rng.random((rows, columns)) - 0.3
    return foothold.Model(rng.random(columns), matrix, row_upper=1, upper=1, maximize=True)


def test_an_lp_goes_on_from_its_basis_which_can_be_handed_on():
    model = dense_lp(30, 50)
    solver = foothold.Solver(model)
    assert solver.basis is None
    first = solver.solve()
    assert first.iterations > 10
    other = foothold.Solver(model)
    other.set_basis(first.basis)
    for warm in solver, other, copy.copy(solver), pickle.loads(pickle.dumps(solver)):
        again = warm.solve()
        assert (again.iterations, again.objective) == (0, pytest.approx(first.objective))
    solver.set_basis(None)
    other.forget()
    assert min(solver.solve().iterations, other.solve().iterations) > 10
    solver.set_cost(0, 5)
    assert (model.cost[0] < 1, solver.model.cost[0]) == (True, 5)


def test_a_longer_lp_keeps_to_its_limits_and_resumes():
    model = dense_lp(200, 400)
    solver, stop = foothold.Solver(model), threading.Event()
    stop.set()
    assert solver.solve(stop=stop).status == "unknown"
    for limit in (4e6, 8e6):
        paused = solver.solve(work_limit=limit)
        assert paused.status != "optimal"
        assert paused.work == pytest.approx(limit, rel=0.5)
    result = solver.solve()
    peer = optimize.linprog(-model.cost, model.matrix, model.row_upper, bounds=(0, 1))
    assert (result.status, result.objective) == ("optimal", pytest.approx(-peer.fun))


@pytest.mark.parametrize(
    "meddle",
    [
        lambda s: s.add_column(),
        lambda s: s.set_cost([0], 1),
        lambda s: s.solve(),
        lambda s: s.forget(),
        lambda s: s.basis,
        copy.copy,
    ],
)
def test_during_its_solve_a_solver_may_only_be_read(knapsack, meddle):
    solver, costs = foothold.Solver(knapsack), []

    def look(_):
        costs.append(solver.model.cost.tolist())
        meddle(solver)

    with pytest.raises(RuntimeError, match="the solver is solving"):
        solver.solve(on_incumbent=look)
    assert (costs, solver.solve().objective) == ([[4, 5, 7]], 12)


def test_ctrl_c_leaves_a_solver_with_its_best_solution(endless):
    solver, pressed = foothold.Solver(endless), []

    def press(_):
        if not pressed:
            pressed.append(signal.raise_signal(signal.SIGINT))

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(foothold.Interrupted) as caught:
        solver.solve(on_incumbent=press)
    signal.signal(signal.SIGINT, handler)
    assert solver.solve(solution_limit=1).objective == caught.value.result.objective
