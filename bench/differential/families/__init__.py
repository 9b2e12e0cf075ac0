"""The generated models. A model depends on its number alone."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from model import Model

from . import disjunctive, fits, known, magnitudes, probabilities, unstructured
from .disguises import complemented, permuted


class Family(NamedTuple):
    draw: Callable[[Random], Model]
    share: int  # Of 400 models.
    is_large: bool = False


FAMILIES = {
    "lp": Family(unstructured.lp, 16),
    "mixed": Family(unstructured.mixed, 22),
    "integer": Family(unstructured.integer, 22),
    "big-m": Family(unstructured.big_m, 22),
    "scaled-lp": Family(unstructured.scaled_lp, 18),
    "scaled-mixed": Family(unstructured.scaled_mixed, 24),
    "decimal": Family(unstructured.decimal, 24),
    "near-miss": Family(unstructured.near_miss, 16),
    "indicator": Family(disjunctive.indicator, 22),
    "sos": Family(disjunctive.sos, 22),
    "semi": Family(disjunctive.semi, 26),
    "schedule": Family(disjunctive.schedule, 8),
    "tiny-costs": Family(magnitudes.tiny_costs, 20),
    "penalty": Family(magnitudes.penalty, 14),
    "constant": Family(magnitudes.constant, 16),
    "large-integers": Family(magnitudes.large_integers, 16),
    "remainders": Family(known.remainders, 12),
    "margins": Family(fits.margins, 14),
    "minimax-fit": Family(fits.minimax, 8),
    "l1-fit": Family(fits.least_deviations, 8),
    "decisions": Family(probabilities.decisions, 14),
    "trace-demand": Family(probabilities.trace_demand, 14),
    "chance": Family(probabilities.chance, 14),
    "knapsack": Family(known.knapsack, 1, is_large=True),
    "lot-sizing": Family(known.lot_sizing, 1, is_large=True),
    "band": Family(known.band, 1, is_large=True),
    "piecewise": Family(known.piecewise, 1, is_large=True),
    "tour": Family(known.tour, 1, is_large=True),
    "location": Family(known.location, 1, is_large=True),
    "certificate": Family(known.certificate, 1, is_large=True),
    "glued": Family(known.glued, 1, is_large=True),
}
SCHEDULE = [name for name, family in FAMILIES.items() for _ in range(family.share)]
STRIDE = 153  # Prime to the schedule's length, so that even a short run meets many families.


def family_of(number: int) -> str:
    return SCHEDULE[number * STRIDE % len(SCHEDULE)]


def generate(number: int) -> Model:
    rng = Random(number)
    model = FAMILIES[family_of(number)].draw(rng)
    model.maximize = rng.random() < 0.35
    if rng.random() < 0.25:
        model = complemented(rng, model)
    return permuted(rng, model) if rng.random() < 0.5 else model
