"""Runs clang-tidy on every source of a configured build: tidy.py BUILD JOBS.

Most of clang-tidy's time goes into the same system headers for each file, so the sources of a
folder are first checked as one. If that fails, be it only because two files use the same private
name, those with errors are checked apart from the rest. A failure counts only when a file fails
alone.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Batch(NamedTuple):
    """Sources of one folder that are compiled with the same command."""

    directory: str
    command: str
    sources: list[Path]


def sources_in(unit: Path) -> list[Path]:
    """The file itself, or those that CMake has joined in it for a unity build."""
    if unit.parent.name != "Unity":
        return [unit.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', unit.read_text())]


def batches(build: Path) -> list[Batch]:
    """All of the project's sources, the largest batches first."""
    groups: dict[tuple[str, str, Path], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        command = re.sub(r" -o .* -c .*$", "", entry["command"])
        for source in sources_in(Path(entry["file"])):
            if not source.is_relative_to(build):
                groups[entry["directory"], command, source.parent].append(source)
    found = [Batch(key[0], key[1], sorted(sources)) for key, sources in groups.items()]
    return sorted(found, key=lambda batch: -len(batch.sources))


def run_tidy(batch: Batch) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        target = batch.sources[0]
        if len(batch.sources) > 1:
            target = Path(folder, "batch.cpp")
            target.write_bytes(b"\n".join(source.read_bytes() for source in batch.sources))
        command = f'{batch.command} -iquote "{batch.sources[0].parent}" -c "{target}"'
        entry = {"directory": batch.directory, "command": command, "file": str(target)}
        Path(folder, "compile_commands.json").write_text(json.dumps([entry]))
        arguments = ["--quiet", f"--config-file={ROOT / '.clang-tidy'}", "-p", folder, str(target)]
        return subprocess.run(
            ["clang-tidy", *arguments], capture_output=True, text=True, check=False
        )


def blamed(batch: Batch, output: str) -> list[Path]:
    """The sources in whose part of the joined file there is an error."""
    errors = [int(line) for line in re.findall(r"batch\.cpp:(\d+):\d+: error", output)]
    sources = []
    last = 0
    for source in batch.sources:
        first, last = last + 1, last + source.read_bytes().count(b"\n") + 1
        if any(first <= line <= last for line in errors):
            sources.append(source)
    return sources


def findings(batch: Batch) -> list[str]:
    """What clang-tidy says about each source that fails."""
    result = run_tidy(batch)
    if result.returncode == 0:
        return []
    if len(batch.sources) == 1:
        return [result.stdout + result.stderr]
    suspects = blamed(batch, result.stdout)
    others = [source for source in batch.sources if source not in suspects]
    parts = [suspects, others] if suspects and others else [[source] for source in batch.sources]
    return [finding for part in parts for finding in findings(batch._replace(sources=part))]


def main() -> int:
    work = batches(Path(sys.argv[1]).resolve())
    failures = 0
    with ThreadPoolExecutor(int(sys.argv[2])) as pool:
        for found in pool.map(findings, work):
            failures += len(found)
            print("".join(found), end="", flush=True)
    print(f"clang-tidy: {failures} of {sum(len(batch.sources) for batch in work)} sources fail")
    return 1 if failures or not work else 0


if __name__ == "__main__":
    sys.exit(main())
