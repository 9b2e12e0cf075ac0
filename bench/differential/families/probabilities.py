"""Models in which quantities near 1e-7, below the feasibility tolerance, decide the answer."""

from random import Random

from model import Model, Number, Rational

from .draws import fixed_point, power_of_ten


def decisions(rng: Random) -> Model:
    """The greatest probability of reaching a goal in a Markov decision process whose every step
    ends it, well or badly, with a tiny probability. An action may be forbidden at a price."""
    model = Model()
    states = [model.add_column(int(k == 0), 0, 1) for k in range(rng.randint(3, 7))]
    rare = power_of_ten(rng, -7, -5)
    prices = rng.choice([0, 0, 2])
    for state in states:
        for action in range(rng.randint(1, 2)):
            success, failure = rng.randint(0, 9) * rare, rng.randint(1, 9) * rare
            first, second = rng.sample([s for s in states if s != state], 2)
            share = Rational(rng.randint(1, 9), 10)
            entries: dict[int, Number] = {state: 1, first: -share}
            entries[second] = share + success + failure - 1
            if action > 0 and prices > 0:
                prices -= 1
                entries[model.add_binary(Rational(rng.randint(1, 20), 100))] = 1
            model.add_row(entries, success)
    return model


def trace_demand(rng: Random) -> Model:
    """A network of reactions with switches feeds a growth that needs some nodes only in traces."""
    model = Model()
    growth = model.add_column(0, Rational(1, 10), 1000)
    big_m = rng.choice([None, 100, 1000, 1000])
    balances: list[dict[int, Number]] = [{} for _ in range(rng.randint(2, 5))]
    for node, balance in enumerate(balances):
        for _ in range(rng.randint(1, 2)):
            flow = model.add_column()
            balance[flow] = 1
            if (source := rng.randint(-1, node - 1)) >= 0:
                balances[source][flow] = -rng.randint(1, 2)
            if rng.random() < 0.75:
                model.add_switch(flow, rng.randint(1, 9), big_m)
        trace = rng.randint(1, 9) * power_of_ten(rng, -6, -5)
        needs: list[Number] = [0, trace, trace, fixed_point(rng, 1, 3, 1)]
        balance[growth] = -rng.choice(needs)
    for balance in balances:
        model.add_row(balance, 0, 0)
    return model


def chance(rng: Random) -> Model:
    """Capacities cover the demand of every scenario but some, of a tiny total probability."""
    model = Model()
    capacities = [model.add_column(fixed_point(rng, 1, 9, 1)) for _ in range(rng.randint(1, 3))]
    rare = power_of_ten(rng, -8, -6)
    risks: dict[int, Number] = {}
    for _ in range(rng.randint(3, 8)):
        ignored, demand = model.add_binary(), rng.randint(10, 200)
        risks[ignored] = rng.randint(1, 9) * rare * rng.choice([1, 1, 1, 1000])
        entries: dict[int, Number] = {j: rng.randint(1, 5) for j in capacities}
        if rng.random() < 0.3:
            model.add_row(entries, demand, condition=(ignored, 0))
        else:
            model.add_row(entries | {ignored: demand}, demand)
    model.add_row(risks, upper=rng.randint(2, 15) * rare)
    return model
