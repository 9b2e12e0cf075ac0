"""Loads a model into HiGHS, for the benchmarks that compare with it."""

from pathlib import Path
from typing import Any

import highspy  # type: ignore[import-not-found, import-untyped, unused-ignore]


def read_with_highs(model: Path) -> Any:
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(model))
    if highs.getNumCol() == 0:
        raise SystemExit(f"HiGHS could not read {model}")
    return highs
