"""Fischetti and Lodi (2008): Repairing MIP infeasibility through local branching."""

from dataclasses import replace

from experiment import SMALL_MODELS, Experiment, Variant, heuristic


def until_feasible(variant: Variant) -> Variant:
    return replace(variant, arguments=(*variant.arguments, "--solution-limit", "1"))


EXPERIMENTS = (
    Experiment(
        name="repair",
        claim="In the paper repair finds a solution for 80 of 83 models, as the pump does.",
        sets="hard-start,quick",
        variants=(heuristic("pump"), heuristic("repair"), heuristic("repair", "rounding=simple")),
        baselines=("pump",),
    ),
    Experiment(
        name="repair-ablation",
        claim="In the paper repair after 100 rounds of the pump is the fastest in 58 cases, "
        "after 10 in 47 and after none in 40.",
        sets=SMALL_MODELS,
        variants=(
            heuristic("pump"),
            heuristic("repair"),
            heuristic("repair", "pump-rounds=10"),
            heuristic("repair", "pump-rounds=0"),
            heuristic("repair", "pump-rounds=0", "form=symmetric"),
            heuristic("repair", "pump-rounds=0", "pull=0"),
            until_feasible(heuristic("repair", "pump-rounds=0", "artificials=big-m")),
        ),
        baselines=("pump",),
        seconds=1,
    ),
    Experiment(
        name="rows-to-drop",
        claim="The paper proposes to find few rows to drop, and reports no results.",
        sets="mip-infeasible",
        variants=(Variant("foothold repair", (), command="repair"),),
    ),
    Experiment(
        name="local-branching",
        claim="Both forms of the constraint, from the pump's solution.",
        sets=SMALL_MODELS,
        variants=(
            heuristic("pump"),
            heuristic("local-branching", label="symmetric"),
            heuristic("local-branching", "form=asymmetric", "radius=10", label="asymmetric"),
        ),
        baselines=("pump", "symmetric"),
        seconds=1,
    ),
)
