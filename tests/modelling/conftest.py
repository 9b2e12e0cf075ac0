from dataclasses import dataclass

import numpy as np
import pytest


@dataclass
class Arrays:
    """Optimize cost @ x with rows of the three signs, and 0 <= x <= 4."""

    cost: np.ndarray
    matrix: np.ndarray
    sides: np.ndarray

    AT_MOST, AT_LEAST, EQUAL = slice(0, 4), slice(4, 8), slice(8, 10)


@pytest.fixture
def arrays():
    """A feasible LP. Its numbers are random, so it has one optimum and one set of duals."""
    rng = np.random.default_rng(0)
    matrix = rng.normal(size=(10, 14))
    room = np.repeat([1, -1, 0], [4, 4, 2]) * rng.random(10)
    return Arrays(rng.normal(size=14), matrix, matrix @ rng.integers(1, 4, 14) + room)


@pytest.fixture
def split():
    """Weights and halves of a market split. No search finds the choice with the least misses."""
    weights = np.random.default_rng(1).integers(0, 100, (7, 60))
    return weights, weights.sum(axis=1) // 2
