"""Andrade, Ahmed, Nemhauser and Shao (2017): A hybrid primal heuristic for finding feasible
solutions to mixed integer programs."""

from dataclasses import replace
from pathlib import Path

from experiment import Experiment, Results, heuristic
from tables import markdown

# Small models on which the first decodes find no solution, so that the later phases matter.
STUBBORN_MODELS = "10teams,enigma,harp2,ic97_tension,icir97_tension,neos-1582420,csched007,timtab2"
# Only decodes, for a fixed number of generations.
EVOLUTION = ("generations=10", "local-search=off", "fixing-period=0")


def speedups(results: Results, _: Path) -> str:
    """Equal work shows that both runs made the same decodes."""
    if len(results) < 2:
        return ""
    one, two = results.values()
    rows = [
        [name, str(seed), f"{run.seconds:.2f}", f"{other.seconds:.2f}"]
        + [f"{run.seconds / other.seconds:.2f}", "yes" if run.work == other.work else "NO"]
        for ((name, seed), run), other in zip(one.items(), two.values(), strict=True)
    ]
    header = ["Model", "Seed", "Seconds on 1 thread", "On 2", "Speed-up", "Same work"]
    return markdown(header, rows)


EXPERIMENTS = (
    Experiment(
        name="brkga",
        claim="In the paper BRKGA finds a solution for 93% of the models, and the propagation "
        "pump for 89%.",
        sets="hard-start,quick",
        variants=(heuristic("propagation-pump"), heuristic("brkga")),
        baselines=("propagation-pump",),
    ),
    Experiment(
        name="brkga-mirplib",
        claim="In the paper BRKGA finds a solution for 12 of the 13 MIRPLib models on which the "
        "methods differ, and the propagation pump for 3, in 1 to 5 hours on 12 threads.",
        sets="mirplib",
        variants=(heuristic("propagation-pump"), heuristic("brkga")),
        baselines=("propagation-pump",),
        seconds=60,
    ),
    Experiment(
        name="brkga-ablation",
        claim="In the paper 53% of the runs find a solution with the defaults; 23% without "
        "perturbation, 51% and 36% with a discrepancy of 5% and 15%, 49% without unfixing, 49% and "
        "50% with the row filters, and none without evolution.",
        sets=STUBBORN_MODELS,
        variants=(
            heuristic("brkga"),
            heuristic("brkga", "perturbation=off"),
            heuristic("brkga", "discrepancy=0.05"),
            heuristic("brkga", "discrepancy=0.15"),
            heuristic("brkga", "unfixing-levels=0"),
            heuristic("brkga", "row-filter=duals"),
            heuristic("brkga", "row-filter=duals-and-slacks"),
            heuristic("brkga", "fitness=fractionality"),
            heuristic("brkga", "fitness=distance"),
            heuristic("brkga", "mutant-share=1", label="no crossover"),
            heuristic("brkga", "local-search=off"),
            heuristic("brkga", "early-search=0"),
        ),
        baselines=("brkga",),
        seconds=2,
    ),
    Experiment(
        name="brkga-threads",
        claim="The paper decodes on 12 threads, and reports no speed-up.",
        sets="ic97_tension,neos16",
        variants=(
            heuristic("brkga", *EVOLUTION, label="1 thread"),
            replace(heuristic("brkga", *EVOLUTION, label="2 threads"), threads=2),
        ),
        seconds=60,
        appendix=speedups,
    ),
)
