"""Solves a Pyomo model with foothold, which must be on the PATH."""

import pyomo.environ as pyo  # type: ignore[import-untyped, import-not-found, unused-ignore]

PROFIT = {"bread": 31, "cake": 47, "tart": 14}
OVEN_HOURS = {"bread": 2, "cake": 3, "tart": 1}
FLOUR = {"bread": 5, "cake": 9, "tart": 2}

model = pyo.ConcreteModel()
model.trays = pyo.Var(list(PROFIT), domain=pyo.NonNegativeIntegers)
model.profit = pyo.Objective(expr=pyo.sum_product(PROFIT, model.trays), sense=pyo.maximize)
model.oven = pyo.Constraint(expr=pyo.sum_product(OVEN_HOURS, model.trays) <= 20)
model.flour = pyo.Constraint(expr=pyo.sum_product(FLOUR, model.trays) <= 47)

results = pyo.SolverFactory("foothold").solve(model, options={"time_limit": 10})
print(results.solver.termination_condition, model.profit(), model.trays.extract_values())
