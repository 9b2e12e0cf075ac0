"""PyPSA's networks through foothold and through HiGHS."""

import foothold.linopy
import numpy as np
import pypsa
import pytest

PLAIN = {"include_objective_constant": False}
HIGHS = {"solver_name": "highs", "io_api": "direct", "output_flag": False, **PLAIN}
HOURS = 12


def grid(committable):
    """Three buses in a ring that is congested at the peak, with wind and a battery."""
    rng = np.random.default_rng(0)
    network, buses = pypsa.Network(), ["north", "east", "south"]
    network.set_snapshots(range(HOURS))
    network.add("Carrier", "AC")
    network.add("Bus", buses)
    network.add(
        "Line", ["a", "b", "c"], bus0=buses, bus1=np.roll(buses, 1), x=0.1, r=0.01, s_nom=90
    )
    peak = 1 + 0.6 * np.sin(np.arange(HOURS) * np.pi / 6)
    network.add("Load", buses, bus=buses, p_set=peak[:, None] * rng.uniform(120, 200, (HOURS, 3)))
    network.add(
        "Generator", [f"plant {k}" for k in range(6)], bus=2 * buses, committable=committable,
        p_nom=[400, 150, 120, 100, 200, 250], p_min_pu=0.3 * committable, min_up_time=3,
        min_down_time=2, up_time_before=0, start_up_cost=rng.uniform(200, 2000, 6),
        marginal_cost=[20, 35, 50, 65, 80, 95] + rng.random((HOURS, 6)),
    )  # fmt: skip
    network.add("Generator", "wind", bus="east", p_nom=150, p_max_pu=rng.random(HOURS))
    network.add("StorageUnit", "battery", bus="south", p_nom=40, max_hours=3, efficiency_store=0.9)
    return network


def one_plant(loads):
    network = pypsa.Network()
    network.set_snapshots(range(len(loads)))
    network.add("Bus", "town")
    network.add("Load", "homes", bus="town", p_set=loads)
    network.add("Generator", "plant", bus="town", p_nom=100, marginal_cost=20)
    return network


def assert_same_dispatch_and_prices(ours, theirs):
    assert ours.generators_t.p.values == pytest.approx(theirs.generators_t.p.values, abs=1e-5)
    prices = theirs.buses_t.marginal_price.values
    assert ours.buses_t.marginal_price.values == pytest.approx(prices)
    assert np.ptp(prices, axis=1).max() > 1


def test_dispatch_and_prices_are_those_of_highs():
    ours, theirs = grid(False), grid(False)
    assert foothold.linopy.solve(ours, **PLAIN) == theirs.optimize(**HIGHS) == ("ok", "optimal")
    assert ours.objective == pytest.approx(theirs.objective)
    assert_same_dispatch_and_prices(ours, theirs)


def test_unit_commitment_has_the_cost_of_highs_and_the_prices_of_its_commitment():
    ours, theirs = grid(True), grid(True)
    outcome = ours.optimize(solver_name="foothold", solver_options={"mip_rel_gap": 0}, **PLAIN)
    assert outcome == theirs.optimize(mip_rel_gap=0, **HIGHS) == ("ok", "optimal")
    assert ours.objective == pytest.approx(theirs.objective)

    running = ours.generators_t.status.filter(like="plant")
    assert set(running.values.ravel()) == {0, 1}
    fixed = grid(False)
    fixed.generators_t.p_max_pu[running.columns] = running
    fixed.generators_t.p_min_pu[running.columns] = 0.3 * running
    fixed.optimize(**HIGHS)
    assert_same_dispatch_and_prices(ours, fixed)


def test_a_rolling_horizon_takes_the_name():
    network = one_plant([30, 50])
    network.optimize.optimize_with_rolling_horizon(horizon=1, solver_name="foothold", **PLAIN)
    assert network.model.solver_name == "foothold"
    assert network.generators_t.p["plant"].tolist() == pytest.approx([30, 50])


def test_a_network_without_a_solution_gets_no_dispatch():
    network = one_plant([30, 150])
    assert foothold.linopy.solve(network, time_limit=0, **PLAIN) == ("warning", "time_limit")
    assert network.optimize.solve_model(solver_name="foothold") == ("warning", "infeasible")
    assert network.generators_t.p.empty


def test_a_solve_without_duals_leaves_no_old_prices_in_its_snapshots():
    network = one_plant([30, 50])
    foothold.linopy.solve(network, **PLAIN)
    network.generators["marginal_cost"] = 77.0
    foothold.linopy.solve(network, snapshots=network.snapshots[1:], duals=False, **PLAIN)
    assert network.buses_t.marginal_price["town"].tolist() == pytest.approx(
        [20, np.nan], nan_ok=True
    )
    foothold.linopy.solve(network, **PLAIN)
    assert network.buses_t.marginal_price["town"].tolist() == pytest.approx([77, 77])
