#!/usr/bin/env python3
"""Repeats the papers' experiments and ablations, and checks every answer. See README.md."""

from __future__ import annotations

import argparse
import math
import shlex
import shutil
import sys
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

sys.dont_write_bytecode = True

import checks
import plots
import runner
import tables
from experiment import Experiment


def known_experiments() -> dict[str, Experiment]:
    papers = sorted(Path(__file__).resolve().parent.glob("paper_*.py"))
    return {e.name: e for paper in papers for e in import_module(paper.stem).EXPERIMENTS}


def parse_arguments(known: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("experiments", nargs="*", metavar="EXPERIMENT", help=f"{', '.join(known)} (default: all)")
    add("--instances", type=Path, required=True, help="folder with reference.tsv")
    add("--results", type=Path, default=Path("build/papers"), help="folder for runs and reports")
    add("--set", help="sets or models, separated by commas; -NAME leaves one out")
    add("--variants", help="only the variants with these labels, separated by commas")
    add("--time", type=float, help="seconds a run")
    add("--seeds", type=int, help="number of seeds, from 0")
    add("--jobs", type=int, default=1, help="runs at once")
    add("--launcher", type=shlex.split, default=[], help="a command to put before each run")
    options = parser.parse_args()
    if unknown := set(options.experiments) - set(known):
        parser.error(f"no experiment is named {min(unknown)!r}; there are {', '.join(known)}")
    for name in ("time", "seeds", "jobs"):
        if (value := getattr(options, name)) is not None and not 0 < value < math.inf:
            parser.error(f"--{name} must be positive and finite")
    if not (options.instances / "reference.tsv").is_file():
        parser.error(f"{options.instances} has no reference.tsv")
    if options.launcher and not shutil.which(options.launcher[0]):
        parser.error(f"the launcher {options.launcher[0]} is missing")
    if not shutil.which(checks.program()):
        parser.error(f"{checks.program()} is missing: build it, or set FOOTHOLD")
    if not find_spec("matplotlib"):
        parser.error("the plots need matplotlib: pip install matplotlib")
    return options


def resized(experiment: Experiment, options: argparse.Namespace) -> Experiment:
    labels = [variant.label for variant in experiment.variants]
    wanted = options.variants.split(",") if options.variants else labels
    if unknown := set(wanted) - set(labels):
        raise SystemExit(f"{experiment.name} has no variant {min(unknown)!r}, only {labels}")
    return replace(
        experiment,
        sets=options.set or experiment.sets,
        seconds=options.time or experiment.seconds,
        seeds=options.seeds or experiment.seeds,
        variants=tuple(v for v in experiment.variants if v.label in wanted),
        baselines=tuple(label for label in experiment.baselines if label in wanted),
    )


def reproduce(setup: runner.Setup, experiment: Experiment) -> bool:
    """Run, print the table, and write the report and the plot. Return whether all is right."""
    results = runner.run(setup, experiment)
    method = f"Models: {experiment.sets}. {experiment.seconds:g} s a run."
    parts = [f"# {experiment.name}", experiment.claim, f"{method} Seeds: {experiment.seeds}."]
    parts.append(tables.summary(experiment, results))
    if experiment.appendix:
        parts.append(experiment.appendix(results, setup.instances))
    print("\n\n".join(parts), end="\n\n", flush=True)
    parts.append(f"![The share of runs at each level]({experiment.name}.png)")
    if (details := tables.details(results)) not in parts:
        parts.append(details)
    (setup.results / f"{experiment.name}.md").write_text("\n\n".join(parts) + "\n", "utf-8")
    plots.draw(experiment, results, setup.results / f"{experiment.name}.png")
    return not any(run.wrong for cases in results.values() for run in cases.values())


def main() -> int:
    known = known_experiments()
    options = parse_arguments(list(known))
    setup = runner.Setup(options.instances, options.results, tuple(options.launcher), options.jobs)
    experiments = [resized(known[name], options) for name in options.experiments or known]
    try:
        setup.results.mkdir(parents=True, exist_ok=True)
        verdicts = [reproduce(setup, experiment) for experiment in experiments]
    except OSError as error:
        raise SystemExit(str(error)) from error
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
