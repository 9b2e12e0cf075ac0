"""The model of furniture.py in PuLP 3.3.1 or later."""

import pulp
from foothold.pulp import FOOTHOLD

plan = pulp.LpProblem("furniture", pulp.LpMaximize)
chairs = plan.add_variable("chairs", lowBound=0, cat=pulp.LpInteger)
tables = plan.add_variable("tables", lowBound=0, cat=pulp.LpInteger)
plan += 45 * chairs + 80 * tables
plan += 5 * chairs + 20 * tables <= 400, "boards"
plan += 10 * chairs + 15 * tables <= 450, "hours"

plan.solve(FOOTHOLD(msg=False, timeLimit=10))
print(f"{chairs.value():g} chairs and {tables.value():g} tables earn {plan.objective.value():g}")
