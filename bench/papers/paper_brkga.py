"""Andrade, Ahmed, Nemhauser and Shao (2017): A hybrid primal heuristic for finding feasible
solutions to mixed integer programs."""

from dataclasses import replace
from pathlib import Path

from experiment import Experiment, Results, heuristic
from tables import markdown

# Models with a quick relaxation on which the propagation pump finds no solution in 2 s.
STUBBORN_MODELS = (
    "atm20-100,csched007,dcmst_v20a50d4,fhnw-binpack4-77,neos-1456979,neos16,neos-3381206-awhea,"
    "neos-3691541-lonja,neos-5125849-lopori,neos-5260764-orauea,neos-831188,ns1208400,ns2071214,"
    "protfold,ta-BPWC_5_7_3,traininstance2"
)
# The paper's population, parameters and unfixing, with decodes that nothing cuts short.
AS_PUBLISHED = (
    *("first-population=100", "mutant-share=0.3", "inheritance=0.6", "search-threshold=0.04"),
    *("unfixing-growth=1e9", "decode-work=1e18", "projection-pivots=1000000000", "search-work=1e9"),
    "effort-growth=1",
)
# Only decodes, for a fixed number of generations.
EVOLUTION = ("generations=10", "first-population=100", "local-search=off", "fixing-period=0")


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
        claim="In the paper BRKGA finds a solution for 93% of the models, the propagation pump for "
        "89%, and decodes without evolution for none, in 1 to 5 hours on 12 threads.",
        sets="hard-start,mirplib",
        variants=(
            replace(heuristic("propagation-pump"), racers=2),
            replace(heuristic("brkga"), threads=2),
            replace(heuristic("brkga", "mutant-share=1", label="no crossover"), threads=2),
        ),
        baselines=("propagation-pump",),
        seconds=30,
        seeds=2,
    ),
    Experiment(
        name="brkga-stubborn",
        claim="In the paper BRKGA's lead comes from the models on which the pump fails.",
        sets=STUBBORN_MODELS,
        variants=(
            replace(heuristic("propagation-pump"), racers=1),
            heuristic("brkga"),
            heuristic("brkga", "mutant-share=1", label="no crossover"),
            heuristic("brkga", *AS_PUBLISHED, label="as published"),
        ),
        baselines=("propagation-pump",),
        seeds=1,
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
            *(heuristic("brkga", change) for change in AS_PUBLISHED),
        ),
        baselines=("brkga",),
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
