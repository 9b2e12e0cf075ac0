"""Judges a solver's answer against the truth, in exact arithmetic."""

from collections.abc import Iterator
from typing import NamedTuple

from exact import Truth
from model import Bound, Model, Number, Rational, magnitude

# The check of docs/cli.md.
TOLERANCE = Rational(1, 10**6)
RESOLUTION = Rational(1, 10**13)
WHOLE_RESOLUTION = Rational(1, 10**15)
# With --gap 0, an optimum is good to TOLERANCE plus this share of its size without the constant.
OBJECTIVE_SHARE = Rational(1, 10**9)
ROUNDING = Rational(1, 2**52)

PROOFS = ("optimal", "infeasible", "unbounded")
HARMLESS = ("right", "within tolerance", "limit", "unsettled")
FAULTS = ("false status", "false optimum", "false bound", "gains", "bad point", "gave up", "crash")


class Answer(NamedTuple):
    """In the sense of the file."""

    status: str  # One of PROOFS; or limit, gave up or crash.
    objective: float | None = None
    bound: float | None = None
    point: list[float] | None = None
    remark: str = ""


def distance(x: Number, lower: Bound, upper: Bound) -> Number:
    return Rational(lower) - x if x < lower else x - Rational(upper) if x > upper else 0


def misses(model: Model, point: list[Number]) -> Iterator[tuple[Number, Number]]:
    """Each amount by which the point misses the model, with the amount that `check` tolerates.
    That is a rounding more here, since `check` sees the decimals as doubles."""
    for column, x in zip(model.columns, point):
        if miss := distance(x, column.lower, column.upper):
            yield (
                min(miss, magnitude(x)) if column.semi else miss,
                TOLERANCE + ROUNDING * magnitude(x),
            )
        if column.integer and x.denominator > 1:
            yield min(x % 1, -x % 1), TOLERANCE
    for row in model.rows:
        if row.condition and round(point[row.condition[0]]) != row.condition[1]:
            continue
        if miss := distance(row.activity(point), row.lower, row.upper):
            sizes = {j: magnitude(a * point[j]) for j, a in row.entries.items()}
            size = sum(sizes.values())
            whole = sum(
                sizes[j]
                for j, a in row.entries.items()
                if model.columns[j].integer and a.denominator == 1 and sizes[j] < 2**53
            )
            resolution = RESOLUTION * (size - whole) + WHOLE_RESOLUTION * whole
            yield miss, max(TOLERANCE, resolution) + ROUNDING * size
    for width, members in model.sets:
        outsides = (members[:k] + members[k + width :] for k in range(len(members)))
        if miss := min(max((magnitude(point[j]) for j in out), default=0) for out in outsides):
            yield miss, TOLERANCE


def is_good_point(model: Model, point: list[Number], stated: float | None) -> bool:
    if stated is None or any(miss > tolerated for miss, tolerated in misses(model, point)):
        return False
    size = magnitude(model.constant) + sum(
        magnitude(c.cost * x) for c, x in zip(model.columns, point)
    )
    error = magnitude(model.sign * Rational(stated) - model.objective(point))
    return error <= TOLERANCE + 8 * ROUNDING * size


def judge_values(model: Model, answer: Answer, point: list[Number] | None, truth: Truth) -> str:
    """The fault, if any, in the objective and the bound of a model that has an optimum."""
    assert truth.point is not None
    optimum = model.objective(truth.point)
    constant = model.fixed_objective
    allowance = TOLERANCE + OBJECTIVE_SHARE * magnitude(optimum - constant)
    allowance += 4 * ROUNDING * Rational(truth.sensitivity)
    if point is not None:
        excess = model.objective(point) - optimum
        if excess < -allowance:
            return "gains"
        if excess > allowance and answer.status == "optimal":
            return "false optimum"
    if answer.bound is not None:
        # The bound is a double that includes the constant.
        printing = 2 * ROUNDING * magnitude(constant)
        if model.sign * Rational(answer.bound) > optimum + allowance + printing:
            return "false bound"
    return ""


def judge(model: Model, answer: Answer, truth: Truth) -> str:
    """One of HARMLESS or FAULTS."""
    if answer.status == "crash":
        return "crash"
    point: list[Number] | None = None
    if answer.point is not None:
        point = [Rational(x) for x in answer.point]
        if not is_good_point(model, point, answer.objective):
            return "bad point"
    elif answer.status == "optimal":
        return "bad point"
    proved = answer.status in PROOFS
    if truth.status == "unsettled":
        return "unsettled" if proved else answer.status
    if truth.status == "infeasible" and point is not None and proved:
        return "false status" if answer.status == "infeasible" else "within tolerance"
    if proved and answer.status != truth.status:
        return "false status"
    if truth.status == "unbounded" and answer.bound is not None:
        return "false bound"
    if truth.status == "optimal" and (fault := judge_values(model, answer, point, truth)):
        return fault
    return "right" if proved else answer.status
