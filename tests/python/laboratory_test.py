"""Heuristics and pump parts of one's own, reports, notebooks, and the examples for researchers."""

import json
import re
import runpy
import sys
from pathlib import Path
from xml.etree import ElementTree

import foothold
import numpy as np
import pytest

EXAMPLES = Path(__file__).parents[2] / "tools" / "examples"
HOSTILE = "</script><b>&"


@pytest.fixture
def assignment():
    return runpy.run_path(EXAMPLES / "pump_variant.py")["random_assignment"](0)


@pytest.fixture
def knapsack():
    """The first and the last column give 11."""
    return foothold.Model(
        [4, 5, 7], [[3, 4, 5]], row_upper=8, upper=1, integer=True, maximize=True,
        column_names=[HOSTILE, "b", "c\udce9"], row_names=["weight"],
    )  # fmt: skip


@pytest.fixture
def planted():
    """A market split that no search solves, and its solution."""
    rng = np.random.default_rng(3)
    matrix, x = rng.integers(0, 100, (7, 60)), rng.integers(0, 2, 60)
    sides = matrix @ x
    model = foothold.Model(x, matrix, row_lower=sides, row_upper=sides, upper=1, integer=True)
    return model, x


@pytest.mark.parametrize("threads", [1, 2])
def test_a_heuristic_of_ones_own_joins_the_portfolio(planted, threads):
    model, x = planted
    turns, sources, answers = [], [], []

    def oracle(turn):
        turns.append(turn)
        if turn.relaxed_point() is None:
            return None
        answers.extend([turn.incumbent(), turn.must_stop(), turn.offer(1 - x), turn.offer(x)])
        answers.append(turn.incumbent().objective)
        return False

    result = foothold.solve(
        model,
        custom_heuristics={"oracle": oracle},
        on_incumbent=lambda incumbent: sources.append(incumbent.source),
        solution_limit=1,
        threads=threads,
    )
    assert (result.x.tolist(), sources) == (x.tolist(), ["oracle"])
    assert answers == [None, False, None, x.sum(), x.sum()]
    with pytest.raises(RuntimeError, match="this turn has ended"):
        turns[0].offer(x)


@pytest.mark.parametrize(
    ("step", "error", "message"),
    [
        (lambda _: 1 / 0, ZeroDivisionError, "zero"),
        (lambda _: np.zeros(60), TypeError, "'mine', whose points go to turn.offer, must return"),
        (lambda turn: turn.offer([1]), ValueError, r"x has the shape \(1,\), not \(60,\)"),
    ],
)
def test_a_faulty_heuristic_ends_the_solve(planted, step, error, message):
    with pytest.raises(error, match=message):
        foothold.solve(planted[0], custom_heuristics={"mine": step}, heuristics="mine")


def test_a_heuristic_that_runs_alone_gets_the_relaxation(assignment):
    points = []

    def wait_for_it(turn):
        points.append(turn.relaxed_point())
        return points[-1] is None

    foothold.solve(assignment, custom_heuristics={"w": wait_for_it}, heuristics="w", presolve=False)
    assert assignment.cost @ points[-1] == pytest.approx(
        foothold.solve_relaxation(assignment).objective
    )


def pump(model, settings=(), **parts):
    settings = {"pump.enumeration": False, **dict(settings)}
    result = foothold.solve(model, heuristics="pump", settings=settings, **parts)
    return result.iterations, result.x.tolist()


def test_the_published_parts_written_anew_take_the_published_path(assignment):
    nearest = pump(assignment, pump_rounding=lambda x: np.floor(x + 0.5))
    assert nearest == pump(assignment, {"pump.threshold": "fixed"}) != pump(assignment)
    log = pump(assignment, pump_penalty_slope=lambda t: 0.1 / (t + 0.1))
    assert log == pump(assignment, {"pump.penalty": "log"}) != pump(assignment)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"pump_rounding": lambda x: x[1:]}, "result of pump_rounding has the shape"),
        ({"pump_rounding": lambda x: x * np.nan}, "rounding gave column 0 the value"),
        ({"pump_penalty_slope": lambda t: t}, "positive at 0, but at 0 it is 0"),
    ],
)
def test_a_faulty_part_is_named(assignment, parts, message):
    with pytest.raises(ValueError, match=message):
        pump(assignment, **parts)


def data_in(page):
    text = page.read_text()
    assert HOSTILE not in text
    start = re.search(r'\{"command"|\{"version"', text).start()
    return json.JSONDecoder().raw_decode(text, start)[0]


def test_each_page_is_written_and_changes_nothing(knapsack, assignment, tmp_path):
    page = tmp_path / "page.html"
    watched = foothold.solve(assignment, work_limit=2e7, report=page)
    plain = foothold.solve(assignment, work_limit=2e7)
    assert (watched.work, watched.x.tolist()) == (plain.work, plain.x.tolist())
    assert data_in(page)["result"]["objective"] == plain.objective
    assert "search" in data_in(page)

    simplex = foothold.Simplex(knapsack)
    simplex.add_rows([[1, 1, 0]], upper=1)
    simplex.solve(report=page)
    assert (data_in(page)["model"]["rows"], data_in(page)["command"]) == (2, "pivots")
    assert data_in(page)["result"]["iterations"] == simplex.iterations > 0

    knapsack.set_row_bounds(0, 13, None)
    foothold.repair(knapsack, report=page)
    assert data_in(page)["repair"]["dropped_rows"]["total"] == 1


def test_a_page_that_cannot_be_written_is_refused_before_the_solve(planted, tmp_path):
    with pytest.raises(OSError, match="missing"):
        foothold.solve(planted[0], report=tmp_path / "missing" / "page.html")


def shown(result):
    rows = ElementTree.fromstring(result._repr_html_()).iter("tr")
    return {name.text: value.text for name, value in rows}


def test_results_show_themselves_in_a_notebook(knapsack):
    cells = shown(foothold.solve(knapsack))
    assert (cells["status"], cells["objective"], cells["gap"]) == ("optimal", "11", "0.00%")
    assert (cells[HOSTILE], cells["c\\udce9"], "b" in cells) == ("1", "1", False)
    assert shown(foothold.solve_relaxation(knapsack))["objective"] == "11"
    knapsack.set_row_bounds(0, 13, None)
    assert "objective" not in shown(foothold.solve(knapsack))
    assert shown(foothold.repair(knapsack))["weight"] == "row 0"


def run_example(name, monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", [name])
    monkeypatch.setenv("MPLBACKEND", "agg")
    runpy.run_path(EXAMPLES / name, run_name="__main__")
    return capsys.readouterr().out


def test_the_pricing_rules_reach_one_optimum(monkeypatch, tmp_path, capsys):
    output = run_example("pricing_rules.py", monkeypatch, tmp_path, capsys)
    optima, pivots = zip(*re.findall(r"optimal (\S+) in (\d+)", output), strict=True)
    assert optima == optima[:1] * 6
    assert pivots[3] == pivots[5]  # The updated edge weights are the exact ones.
    assert (tmp_path / "pricing_rules.png").read_bytes().startswith(b"\x89PNG")


def test_each_pump_variant_finds_solutions(monkeypatch, tmp_path, capsys):
    output = run_example("pump_variant.py", monkeypatch, tmp_path, capsys)
    solved = [int(count) for count in re.findall(r"(\d+)/15", output)]
    assert len(solved) == 4
    assert min(solved) >= 10
