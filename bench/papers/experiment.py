"""What an experiment is, and what it yields. Each paper_*.py lists its own as EXPERIMENTS."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Variant:
    """One way to call foothold. Variants that differ only in their label share their runs."""

    label: str
    arguments: tuple[str, ...]
    command: str = "solve"
    threads: int = 1
    racers: int = 0
    """If set, so many processes run at once, each with new seeds until one finds a solution."""


def heuristic(name: str, *settings: str, label: str = "") -> Variant:
    """The heuristic `name` alone, with `settings` such as "penalty=log"."""
    flags = [word for setting in settings for word in ("--set", f"{name}.{setting}")]
    return Variant(label or " ".join(settings) or name, ("--heuristic", name, *flags))


@dataclass(frozen=True)
class Outcome:
    """A checked run. A wrong answer has no objective, and neither has a late one."""

    status: str
    objective: float | None
    best: float | None  # The best known objective.
    sense: int  # 1 to minimize, -1 to maximize.
    first: float | None  # Seconds until the first solution.
    seconds: float
    work: int
    dropped: int | None  # For `repair`: the rows dropped, or None without a checked point.
    wrong: str


Case = tuple[str, int]  # A model's name and a seed.
Results = dict[str, dict[Case, Outcome]]  # By the variant's label.


@dataclass(frozen=True)
class Experiment:
    name: str
    claim: str  # What the paper found.
    sets: str  # Names of sets or models, separated by commas; "-NAME" leaves one out.
    variants: tuple[Variant, ...]
    baselines: tuple[str, ...] = ()  # Labels of the variants that the others are compared with.
    seconds: float = 10
    seeds: int = 3
    # More Markdown for the report, given the results and the folder of instances.
    appendix: Callable[[Results, Path], str] | None = None


# The 55 smaller models of MIPLIB 3, on which an ablation takes seconds.
SMALL_MODELS = (
    "miplib3,-air03,-air04,-air05,-dano3mip,-fast0507,-mitre,-mod011,-nw04,-rentacar,-seymour"
)
