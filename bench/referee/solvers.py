"""Starts each solver and times what it prints from outside, with one clock for all."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

# A peer that comes as a Python wheel prints these, so its import time is not counted.
START, STOP = "referee: start", "referee: stop"
GRACE_SECONDS = 20
NUMBER = r"[-+]?\d+\.?\d*(?:e[-+]?\d+)?"


@dataclass(frozen=True)
class Job:
    model: Path
    seconds: float
    threads: int = 1
    seed: int = 0
    lp_method: str = ""  # dual, primal or ipm; empty for a MIP.
    extra: tuple[str, ...] = ()  # More arguments for foothold.


@dataclass
class Run:
    status: str = "unknown"
    objective: float | None = None
    bound: float | None = None
    seconds: float = 0.0
    incumbents: list[tuple[float, float]] = field(default_factory=list)
    exit_code: int = 0
    log: str = ""


def foothold_program() -> str:
    return os.environ.get("FOOTHOLD", "build/bin/foothold")


def run(solver: str, job: Job, solution: Path | None = None) -> Run:
    result = Run()
    with tempfile.TemporaryDirectory() as scratch:
        if solver == "foothold":
            _foothold(job, result, solution)
        elif solver == "highs":
            _highs(job, result, Path(scratch))
        elif solver in ("scip", "scip-aggressive"):
            _scip(job, result, Path(scratch), aggressive=solver != "scip")
        elif solver == "localmip":
            _localmip(job, result)
        elif solver in ("cbc", "clp"):
            _coin(solver, job, result)
        else:
            raise SystemExit(f"unknown solver {solver}")
    if result.objective is None and result.incumbents:
        result.objective = result.incumbents[-1][1]
    return result


@cache
def _launch_seconds() -> float:
    """What starting an empty program costs here; a wheel does not pay it, so nobody does."""
    times = []
    for _ in range(7):
        start = time.perf_counter()
        subprocess.run(["stdbuf", "-oL", "true"], capture_output=True, check=True)
        times.append(time.perf_counter() - start)
    return min(times)


def _lines(command: list[str], job: Job, result: Run) -> Iterator[tuple[float, str]]:
    """Yield each output line with the time at which it came; fill in time and exit code."""
    start, stop = _launch_seconds() + time.perf_counter(), None
    with subprocess.Popen(
        ["stdbuf", "-oL", *command],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as process:
        watchdog = threading.Timer(job.seconds + GRACE_SECONDS, process.kill)
        watchdog.start()
        assert process.stdout
        for line in process.stdout:
            now = time.perf_counter()
            result.log += line
            if line.startswith(START):
                start = now
            elif line.startswith(STOP):
                stop = now
            else:
                yield max(0.0, now - start), line
        result.exit_code = process.wait()
        watchdog.cancel()
    result.seconds = max(0.0, (stop or time.perf_counter()) - start)


def _wheel(setup: str, solve: str) -> list[str]:
    script = f"{setup}; print({START!r}); {solve}; print({STOP!r})"
    return [sys.executable, "-u", "-c", script]


def _note(result: Run, seconds: float, text: str) -> None:
    if not (re.fullmatch(NUMBER, text) and abs(value := float(text)) < 1e40):
        return
    if not result.incumbents or result.incumbents[-1][1] != value:
        result.incumbents.append((seconds, value))


def _foothold(job: Job, result: Run, solution: Path | None) -> None:
    command = [foothold_program(), "solve", str(job.model), "--json"]
    command += ["--time-limit", str(job.seconds), "--threads", str(job.threads)]
    command += ["--seed", str(job.seed), *job.extra]
    if solution:
        command += ["--solution", str(solution)]
    if job.lp_method:
        command += ["--relax", "--lp-method", job.lp_method]
    for seconds, line in _lines(command, job, result):
        event = json.loads(line) if line.startswith("{") else {}
        if event.get("event") == "incumbent":
            result.incumbents.append((seconds, event["objective"]))
        elif event.get("event") == "result":
            result.status, result.objective = event["status"], event.get("objective")
            result.bound = event.get("bound")


def _highs(job: Job, result: Run, scratch: Path) -> None:
    options = {"time_limit": job.seconds, "threads": job.threads, "random_seed": job.seed}
    lines = [f"{key} = {value}" for key, value in options.items()]
    lines.append(f"parallel = {'on' if job.threads > 1 else 'off'}")
    if job.lp_method:
        lines += ["solve_relaxation = true"]
        lines += [f"solver = {'ipm' if job.lp_method == 'ipm' else 'simplex'}"]
        lines += [f"simplex_strategy = {4 if job.lp_method == 'primal' else 1}"]
    lines.append(f"log_file = {scratch / 'log'}")
    settings = scratch / "options"
    settings.write_text("\n".join(lines) + "\n")
    command = ["highs", "--options_file", str(settings), str(job.model)]
    if not shutil.which("highs"):
        command = _wheel(
            f"import highspy; h = highspy.Highs(); h.readOptions({str(settings)!r})",
            f"h.readModel({str(job.model)!r}); h.run()",
        )
    for seconds, line in _lines(command, job, result):
        if (match := re.search(r"\d\.\d\d% +\S+ +(\S+) ", line)) or (
            match := re.match(r" *Primal bound +(\S+)", line)
        ):
            _note(result, seconds, match[1])
        elif match := re.match(r"Objective value *: *(\S+)", line):
            result.objective = float(match[1])
        elif match := re.match(r" *(?:Model s|S)tatus[ :]+(Optimal|Infeasible|Unbounded)", line):
            result.status = match[1].lower()


def _scip(job: Job, result: Run, scratch: Path, aggressive: bool) -> None:
    settings = scratch / "options.set"
    settings.write_text(
        f"limits/time = {job.seconds}\nlimits/gap = 0.0001\n"
        f"randomization/randomseedshift = {job.seed}\n"
    )
    emphasis = "set heuristics emphasis aggressive " if aggressive else ""
    command = ["scip", "-s", str(settings), "-c", f"{emphasis}read {job.model} optimize quit"]
    if not shutil.which("scip"):
        emphasis = "; m.setHeuristics(s.SCIP_PARAMSETTING.AGGRESSIVE)" if aggressive else ""
        command = _wheel(
            f"import pyscipopt as s; m = s.Model(); m.readParams({str(settings)!r}){emphasis}",
            f"m.readProblem({str(job.model)!r}); m.optimize()",
        )
    column = None
    for seconds, line in _lines(command, job, result):
        cells = [cell.strip() for cell in line.split("|")]
        if "primalbound" in cells:
            column = cells.index("primalbound")
        elif column is not None and len(cells) > column:
            _note(result, seconds, cells[column])
        elif (match := re.match(r"feasible solution found by .* objective value (\S+)", line)) or (
            match := re.match(r"Primal Bound +: (\S+) \([1-9]", line)
        ):
            _note(result, seconds, match[1])
        elif match := re.match(r"SCIP Status.*\[(optimal|gap limit|infeasible\]|unbounded)", line):
            result.status = match[1].replace("gap limit", "optimal").rstrip("]")


def _localmip(job: Job, result: Run) -> None:
    """Local-MIP logs its incumbent only every 0.1 s."""
    command = _wheel(
        f"import localmip_py; m = localmip_py.LocalMIP(); m.set_time_limit({job.seconds})"
        f"; m.set_random_seed({job.seed}); m.set_log_obj(True)",
        f"m.set_model_file({str(job.model)!r}); m.run()",
    )
    for seconds, line in _lines(command, job, result):
        if match := re.search(r"(?:obj\*|best objective): +(\S+)", line):
            _note(result, seconds, match[1])


def _coin(program: str, job: Job, result: Run) -> None:
    command = [program, str(job.model), "-seconds", str(job.seconds)]
    if job.lp_method:
        command += [{"dual": "-dualS", "primal": "-primalS", "ipm": "-barrier"}[job.lp_method]]
    else:
        command += ["-timeMode", "elapsed", "-ratioGap", "0.0001"]
        command += ["-threads", str(job.threads)] if job.threads > 1 else []
        command += ["-randomCbcSeed", str(job.seed)] if job.seed else []
        command += ["-solve"]
    for seconds, line in _lines(command, job, result):
        if match := re.search(r"(?:Integer solution of|^Objective value:) +(\S+)", line):
            _note(result, seconds, match[1])
        elif match := re.match(r"Optimal objective (\S+)", line):
            result.status, result.objective = "optimal", float(match[1])
        elif line.startswith("Result - Optimal"):
            result.status = "optimal"
        elif re.match(r"PrimalInfeasible|Result - .*infeasible|Problem is infeasible", line):
            result.status = "infeasible"
