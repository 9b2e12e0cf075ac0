"""`foothold.pulp` beside PuLP's HiGHS."""

import random

import pulp
import pytest
from foothold.pulp import FOOTHOLD

pytestmark = pytest.mark.filterwarnings("ignore:.*PuLP 4.0:DeprecationWarning")


def solved(seed, sense, solver):
    """The values, and then the duals and reduced costs."""
    draw = random.Random(seed)
    problem = pulp.LpProblem("production", sense)
    made = [problem.add_variable(f"made_{k}", -1, 7) for k in range(6)]
    problem += pulp.lpSum(draw.uniform(-9, 9) * x for x in made) + 7
    problem += pulp.lpSum(draw.uniform(1, 5) * x for x in made) <= 40
    problem += pulp.lpSum(draw.uniform(1, 5) * x for x in made) >= 25
    problem += made[0] + made[1] == made[2] + 1
    problem.solve(solver)
    return [x.varValue for x in made], [c.pi for c in problem.constraints()] + [x.dj for x in made]


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
@pytest.mark.parametrize("seed", range(3))
def test_values_and_duals_are_those_of_highs(seed, sense):
    values, rates = solved(seed, sense, FOOTHOLD(msg=False))
    their_values, their_rates = solved(seed, sense, pulp.HiGHS(msg=False))
    # PuLP 3 gives HiGHS the negated objective of a maximum and, unlike for Cbc, keeps that sign.
    sign = sense if pulp.__version__.startswith("3.") else 1
    assert values == pytest.approx(their_values, abs=1e-6)
    assert rates == pytest.approx([sign * rate for rate in their_rates], abs=1e-6)
