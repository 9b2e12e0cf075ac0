"""How many chairs and tables earn the most from 400 boards and 450 hours?"""

import foothold

plan = foothold.Model(maximize=True)
chairs = plan.add_column(45, integer=True)
tables = plan.add_column(80, integer=True)
plan.add_row({chairs: 5, tables: 20}, upper=400, name="boards")
plan.add_row({chairs: 10, tables: 15}, upper=450, name="hours")

result = foothold.solve(plan, time_limit=10)
if result.x is not None:
    print(f"{result.x[chairs]:g} chairs and {result.x[tables]:g} tables earn {result.objective:g}")
