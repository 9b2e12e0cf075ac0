"""The truth about each model, kept in a file so that the oracle runs once."""

import hashlib
from pathlib import Path

from exact import Truth, solve_exactly
from model import Model, Rational
from verdicts import misses


def settle(model: Model) -> Truth:
    if model.known_infeasible:
        return Truth("infeasible")
    known = model.known_optimum
    truth = solve_exactly(model) if known is None else Truth("optimal", known)
    if truth.point is not None and any(miss for miss, _ in misses(model, truth.point)):
        raise AssertionError("the oracle's optimum is not a solution")
    return truth


class Truths:
    """A line holds the digest of a model's text, the status, the sensitivity, the optimal point
    and a full stop, which a line that a kill has cut off lacks. Several runs may share a file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        lines = path.read_text().splitlines() if path.exists() else []
        self.lines = {line.partition(" ")[0]: line for line in lines if line.endswith(" .")}

    def about(self, model: Model, text: str) -> Truth:
        digest = hashlib.sha256(text.encode()).hexdigest()[:20]
        if digest in self.lines:
            _, status, sensitivity, *values, _ = self.lines[digest].split()
            return Truth(status, [Rational(x) for x in values] or None, float(sensitivity))
        truth = settle(model)
        words = [digest, truth.status, truth.sensitivity, *(truth.point or []), "."]
        with self.path.open("ab", buffering=0) as file:
            file.write(("\n" + " ".join(map(str, words))).encode())
        return truth
