"""Boland, Eberhard, Engineer, Fischetti, Savelsbergh and Tsoukalas (2014): Boosting the pump."""

from experiment import SMALL_MODELS, Experiment, heuristic

HEADLINE = (heuristic("pump"), heuristic("propagation-pump"), heuristic("line-search-pump"))
CHANGES = (
    ("end-point=center",),
    ("end-point=weighted-center",),
    ("end-point=random",),
    ("from=0", "to=1"),
    ("projection=off",),
    ("propagation=off",),
    ("steer=on",),
)
DIFFERENCES = (
    ("last-line=off",),
    ("both-ways=off",),
    ("enumeration=off",),
    ("line-work=1e18", "effort=1e9"),
    ("reach=1000000",),
    ("rounding=simple",),
)

EXPERIMENTS = (
    Experiment(
        name="line-search",
        claim="In the paper the line search is better than the pump on 66% and worse on 9%, "
        "and better than the propagation pump on 42%.",
        sets="miplib3,miplib2003,quick",
        variants=(
            *HEADLINE,
            heuristic("line-search-pump", "last-line=off", "both-ways=off", label="as published"),
        ),
        baselines=("pump", "propagation-pump"),
    ),
    Experiment(
        name="line-search-differences",
        claim="The paper walks a line once, names no stage 3, and limits no line's work.",
        sets=SMALL_MODELS,
        variants=(
            *HEADLINE,
            heuristic("pump", "enumeration=off", label="pump without stage 3"),
            *(heuristic("line-search-pump", *change) for change in DIFFERENCES),
        ),
        baselines=("pump", "pump without stage 3"),
        seconds=1,
    ),
    Experiment(
        name="line-search-ablation",
        claim="In the paper the conic end point beats the propagation pump on 42%, the weighted "
        "centre on 44% and a random one on 33%. Projection matters more than the longer interval.",
        sets=SMALL_MODELS,
        variants=(*HEADLINE, *(heuristic("line-search-pump", *change) for change in CHANGES)),
        baselines=("pump", "propagation-pump"),
        seconds=1,
    ),
    Experiment(
        name="rounding",
        claim="The roundings that the papers describe beside their own, without figures.",
        sets=SMALL_MODELS,
        variants=(
            heuristic("pump"),
            heuristic("center-rounding"),
            heuristic("randomized-rounding"),
            heuristic("randomized-rounding", "rounding=propagation"),
        ),
        baselines=("pump",),
        seconds=1,
    ),
)
