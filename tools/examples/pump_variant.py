"""Measures new parts for the feasibility pump beside the published ones.

python pump_variant.py [MODEL...]
"""

import sys
from math import inf
from statistics import fmean
from typing import Any

import foothold
import numpy as np
from numpy.typing import NDArray

SEEDS = range(3)


def random_assignment(seed: int, agents: int = 6, jobs: int = 30) -> foothold.Model:
    """Each job goes to one agent, whose capacity is tight."""
    random = np.random.default_rng(seed)
    loads = random.integers(5, 26, (agents, jobs))
    capacity = np.floor(0.6 * loads.sum(axis=1) / agents)
    by_agent = np.kron(np.eye(agents), np.ones(jobs)) * loads.ravel()
    return foothold.Model(
        random.integers(10, 51, agents * jobs),
        np.vstack([np.tile(np.eye(jobs), agents), by_agent]),
        row_lower=np.r_[np.ones(jobs), np.full(agents, -inf)],
        row_upper=np.r_[np.ones(jobs), capacity],
        upper=1,
        integer=True,
    )


def variants(seed: int) -> dict[str, dict[str, Any]]:
    random = np.random.default_rng(seed)

    def own_thresholds(x: NDArray[np.float64]) -> NDArray[np.float64]:
        """The paper draws one threshold in a round. This draws one for each column."""
        return np.floor(x + random.triangular(0.1, 0.5, 0.9, len(x)))

    def root_slope(distance: float) -> float:
        """Of the penalty sqrt(distance + 0.01)."""
        return float(0.5 / np.sqrt(distance + 0.01))

    return {
        "pump (2007)": {},
        "log penalty (2010)": {"settings": {"pump.penalty": "log"}},
        "own rounding": {"pump_rounding": own_thresholds},
        "own penalty": {"pump_penalty_slope": root_slope},
    }


def main(models: list[foothold.Model]) -> None:
    results: dict[str, list[foothold.Result]] = {name: [] for name in variants(0)}
    for model in models:
        for seed in SEEDS:
            for name, parts in variants(seed).items():
                # Without stage 3, a tree, the pump has to succeed by itself.
                settings = {"pump.enumeration": False, **parts.pop("settings", {})}
                results[name].append(
                    foothold.solve(
                        model,
                        heuristics="pump",
                        settings=settings,
                        seed=seed,
                        work_limit=1e9,
                        **parts,
                    )
                )
    print(f"{'variant':20} solved  mean pivots  mean gap to the bound")
    for name, runs in results.items():
        gaps = [
            abs(run.objective - run.bound) / max(abs(run.objective), abs(run.bound), 1)
            for run in runs
            if run.objective is not None
        ]
        pivots = fmean(run.iterations for run in runs)
        print(f"{name:20} {len(gaps):3}/{len(runs)} {pivots:12.0f} {fmean(gaps or [1]):22.1%}")


if __name__ == "__main__":
    given = [foothold.read_model(path) for path in sys.argv[1:]]
    main(given or [random_assignment(seed) for seed in range(5)])
