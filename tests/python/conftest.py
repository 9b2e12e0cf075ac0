import foothold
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


@pytest.fixture
def endless(market_split):
    cost, matrix, sides, integer = market_split
    upper = np.where(integer, 1, np.inf)
    return foothold.Model(
        cost, matrix, row_lower=sides, row_upper=sides, upper=upper, integer=integer
    )


@pytest.fixture
def knapsack():
    """a and c give 12."""
    return foothold.Model(
        [4, 5, 7], [[3, 4, 5]], row_upper=8, upper=1, integer=True, maximize=True, constant=1,
        column_names="abc",
    )  # fmt: skip
