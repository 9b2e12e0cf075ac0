"""The shortest tour through random cities. Rows against subtours come only when they are needed."""

import foothold
import numpy as np
from numpy.typing import NDArray

CITIES = 60
places = np.random.default_rng(1).uniform(0, 1000, (CITIES, 2))
tails, heads = np.triu_indices(CITIES, 1)  # A binary column for each road.
lengths = np.rint(np.linalg.norm(places[tails] - places[heads], axis=1))

model = foothold.Model(lengths, upper=1, integer=True)
for city in range(CITIES):
    roads = np.flatnonzero((tails == city) | (heads == city))
    model.add_row((roads, 1), lower=2, upper=2)


def subtours(x: NDArray[np.float64]) -> list[foothold.Row]:
    """If the roads in use fall into several groups, k cities of one may have only k - 1 roads."""
    group = np.arange(CITIES)
    for road in np.flatnonzero(x > 1e-6):
        group[group == group[tails[road]]] = group[heads[road]]
    groups = [group == label for label in np.unique(group)]
    return [
        foothold.Row((np.flatnonzero(inside[tails] & inside[heads]), 1), upper=inside.sum() - 1)
        for inside in groups
        if not inside.all()
    ]


# The same rows also cut off fractional points, which shortens the proof.
result = foothold.solve(model, lazy_rows=subtours, cuts=subtours)
print(f"{result.status}: a tour of length {result.objective:g}")
