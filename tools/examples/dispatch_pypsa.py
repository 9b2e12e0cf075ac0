"""Unit commitment in PyPSA, with the prices at which the committed plants would clear."""

import foothold.linopy  # noqa: F401 - gives linopy the solver "foothold".
import pypsa

network = pypsa.Network()
network.set_snapshots(range(4))
network.add("Carrier", "AC")
network.add("Bus", "town")
network.add("Load", "homes", bus="town", p_set=[400, 900, 1200, 150])
network.add(
    "Generator", ["coal", "gas"], bus="town", committable=True, p_nom=[1000, 500],
    p_min_pu=[0.3, 0.1], marginal_cost=[20, 70], start_up_cost=[5000, 500],
)  # fmt: skip

network.optimize(solver_name="foothold", time_limit=10, include_objective_constant=False)
print(network.generators_t.p.assign(price=network.buses_t.marginal_price["town"]))
