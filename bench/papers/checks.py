"""Checks an answer with the referee's reader and rules, which share no code with foothold."""

from __future__ import annotations

import sys
from dataclasses import replace
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

REFEREE = Path(__file__).resolve().parents[1] / "referee"
sys.path.append(str(REFEREE))

import mps
import solvers

# The referee is a script without a suffix, so `import` does not find it.
referee = ModuleType("referee")
referee.__file__ = str(REFEREE / "referee")
SourceFileLoader("referee", referee.__file__).exec_module(referee)

Instance = dict[str, str]  # A row of reference.tsv.
Event = dict[str, Any]
Model = mps.Model
read_model = mps.read
program = solvers.foothold_program


def solve_fault(run: solvers.Run, instance: Instance, model: Model, solution: Path) -> str:
    sense = -1 if model.maximize else 1
    return str(
        referee.audit(run, model, solution, False) or referee.fault(run, instance, sense, False)
    )


def dropping_fault(rows: list[str], model: Model, solution: Path) -> str:
    """The point must satisfy the model without `rows`."""
    if unknown := set(rows) - model.senses.keys():
        return f"unknown row {min(unknown)}"
    if not solution.exists():
        return "no solution file"
    remainder = replace(model, senses=model.senses | dict.fromkeys(rows, "N"))
    return mps.check(remainder, mps.read_solution(solution))[1]


def fault(
    events: list[Event], exit_code: int, instance: Instance, model: Model, solution: Path
) -> str:
    """Say what is wrong with the answer in `events` and `solution`, or "" if nothing is."""
    if not events or events[-1]["event"] != "result":
        return f"no result, and exit code {exit_code}"
    result = events[-1]
    incumbents = [(e["seconds"], e["objective"]) for e in events if e["event"] == "incumbent"]
    run = solvers.Run(result["status"], result["objective"], result["bound"])
    run = replace(run, incumbents=incumbents, exit_code=exit_code)
    wrong = solve_fault(run, instance, model, solution)
    if not wrong and result.get("dropped_rows"):
        return dropping_fault(result["dropped_rows"], model, solution)
    return wrong
