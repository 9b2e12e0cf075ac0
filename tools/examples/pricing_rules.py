"""Compares pricing rules of the primal simplex method, and plots their paths.

python pricing_rules.py [MODEL [PLOT.png]]
"""

import sys
from collections.abc import Callable
from typing import Any

import foothold
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

Rule = Callable[[NDArray[np.int32], NDArray[np.float64]], int]


def random_packing() -> foothold.Model:
    random = np.random.default_rng(1)
    matrix = random.random((60, 120)) * (random.random((60, 120)) < 0.3)
    return foothold.Model(random.random(120), matrix, row_upper=1, upper=1, maximize=True)


def exact_steepest_edge(simplex: foothold.Simplex) -> Rule:
    """The best gain for each unit of distance along the edge, from the tableau itself."""

    def choose(variables: NDArray[np.int32], violations: NDArray[np.float64]) -> int:
        lengths = [1 + np.sum(simplex.tableau_column(v) ** 2) for v in variables]
        return int(variables[np.argmax(violations**2 / lengths)])

    return choose


def main(model: foothold.Model, plot: str) -> None:
    names: list[Any] = ["bland", "dantzig", "devex", "steepest-edge"]
    runs = {name: foothold.Simplex(model, pricing=name, scale=False) for name in names}
    runs["last candidate"] = foothold.Simplex(model, pricing=lambda variables, _: variables[-1])
    runs["own steepest edge"] = own = foothold.Simplex(model, scale=False)
    own.set_pricing_rule(exact_steepest_edge(own))

    figure, axes = plt.subplots(layout="constrained")
    for name, simplex in runs.items():
        path = [(pivot.iteration, pivot.objective) for pivot in simplex if pivot.phase == 2]
        print(f"{name:18} {simplex.status} {simplex.objective:.6g} in {simplex.iterations} pivots")
        axes.plot([count for count, _ in path], [value for _, value in path], label=name)
    axes.set(xscale="log", xlabel="pivots", ylabel="objective in phase 2")
    axes.legend()
    figure.savefig(plot)


if __name__ == "__main__":
    given = foothold.read_model(sys.argv[1]) if len(sys.argv) > 1 else random_packing()
    main(given, sys.argv[2] if len(sys.argv) > 2 else "pricing_rules.png")
