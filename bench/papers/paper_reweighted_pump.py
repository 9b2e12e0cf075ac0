"""De Santis, Lucidi and Rinaldi (2010): Feasibility pump-like heuristics."""

from experiment import SMALL_MODELS, Experiment, heuristic

PUMP = heuristic("pump")
PENALTIES = tuple(
    heuristic("reweighted-pump", f"penalty={penalty}", label=penalty)
    for penalty in ("log", "hyperbolic", "exponential", "logistic")
)

EXPERIMENTS = (
    Experiment(
        name="reweighted-pump",
        claim="The paper reports no results.",
        sets="miplib3",
        variants=(PUMP, *PENALTIES),
        baselines=("pump",),
    ),
    Experiment(
        name="pump-ablation",
        claim="The parts of the pump, alone and together. The paper reports no results.",
        sets=SMALL_MODELS,
        variants=(
            PUMP,
            heuristic("pump", "threshold=fixed"),
            heuristic("objective-pump"),
            heuristic("propagation-pump"),
            heuristic("reweighted-pump", "rounding=propagation", label="log with propagation"),
            heuristic("reweighted-pump", "objective-share=1", label="log with the objective"),
        ),
        baselines=("pump",),
        seconds=1,
    ),
)
