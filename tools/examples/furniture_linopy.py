"""The model of furniture.py in linopy."""

import foothold.linopy
import linopy

plan = linopy.Model()
chairs = plan.add_variables(lower=0, integer=True, name="chairs")
tables = plan.add_variables(lower=0, integer=True, name="tables")
plan.add_constraints(5 * chairs + 20 * tables <= 400, name="boards")
plan.add_constraints(10 * chairs + 15 * tables <= 450, name="hours")
plan.add_objective(45 * chairs + 80 * tables, sense="max")

foothold.linopy.solve(plan, time_limit=10)
print(f"{chairs.solution:g} chairs and {tables.solution:g} tables earn {plan.objective.value:g}")
