"""Cuts orders from few rolls by column generation (Gilmore and Gomory): a column is a pattern."""

import foothold
import numpy as np

ROLL = 100
widths = np.array([45, 36, 31, 14])
orders = np.array([97, 610, 395, 211])

# At first, each pattern has only one width.
master = foothold.Solver(foothold.Model(np.ones(4), np.diag(ROLL // widths), row_lower=orders))
# The pattern that is worth most, when each piece is worth the dual of its order.
pricing = foothold.Solver(
    foothold.Model(None, [widths], row_upper=ROLL, integer=True, maximize=True)
)

while True:
    relaxed = master.solve()
    assert relaxed.duals is not None
    pricing.set_cost(slice(None), relaxed.duals)
    best = pricing.solve(gap=0)
    if best.x is None or best.bound <= 1 + 1e-6:  # No pattern is worth more than its roll.
        break
    master.add_column(1, entries=dict(enumerate(best.x)))

master.set_integer(slice(None), True)
plan = master.solve()
assert plan.x is not None
print(f"{plan.objective:g} rolls, where no plan needs fewer than {relaxed.objective:g}")
for pattern in np.flatnonzero(plan.x):
    pieces = master.column_entries(pattern)
    print(f"{plan.x[pattern]:g} rolls of", *(f"{n:g}x{widths[i]}" for i, n in pieces.items()))
