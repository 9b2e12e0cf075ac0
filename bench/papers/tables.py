"""The figures of an experiment, as Markdown."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from statistics import fmean

from checks import referee
from experiment import Case, Experiment, Outcome, Results

TIE = 1e-6  # Objectives that differ by less than this share are equal.


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(c.replace("|", r"\|") for c in row) + " |" for row in lines)


def gap(outcome: Outcome) -> float:
    """The primal gap to the best known objective, in [0, 1]; 1 without a solution."""
    if outcome.objective is None:
        return 1.0
    if outcome.best is None:
        return 0.0
    return float(referee.gap(outcome.objective, outcome.best, outcome.sense))


def compare(ours: Outcome, theirs: Outcome) -> int:
    """1 if `ours` is better, -1 if it is worse, else 0. Any solution is better than none."""
    if ours.objective is None or theirs.objective is None:
        return (ours.objective is not None) - (theirs.objective is not None)
    gain = ours.sense * (theirs.objective - ours.objective) / max(1.0, abs(theirs.objective))
    return (gain > TIE) - (gain < -TIE)


def duel(ours: dict[Case, Outcome], theirs: dict[Case, Outcome]) -> str:
    """How often `ours` is better and worse, among the cases that either solves."""
    pairs = [(ours[case], theirs[case]) for case in ours]
    signs = [compare(a, b) for a, b in pairs if (a.objective, b.objective) != (None, None)]
    if ours is theirs or not signs:
        return ""
    better, worse = signs.count(1), signs.count(-1)
    return f"{better} ({better / len(signs):.1%}), {worse} ({worse / len(signs):.1%})"


def summary(experiment: Experiment, results: Results) -> str:
    if all(variant.command == "repair" for variant in experiment.variants):
        return details(results)
    header = ["Variant", "Runs", "Solved", "Wrong", "Mean gap", "Seconds to a solution", "Seconds"]
    header += [f"Better, worse than {label}" for label in experiment.baselines]
    rows = []
    for label, cases in results.items():
        runs = list(cases.values())
        firsts = [experiment.seconds if run.first is None else run.first for run in runs]
        row = [label, str(len(runs)), str(sum(run.objective is not None for run in runs))]
        row += [str(sum(bool(run.wrong) for run in runs)), f"{fmean(map(gap, runs)):.1%}"]
        for times in (firsts, [run.seconds for run in runs]):
            row.append(f"{referee.shifted_mean(times, referee.SECONDS_SHIFT):.3f}")
        rows.append(row + [duel(cases, results[other]) for other in experiment.baselines])
    return markdown(header, rows)


def cell(outcome: Outcome) -> str:
    if outcome.wrong:
        return f"WRONG: {outcome.wrong}"
    if outcome.dropped:
        value = f"drops {outcome.dropped}, {outcome.status}"
    else:
        value = "none" if outcome.objective is None else f"{outcome.objective:.9g}"
    return f"{value} ({outcome.seconds:.2f} s)"


def details(results: Results) -> str:
    rows = [
        [name, str(seed), *(cell(cases[name, seed]) for cases in results.values())]
        for name, seed in next(iter(results.values()))
    ]
    return markdown(["Model", "Seed", *results], rows)
