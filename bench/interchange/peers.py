"""Other programs' readers, writers and solvers behind one interface.

Each runs in a process of its own, since some end theirs on a file that they dislike.
"""

import importlib
import io
import os
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing import get_context
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

SECONDS = 10

# An optimum, "no optimum" for an infeasible or unbounded model, or "unsolved".
Answer = float | str
NO_OPTIMUM = "no optimum"
UNSOLVED = "unsolved"


@dataclass(frozen=True)
class Refusal:
    cause: str


def gurobi(gp: Any, path: str, copies: list[str]) -> Answer:
    model = gp.read(path)
    for copy in copies:
        model.write(copy)
    model.Params.TimeLimit, model.Params.Threads, model.Params.MIPGap = SECONDS, 1, 0
    model.optimize()
    if model.Status == gp.GRB.OPTIMAL:
        return float(model.ObjVal)
    lacking = (gp.GRB.INFEASIBLE, gp.GRB.INF_OR_UNBD, gp.GRB.UNBOUNDED)
    return NO_OPTIMUM if model.Status in lacking else UNSOLVED


def cplex(cp: Any, path: str, copies: list[str]) -> Answer:
    model = cp.Cplex(path)
    for copy in copies:
        model.write(copy)
    model.parameters.timelimit.set(SECONDS)
    model.parameters.threads.set(1)
    model.parameters.mip.tolerances.mipgap.set(0)
    warnings = io.StringIO()
    model.set_warning_stream(warnings)
    model.solve()
    # For a feature that it lacks, CPLEX warns and then calls the model infeasible.
    for line in warnings.getvalue().splitlines():
        if "Unsupported" in line:
            raise ValueError(line)
    status = model.solution.get_status_string()
    if "infeasible" in status or "unbounded" in status:
        return NO_OPTIMUM
    return float(model.solution.get_objective_value()) if "optimal" in status else UNSOLVED


def xpress(xp: Any, path: str, copies: list[str]) -> Answer:
    model = xp.problem()
    model.readProb(path)
    for copy in copies:
        model.writeProb(copy, "l" if copy.endswith(".lp") else "")
    model.setControl({"timelimit": SECONDS, "threads": 1, "miprelstop": 0})
    _, status = model.optimize()
    if status == xp.SolStatus.OPTIMAL:
        return float(model.attributes.objval)
    return NO_OPTIMUM if status in (xp.SolStatus.INFEASIBLE, xp.SolStatus.UNBOUNDED) else UNSOLVED


def highs(hp: Any, path: str, copies: list[str]) -> Answer:
    model = hp.Highs()
    if model.readModel(path) == hp.HighsStatus.kError:
        raise ValueError
    for copy in copies:
        model.writeModel(copy)
    for key, value in {"time_limit": float(SECONDS), "threads": 1, "mip_rel_gap": 0.0}.items():
        model.setOptionValue(key, value)
    model.run()
    status = model.modelStatusToString(model.getModelStatus()).lower()
    if "infeasible" in status or "unbounded" in status:
        return NO_OPTIMUM
    return float(model.getObjectiveValue()) if status == "optimal" else UNSOLVED


def scip(sp: Any, path: str, copies: list[str]) -> Answer:
    model = sp.Model()
    model.readProblem(path)
    for copy in copies:
        model.writeProblem(copy)
    model.setParam("limits/time", SECONDS)
    model.optimize()
    if model.getStatus() == "optimal":
        return float(model.getObjVal())
    return NO_OPTIMUM if model.getStatus() in ("infeasible", "unbounded", "inforunbd") else UNSOLVED


def glpk(glp: Any, path: str, copies: list[str]) -> Answer:
    model = glp.glp_create_prob()
    if path.endswith(".lp"):
        failed = glp.glp_read_lp(model, None, path)
    else:
        failed = glp.glp_read_mps(model, glp.GLP_MPS_FILE, None, path)
    if failed:
        raise ValueError
    for copy in copies:
        if copy.endswith(".lp"):
            glp.glp_write_lp(model, None, copy)
        else:
            glp.glp_write_mps(model, glp.GLP_MPS_FILE, None, copy)
    settings = glp.glp_iocp()
    glp.glp_init_iocp(settings)
    settings.presolve, settings.tm_lim = glp.GLP_ON, 1000 * SECONDS
    code = glp.glp_intopt(model, settings)
    if code == glp.GLP_EBOUND:
        raise ValueError("bounds are crossed, or fractional on an integer column")
    lacking = (glp.GLP_ENOPFS, glp.GLP_ENODFS)
    if code in lacking or glp.glp_mip_status(model) == glp.GLP_NOFEAS:
        return NO_OPTIMUM
    if code != 0:
        return UNSOLVED
    # GLPK takes a limit of 1e30 at its word, and so ends there if the model is unbounded.
    objective = float(glp.glp_mip_obj_val(model))
    return objective if abs(objective) < 1e20 else NO_OPTIMUM


# Each program's Python module, and how it reads a file, writes copies of it and solves it.
PEERS: dict[str, tuple[str, Callable[[Any, str, list[str]], Answer]]] = {
    "glpk": ("swiglpk", glpk),
    "highs": ("highspy", highs),
    "scip": ("pyscipopt", scip),
    "gurobi": ("gurobipy", gurobi),
    "cplex": ("cplex", cplex),
    "xpress": ("xpress", xpress),
}


def serve(name: str, path: Path, copies: list[Path], log: int, pipe: Connection) -> None:
    os.dup2(log, 1)
    os.dup2(log, 2)
    module, work = PEERS[name]
    try:
        pipe.send(work(importlib.import_module(module), str(path), [str(c) for c in copies]))
    except Exception as error:  # noqa: BLE001  Each program has a class of its own.
        pipe.send(Refusal(str(error)))


def run(name: str, path: Path, copies: list[Path]) -> Answer | Refusal:
    """What the program makes of a file. Before it solves, it writes its model to `copies`."""
    importlib.import_module(PEERS[name][0])  # Once for all the processes.
    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    with tempfile.TemporaryFile() as log:
        process = context.Process(target=serve, args=(name, path, copies, log.fileno(), sender))
        process.start()
        sender.close()
        outcome: Answer | Refusal
        try:
            outcome = receiver.recv() if receiver.poll(3 * SECONDS) else UNSOLVED
        except EOFError:
            outcome = Refusal("its process ended")
        process.kill()
        process.join()
        if not isinstance(outcome, Refusal):
            return outcome
        log.seek(0)
        lines = log.read().decode(errors="replace").strip().splitlines()
        last_lines = [line for line in lines if "error" in line.lower()][:2] or lines[-1:]
        return Refusal(" ".join(" ".join([outcome.cause, *last_lines]).split()))
