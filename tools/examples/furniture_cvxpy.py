"""The model of furniture.py in CVXPY."""

import cvxpy as cp
from foothold.cvxpy import FOOTHOLD

chairs = cp.Variable(integer=True, nonneg=True)
tables = cp.Variable(integer=True, nonneg=True)
boards = chairs * 5 + tables * 20 <= 400
hours = chairs * 10 + tables * 15 <= 450
plan = cp.Problem(cp.Maximize(chairs * 45 + tables * 80), [boards, hours])

plan.solve(solver=FOOTHOLD(), time_limit=10)
print(f"{chairs.value:g} chairs and {tables.value:g} tables earn {plan.value:g}")
