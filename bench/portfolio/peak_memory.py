"""Peak resident memory, by GNU time. A child's own figure would include that of its parent."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path


def watched(command: list[str], report: Path) -> list[str]:
    return ["time", "--quiet", "--format=%M", f"--output={report}", *command]


def megabytes(report: Path) -> float:
    return int(report.read_text() or 0) / 1024


@cache
def of_import(module: str) -> float:
    """What Python and a solver's wheel take before they have a model."""
    with tempfile.NamedTemporaryFile() as report:
        command = [sys.executable, "-c", f"import {module}"]
        subprocess.run(watched(command, Path(report.name)), check=True)
        return megabytes(Path(report.name))
