"""Plans production eight weeks ahead, carries out the first week, and moves on by one."""

import foothold
import numpy as np

WINDOW, WEEKS, PRODUCTS = 8, 10, range(3)
CAPACITY, SETUP_COST, STOCK_COST = 200, 150, 1
demand = np.random.default_rng(3).integers(10, 60, (WEEKS + WINDOW, len(PRODUCTS)))

solver = foothold.Solver()


def add_week(week: int) -> None:
    for p in PRODUCTS:
        make = solver.add_column(name=f"make[{p},{week}]")
        setup = solver.add_column(SETUP_COST, upper=1, integer=True, name=f"setup[{p},{week}]")
        stock = solver.add_column(STOCK_COST, name=f"stock[{p},{week}]")
        flow = {make: 1, stock: -1}
        if week > 0:
            flow[solver.column_index(f"stock[{p},{week - 1}]")] = 1
        need = demand[week, p]
        solver.add_row(flow, lower=need, upper=need, name=f"balance[{p},{week}]")
        solver.add_row({make: 1, setup: -CAPACITY}, upper=0, name=f"link[{p},{week}]")
    made = {f"make[{p},{week}]": 1 for p in PRODUCTS}
    solver.add_row(made, upper=CAPACITY, name=f"capacity[{week}]")


for week in range(WINDOW):
    add_week(week)

for week in range(WEEKS):
    plan = solver.solve()  # It starts from what is left of last week's plan.
    assert plan.x is not None
    made = [round(plan.x[solver.column_index(f"make[{p},{week}]")]) for p in PRODUCTS]
    print(f"week {week}: make {made}; the {plan.status} plan costs {plan.objective:g}")

    # What is left in stock lowers next week's need, and this week leaves the model.
    for p in PRODUCTS:
        need = demand[week + 1, p] - plan.x[solver.column_index(f"stock[{p},{week}]")]
        solver.set_row_bounds(f"balance[{p},{week + 1}]", need, need)
    solver.remove_columns([name for name in solver.column_names if name.endswith(f",{week}]")])
    solver.remove_rows([f"{kind}[{p},{week}]" for kind in ("balance", "link") for p in PRODUCTS])
    solver.remove_rows(f"capacity[{week}]")
    add_week(week + WINDOW)
