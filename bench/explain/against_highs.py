"""Times `foothold explain` against HiGHS's IIS, and checks each explanation with HiGHS.

    against_highs.py FOOTHOLD MODEL... [--time-limit S] [--runs N]

Times are CPU seconds, the least of the runs. foothold's are of its whole process; HiGHS's are of
`readModel` and `getIis` with the irreducible strategy, which takes only LPs. It needs highspy and
gmpy2.
"""

import argparse
import json
import math
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import highspy  # type: ignore[import-not-found, import-untyped, unused-ignore]

sys.path.append(str(Path(__file__).resolve().parents[1] / "differential"))
import exact
import model as rational

INFINITY = highspy.kHighsInf
STATUS = highspy.HighsModelStatus
Member = tuple[str, int]  # "row", "lower" or "upper", and an index.


def quiet_highs(path: Path) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.readModel(str(path))
    return highs


def run_foothold(program: Path, path: Path, limit: float) -> tuple[float, dict[str, Any]]:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    command = [str(program), "explain", str(path), "--json", "--quiet", f"--time-limit={limit}"]
    output = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    return spent() - before, json.loads(output.splitlines()[-1])


def run_highs(path: Path, limit: float) -> tuple[float, int]:
    """The time, and the number of rows in the IIS."""
    before = time.process_time()
    highs = quiet_highs(path)
    strategy = highspy.IisStrategy
    highs.setOptionValue(
        "iis_strategy", int(strategy.kIisStrategyFromLp) | int(strategy.kIisStrategyIrreducible)
    )
    highs.setOptionValue("iis_time_limit", limit)
    _, iis = highs.getIis()
    return time.process_time() - before, len(iis.row_index_)


def exact_status(lp: highspy.HighsLp) -> highspy.HighsModelStatus:
    """In rational arithmetic, for an LP on which HiGHS gives no verdict."""

    def number(value: float) -> rational.Bound:
        return value if math.isinf(value) else rational.Rational(value)

    model = rational.Model()
    for lower, upper in zip(lp.row_lower_, lp.row_upper_):
        model.rows.append(rational.Row({}, number(lower), number(upper)))
    starts, rows, values = lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_
    for j, (lower, upper) in enumerate(zip(lp.col_lower_, lp.col_upper_)):
        model.add_column(0, number(lower), number(upper))
        for k in range(starts[j], starts[j + 1]):
            model.rows[rows[k]].entries[j] = rational.Rational(values[k])
    verdicts = {"optimal": STATUS.kOptimal, "infeasible": STATUS.kInfeasible}
    return verdicts.get(exact.solve_exactly(model).status, STATUS.kUnknown)


class Checker:
    """Solves parts of a model from cold."""

    def __init__(self, path: Path, result: dict[str, Any]) -> None:
        self.highs = quiet_highs(path)
        self.highs.setOptionValue("time_limit", 60.0)
        model = self.highs.getLp()
        listed = set(result["rows"])
        others = [i for i, name in enumerate(model.row_names_) if name not in listed]
        self.highs.deleteRows(len(others), others)
        self.model = self.highs.getLp()
        self.model.col_cost_ = [0.0] * self.model.num_col_
        columns = {name: j for j, name in enumerate(model.col_names_)}
        self.members: list[Member] = [("row", i) for i in range(len(listed))]
        self.members += [(bound["side"], columns[bound["column"]]) for bound in result["bounds"]]
        self.bounds = {
            "lower": list(self.model.col_lower_),
            "upper": list(self.model.col_upper_),
        }

    def status_without(self, left_out: Member | None) -> highspy.HighsModelStatus:
        bounds = {
            "lower": [-INFINITY] * self.model.num_col_,
            "upper": [INFINITY] * self.model.num_col_,
        }
        for side, j in self.members:
            if side != "row" and (side, j) != left_out:
                bounds[side][j] = self.bounds[side][j]
        self.model.col_lower_, self.model.col_upper_ = bounds["lower"], bounds["upper"]
        self.highs.passModel(self.model)
        if left_out and left_out[0] == "row":
            self.highs.changeRowBounds(left_out[1], -INFINITY, INFINITY)
        self.highs.run()
        status = self.highs.getModelStatus()
        if status == STATUS.kUnknown and not self.model.integrality_:
            return exact_status(self.highs.getLp())
        return status

    def verdict(self, is_irreducible: bool) -> str:
        if (status := self.status_without(None)) != STATUS.kInfeasible:
            return f"NOT CONFIRMED: {status.name}"
        if not is_irreducible:
            return "infeasible"
        doubts = sum(self.status_without(member) != STATUS.kOptimal for member in self.members)
        return f"NOT CONFIRMED: {doubts} members" if doubts else "irreducible"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("foothold", type=Path)
    parser.add_argument("models", type=Path, nargs="+")
    parser.add_argument("--time-limit", type=float, default=60.0)
    parser.add_argument("--runs", type=int, default=1)
    arguments = parser.parse_args()
    limit, runs = arguments.time_limit, range(arguments.runs)
    ratios = []
    print("model\tseconds\trows\tbounds\tundecided\tcheck\tHiGHS seconds\tHiGHS rows")
    for path in arguments.models:
        trials = [run_foothold(arguments.foothold, path, limit) for _ in runs]
        seconds, result = min(trials, key=lambda trial: trial[0])
        check = result["status"]
        if check == "infeasible":
            check = Checker(path, result).verdict(result["irreducible"])
        cells = [path.name.split(".")[0], f"{seconds:.4f}", len(result["rows"])]
        cells += [len(result["bounds"]), result["undecided"], check]
        if not quiet_highs(path).getLp().integrality_:
            theirs, rows = min(run_highs(path, limit) for _ in runs)
            ratios.append(seconds / theirs)
            cells += [f"{theirs:.4f}", rows]
        print(*cells, sep="\t", flush=True)
    if ratios:
        mean = math.exp(statistics.fmean(map(math.log, ratios)))
        print(f"time against HiGHS's on {len(ratios)} LPs: {mean:.3f} in the geometric mean")


if __name__ == "__main__":
    main()
