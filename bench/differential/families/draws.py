"""Random numbers that are terminating decimals."""

from random import Random

from model import Rational


def fixed_point(rng: Random, lowest: int, highest: int, places: int) -> Rational:
    """Uniform over the numbers with this many decimal places."""
    return Rational(rng.randint(lowest * 10**places, highest * 10**places), 10**places)


def power_of_ten(rng: Random, lowest: int, highest: int) -> Rational:
    return Rational(10) ** rng.randint(lowest, highest)


def rounded(value: float, places: int) -> Rational:
    return Rational(round(value * 10**places), 10**places)
