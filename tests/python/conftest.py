import numpy as np
import pytest


@pytest.fixture
def market_split():
    """Cost, matrix, right-hand side and integrality of a market split with slacks.

    Any choice of the binaries is a solution, and no search proves the best one.
    """
    weights = np.random.default_rng(1).integers(0, 100, (7, 60))
    integer = np.arange(74) < 60
    matrix = np.hstack([weights, np.eye(7), -np.eye(7)])
    return 1.0 * ~integer, matrix, weights.sum(axis=1) // 2, integer
