"""Makes the runs of an experiment. Each is kept in a file, and is not made again."""

from __future__ import annotations

import gzip
import itertools
import json
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from subprocess import PIPE
from urllib.parse import quote

import checks
from experiment import Experiment, Outcome, Results, Variant

GRACE_SECONDS = 20
LONGEST_NAME = 200  # Of a folder.
POLL_SECONDS = 0.01
SEEDS_OF_A_RACE = 1000
BAD_USAGE = 2  # foothold's exit code.


@dataclass(frozen=True)
class Setup:
    instances: Path
    results: Path
    launcher: tuple[str, ...]
    jobs: int


@dataclass(frozen=True)
class Job:
    instance: checks.Instance
    variant: Variant
    seconds: float
    seed: int

    def arguments(self) -> list[str]:
        threads = ["--threads", str(self.variant.threads)] * (self.variant.command == "solve")
        return [*self.variant.arguments, *threads, "--time-limit", f"{self.seconds:g}"]

    def record(self, results: Path) -> Path:
        words = [self.variant.command, *(word.removeprefix("--") for word in self.arguments())]
        words += [f"racers={self.variant.racers}"] * (self.variant.racers > 0)
        folder = quote(",".join(words), safe=",=")
        parts = [folder[at : at + LONGEST_NAME] for at in range(0, len(folder), LONGEST_NAME)]
        return (
            Path(results, "runs", *parts) / f"{quote(self.instance['name'], '')}.{self.seed}.json"
        )


def select(folder: Path, sets: str) -> list[checks.Instance]:
    table: list[checks.Instance] = checks.referee.read_table(folder / "reference.tsv")
    members = [(row, {row["name"], *row["sets"].split(",")}) for row in table]
    unwanted = {word[1:] for word in sets.split(",") if word.startswith("-")}
    wanted = {word for word in sets.split(",") if not word.startswith("-")}
    if unknown := wanted.difference(*(names for _, names in members)):
        raise SystemExit(f"{folder / 'reference.tsv'} has no model or set {min(unknown)!r}")
    chosen = [row for row, names in members if names & wanted and not names & unwanted]
    if not chosen:
        raise SystemExit(f"{sets!r} leaves no model")
    return chosen


def command_for(setup: Setup, job: Job, path: Path, solution: Path) -> list[str]:
    solution.unlink(missing_ok=True)
    limit = f"{job.seconds + GRACE_SECONDS:g}"
    command = [*setup.launcher, "timeout", "--foreground", "--signal=KILL", limit]
    command += [checks.program(), job.variant.command, str(path), *job.arguments()]
    return [*command, "--seed", str(job.seed), "--json", "--solution", str(solution)]


def race(setup: Setup, job: Job, path: Path, model: checks.Model) -> Outcome:
    """Each racer starts again whenever it ends without a solution. The first to have one wins."""
    seeds = itertools.count(job.seed * SEEDS_OF_A_RACE)
    began = time.monotonic()
    running: dict[subprocess.Popen[str], tuple[Job, Path, float]] = {}

    def start() -> None:
        used = time.monotonic() - began
        lap = replace(job, seconds=max(job.seconds - used, 0), seed=next(seeds))
        solution = path.with_suffix(f".{lap.seed}.sol")
        command = [*command_for(setup, lap, path, solution), "--quiet"]
        running[subprocess.Popen(command, stdout=PIPE, stderr=PIPE, text=True)] = (
            lap,
            solution,
            used,
        )

    for _ in range(job.variant.racers):
        start()
    while True:
        process = next((racer for racer in running if racer.poll() is not None), None)
        if process is None:
            time.sleep(POLL_SECONDS)
            continue
        lap, solution, used = running.pop(process)
        output, errors = process.communicate()
        ended = subprocess.CompletedProcess(process.args, process.returncode, output, errors)
        outcome = judge(lap, ended, solution, model)
        is_settled = outcome.wrong or outcome.status != "unknown"
        if not is_settled and used + outcome.seconds < job.seconds:
            start()
        elif is_settled or not running:
            break
    for loser in running:
        loser.terminate()
        loser.communicate()
    first = None if outcome.first is None else used + outcome.first
    return replace(outcome, first=first, seconds=used + outcome.seconds)


def execute(setup: Setup, job: Job, path: Path, model: checks.Model) -> Outcome:
    if job.variant.racers > 0:
        return race(setup, job, path, model)
    solution = path.with_suffix(".sol")
    command = command_for(setup, job, path, solution)
    process = subprocess.run(command, capture_output=True, text=True, check=False)
    return judge(job, process, solution, model)


def judge(
    job: Job, process: subprocess.CompletedProcess[str], solution: Path, model: checks.Model
) -> Outcome:
    """Times are foothold's own, since a launcher may wait before it starts the program."""
    if process.returncode == BAD_USAGE:
        raise SystemExit(f"{job.variant.label} on {job.instance['name']}: {process.stderr.strip()}")
    events = [json.loads(line) for line in process.stdout.splitlines() if line.startswith("{")]
    wrong = checks.fault(events, process.returncode, job.instance, model, solution)
    result = {} if wrong else events[-1]
    timely = [e for e in events if not wrong and e["seconds"] <= 1.02 * job.seconds + 0.1]
    found = [e for e in timely if e.get("objective") is not None]
    repaired = "dropped_rows" in result and solution.exists()
    return Outcome(
        status=result.get("status", "unknown"),
        objective=found[-1]["objective"] if found else None,
        best=float(job.instance["objective"]) if job.instance["objective"] else None,
        sense=-1 if model.maximize else 1,
        first=found[0]["seconds"] if found else None,
        seconds=result.get("seconds", job.seconds),
        work=result.get("work", 0),
        dropped=len(result["dropped_rows"]) if repaired else None,
        wrong=wrong,
    )


def complete(setup: Setup, jobs: list[Job]) -> None:
    """Make the missing runs among `jobs`, which are all on one model."""
    if all(job.record(setup.results).exists() for job in jobs):
        return
    name, folder = jobs[0].instance["name"], jobs[0].instance["folder"]
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "model.mps")
        packed = setup.instances / folder / f"{name}.mps.gz"
        path.write_bytes(gzip.decompress(packed.read_bytes()))
        model = checks.read_model(path)
        for job in jobs:
            record = job.record(setup.results)
            if record.exists():
                continue
            outcome = execute(setup, job, path, model)
            record.parent.mkdir(parents=True, exist_ok=True)
            draft = record.with_suffix(f".{Path(scratch).name}")
            draft.write_text(json.dumps(asdict(outcome)))
            draft.replace(record)
            said = f"WRONG: {outcome.wrong}" if outcome.wrong else outcome.status
            print(
                f"{name}, {job.variant.label}, seed {job.seed}: {said}, {outcome.seconds:.2f} s",
                file=sys.stderr,
            )


def run(setup: Setup, experiment: Experiment) -> Results:
    by_model = [
        [
            Job(instance, variant, experiment.seconds, seed)
            for variant in experiment.variants
            for seed in range(experiment.seeds)
        ]
        for instance in select(setup.instances, experiment.sets)
    ]
    with ProcessPoolExecutor(setup.jobs) as pool:
        list(pool.map(partial(complete, setup), by_model))
    results: Results = {variant.label: {} for variant in experiment.variants}
    for jobs in by_model:
        for job in jobs:
            outcome = Outcome(**json.loads(job.record(setup.results).read_text()))
            results[job.variant.label][job.instance["name"], job.seed] = outcome
    return results
