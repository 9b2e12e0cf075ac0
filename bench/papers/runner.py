"""Makes the runs of an experiment. Each is kept in a file, and is not made again."""

from __future__ import annotations

import gzip
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from urllib.parse import quote

import checks
from experiment import Experiment, Outcome, Results, Variant

GRACE_SECONDS = 20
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
        folder = quote(",".join(words), safe=",=")
        return results / "runs" / folder / f"{quote(self.instance['name'], '')}.{self.seed}.json"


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


def execute(setup: Setup, job: Job, path: Path, model: checks.Model) -> Outcome:
    """Times are foothold's own, since a launcher may wait before it starts the program."""
    solution = path.with_suffix(".sol")
    solution.unlink(missing_ok=True)
    command = [
        *setup.launcher,
        "timeout",
        "--foreground",
        "--signal=KILL",
        f"{job.seconds + GRACE_SECONDS:g}",
    ]
    command += [checks.program(), job.variant.command, str(path), *job.arguments()]
    command += ["--seed", str(job.seed), "--json", "--solution", str(solution)]
    process = subprocess.run(command, capture_output=True, text=True, check=False)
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
