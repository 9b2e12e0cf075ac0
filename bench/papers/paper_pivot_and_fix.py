"""Namazifar, Lougee-Heimer and Forrest (2009): Pivot-and-Fix; a mixed integer programming primal
heuristic."""

from pathlib import Path

from checks import referee
from experiment import Experiment, Outcome, Results, heuristic
from tables import TIE, markdown

# Models on which the paper's value is hard to reach, or on which the variants differ early.
TELLING_MODELS = "aflow40b,arki001,markshare2,misc07,qiu,timtab1,timtab2,tr12-30"


def reaches(run: Outcome, value: float) -> bool:
    """The paper prints two decimals."""
    tie = max(TIE * abs(value), 0.005)
    return run.objective is not None and run.sense * (run.objective - value) <= tie


def against_the_paper(results: Results, instances: Path) -> str:
    path = instances / "pivot-and-fix.tsv"
    if not path.is_file():
        return f"{path} is missing, so the paper's values are not compared."
    values = {row["name"]: float(row["objective"]) for row in referee.read_table(path)}
    rows = []
    for label, cases in results.items():
        listed = [case for case in cases if case[0] in values]
        for seed in sorted({seed for _, seed in listed}):
            names = [name for name, other in listed if other == seed]
            missed = [name for name in names if not reaches(cases[name, seed], values[name])]
            reached = f"{len(names) - len(missed)} of {len(names)}"
            rows.append([label, str(seed), reached, ", ".join(missed)])
    return markdown(["Variant", "Seed", "As good as the paper's value", "Worse"], rows)


EXPERIMENTS = (
    Experiment(
        name="pivot-and-fix",
        claim="The paper reports a solution for 33 models, after 0.05 to 44 seconds.",
        sets="pivot-and-fix",
        variants=(heuristic("pivot-and-fix"), heuristic("lp-and-fix"), heuristic("rins")),
        baselines=("pivot-and-fix",),
        appendix=against_the_paper,
    ),
    Experiment(
        name="pivot-and-fix-ablation",
        claim="The paper argues for tilted rows, the objective row and adaptive limits, and "
        "measures none of them alone.",
        sets=TELLING_MODELS,
        variants=(
            heuristic("pivot-and-fix"),
            heuristic("pivot-and-fix", "tilt=0"),
            heuristic("pivot-and-fix", "objective-row=off"),
            heuristic("pivot-and-fix", "adaptive=off"),
            heuristic("pivot-and-fix", "stride=0"),
            heuristic("pivot-and-fix", "freeing=relaxation"),
            heuristic("pivot-and-fix", "freeing=random"),
            heuristic("lp-and-fix"),
            heuristic("rins"),
        ),
        baselines=("pivot-and-fix",),
        seconds=1,
        appendix=against_the_paper,
    ),
)
