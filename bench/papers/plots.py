"""Draws an experiment as the share of runs that reach each level, one curve for each variant."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any

from experiment import Experiment, Outcome, Results
from tables import gap


def panels(runs: list[Outcome]) -> dict[str, list[float]]:
    """The values of the runs that have one, by the name of their axis."""
    if any(run.dropped for run in runs):
        repaired = [run for run in runs if run.dropped is not None]
        return {
            "Rows dropped": [run.dropped or 0 for run in repaired],
            "Seconds": [run.seconds for run in repaired],
        }
    return {
        "Gap to the best known objective, %": [100 * gap(r) for r in runs if r.first is not None],
        "Seconds to a solution": [run.first for run in runs if run.first is not None],
    }


def draw(experiment: Experiment, results: Results, path: Path) -> None:
    # Imported by name, so that checking the types does not need matplotlib.
    figure: Any = import_module("matplotlib.figure").Figure((11, 4.5), layout="constrained")
    axes = figure.subplots(1, 2, sharey=True)
    for label, cases in results.items():
        style = "--" if label in experiment.baselines else "-"
        for axis, (name, values) in zip(axes, panels(list(cases.values())).items(), strict=True):
            levels = sorted(values)
            shares = [100 * (rank + 1) / len(cases) for rank in range(len(levels))]
            axis.step(levels[:1] + levels, [0, *shares][: 2 * len(shares)], style, where="post")
            axis.lines[-1].set_label(label)
            axis.set_xlabel(name)
    axes[0].set(ylabel="Runs with at most this, %", ylim=(0, 101))
    if any(len(line.get_xdata()) for line in axes[1].lines):
        axes[1].set_xscale("log")
    axes[1].legend(loc="lower right", fontsize="small")
    figure.suptitle(f"{experiment.name}, {experiment.seconds:g} s a run")
    figure.savefig(path)
