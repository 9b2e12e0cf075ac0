"""The generated models. A model depends on its number alone."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from model import Model

from . import disjunctive, fits, known, magnitudes, probabilities, unstructured
from .disguises import permuted


class Family(NamedTuple):
    draw: Callable[[Random], Model]
    share: int  # Of 300 models.
    is_large: bool = False


FAMILIES = {
    "lp": Family(unstructured.lp, 14),
    "mixed": Family(unstructured.mixed, 18),
    "integer": Family(unstructured.integer, 18),
    "big-m": Family(unstructured.big_m, 18),
    "scaled-lp": Family(unstructured.scaled_lp, 14),
    "scaled-mixed": Family(unstructured.scaled_mixed, 18),
    "decimal": Family(unstructured.decimal, 18),
    "near-miss": Family(unstructured.near_miss, 12),
    "indicator": Family(disjunctive.indicator, 18),
    "sos": Family(disjunctive.sos, 18),
    "semi": Family(disjunctive.semi, 18),
    "tiny-costs": Family(magnitudes.tiny_costs, 14),
    "penalty": Family(magnitudes.penalty, 10),
    "constant": Family(magnitudes.constant, 12),
    "large-integers": Family(magnitudes.large_integers, 12),
    "remainders": Family(known.remainders, 10),
    "margins": Family(fits.margins, 10),
    "minimax-fit": Family(fits.minimax, 6),
    "l1-fit": Family(fits.least_deviations, 6),
    "decisions": Family(probabilities.decisions, 10),
    "trace-demand": Family(probabilities.trace_demand, 10),
    "chance": Family(probabilities.chance, 10),
    "knapsack": Family(known.knapsack, 1, is_large=True),
    "lot-sizing": Family(known.lot_sizing, 1, is_large=True),
    "band": Family(known.band, 1, is_large=True),
    "piecewise": Family(known.piecewise, 1, is_large=True),
    "certificate": Family(known.certificate, 1, is_large=True),
    "glued": Family(known.glued, 1, is_large=True),
}
SCHEDULE = [name for name, family in FAMILIES.items() for _ in range(family.share)]
STRIDE = 113  # Prime to the schedule's length, so that even a short run meets many families.


def family_of(number: int) -> str:
    return SCHEDULE[number * STRIDE % len(SCHEDULE)]


def generate(number: int) -> Model:
    rng = Random(number)
    model = FAMILIES[family_of(number)].draw(rng)
    model.maximize = rng.random() < 0.35
    return permuted(rng, model) if rng.random() < 0.5 else model
