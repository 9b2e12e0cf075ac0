"""How stored/ was made: by this script, with release 0.1.0's package and program on the paths.

It is the record of what the files hold. Do not run it with a later version.
"""

import os
import pickle
import subprocess
from pathlib import Path

import foothold
import models
from foothold.pulp import FOOTHOLD


def store_files():
    named = {
        "maximize": models.features(maximize=True),
        "minimize": models.features(maximize=False),
        "names": models.odd_names(),
        "linear": models.linear(),
    }
    for name, model in named.items():
        for ending in ("mps", "lp"):
            foothold.write_model(f"{name}.{ending}", model)
    foothold.write_model("maximize.mps.gz", named["maximize"])
    foothold.write_model("maximize.lp.bz2", named["maximize"])
    foothold.write_solution("names_given.sol", named["names"], foothold.solve(named["names"]).x)
    for command in (
        "solve maximize.mps --gap 0 --solution maximize.sol",
        "solve names.mps --gap 0 --solution names_mps.sol",
        "solve names.lp --gap 0 --solution names_lp.sol",
        "pivots linear.mps --write-basis linear.bas",
        "pivots names.mps --write-basis names.bas",
    ):
        subprocess.run(["foothold", *command.split(), "--quiet"], check=True)


def store_pickles():
    knapsack = foothold.Model(
        [4, 5, 7], [[3, 4, 5]], row_upper=8, upper=1, integer=True, maximize=True
    )
    incumbents = []
    result = foothold.solve(knapsack, pool_size=2, on_incumbent=incumbents.append, start=[0, 1, 0])
    impossible = foothold.Model([0], [[1], [1]], row_lower=[0, 2], upper=1)
    tree = next(entry for entry in foothold.list_heuristics() if entry.name == "tree")
    objects = {
        "Model": models.features(maximize=True),
        "Model_names": models.odd_names(),
        "Verdict": knapsack.check([1, 1, 1]),
        "Result": result,
        "Solution": result.pool[1],
        "Incumbent": incumbents[0],
        "Interrupted": foothold.Interrupted(result),
        "RepairResult": foothold.repair(impossible),
        "LpResult": foothold.solve_relaxation(models.linear()),
        "Center": foothold.center(foothold.Model([0, 0, 0], [[1, 2, 4]], row_upper=8)),
        "Pivot": foothold.Simplex(foothold.Model([-3], [[2]], row_upper=5)).step(),
        "HeuristicInfo": tree,
        "OptionInfo": next(option for option in tree.options if option.key == "tree.cuts"),
        "InputError": foothold.InputError("m.lp:3: a cause"),
        "FOOTHOLD": FOOTHOLD(msg=False, timeLimit=10, gapRel=0, options=["tree.cuts=off"]),
    }
    for name, value in objects.items():
        Path(f"{name}.pickle").write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    os.chdir(Path(__file__).parent / "stored")
    store_files()
    store_pickles()
