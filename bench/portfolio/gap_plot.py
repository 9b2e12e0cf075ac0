"""The mean gap over time, for each solver."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path

History = list[tuple[float, float]]  # Seconds, and the gap from then on.

NAMES = {"highs": "HiGHS", "scip": "SCIP", "localmip": "Local-MIP", "cbc": "Cbc"}
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
DASHES = ("-", "--", "-.", ":")
FIRST_SECOND = 0.01
STEPS = 120


def gap_at(history: History, seconds: float) -> float:
    return min((gap for then, gap in history if then <= seconds), default=1.0)


def draw(histories: dict[str, list[History]], limit: float, title: str, path: Path) -> None:
    times = [FIRST_SECOND * (limit / FIRST_SECOND) ** (k / STEPS) for k in range(STEPS + 1)]
    # Only those who plot need matplotlib.
    figure = import_module("matplotlib.figure").Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for k, (label, runs) in enumerate(histories.items()):
        means = [100 * sum(gap_at(run, time) for run in runs) / len(runs) for time in times]
        colour, dashes = COLOURS[k % len(COLOURS)], DASHES[k % len(DASHES)]
        axes.plot(times, means, color=colour, linestyle=dashes, label=NAMES.get(label, label))
    axes.set(xscale="log", xlim=(FIRST_SECOND, limit), ylim=(0, 100), title=title)
    axes.set(xlabel="Seconds from the start", ylabel="Mean gap, % (100 without a solution)")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower left")
    figure.savefig(path, dpi=120)
