"""What HiGHS and SCIP say about a model, each with one thread and no gap. They get the model
through their interfaces, since their readers lack some of the LP format."""

from math import inf, isfinite

import highspy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import pyscipopt  # type: ignore[import-not-found, import-untyped, unused-ignore]
from model import Model
from verdicts import PROOFS, Answer

SECONDS = 2.0


def ask_highs(model: Model) -> Answer | None:
    """None if HiGHS lacks a feature. It takes semi-continuous columns between 0 and 1e5."""
    if model.sets or any(row.condition for row in model.rows):
        return None
    if any(column.semi and not 0 < column.upper <= 10**5 for column in model.columns):
        return None
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("time_limit", SECONDS)
    highs.setOptionValue("mip_rel_gap", 0.0)
    for j, c in enumerate(model.columns):
        highs.addVar(float(c.lower), float(c.upper))
        highs.changeColCost(j, float(c.cost))
        if c.integer or c.semi:
            highs.changeColIntegrality(j, highspy.HighsVarType(c.integer + 2 * c.semi))
    for row in model.rows:
        values = [float(a) for a in row.entries.values()]
        highs.addRow(float(row.lower), float(row.upper), len(values), list(row.entries), values)
    highs.changeObjectiveOffset(float(model.constant))
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus()).lower()
    if status == "optimal":
        point = list(highs.getSolution().col_value)
        return Answer(status, model.sign * highs.getObjectiveValue(), None, point)
    if status in PROOFS:
        return Answer(status)
    return Answer("limit" if "limit" in status else "gave up", remark=status)


def ask_scip(model: Model) -> Answer:
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setParam("limits/time", SECONDS)
    x = []
    for c in model.columns:
        kind = "B" if c.is_binary else "I" if c.integer else "C"
        lower, upper = float(c.lower), float(c.upper)
        hull = (min(lower, 0), max(upper, 0)) if c.semi else (lower, upper)
        x.append(scip.addVar(vtype=kind, lb=hull[0], ub=hull[1], obj=float(c.cost)))
        if c.semi:
            on = scip.addVar(vtype="B")
            size, least = (x[-1], lower) if lower > 0 else (-x[-1], -upper)
            scip.addConsIndicator(size <= 0, on, activeone=False)
            scip.addConsIndicator(-size <= -least, on)
    for row in model.rows:
        activity = pyscipopt.quicksum(float(a) * x[j] for j, a in row.entries.items())
        lower, upper = float(row.lower), float(row.upper)
        if row.condition is None:
            sides = (None if abs(side) == inf else side for side in (lower, upper))
            scip.addCons(pyscipopt.ExprCons(activity, *sides))
            continue
        for terms, side in ((activity, upper), (-activity, -lower)):
            if isfinite(side):
                switch, value = row.condition
                scip.addConsIndicator(terms <= side, x[switch], activeone=value == 1)
    for width, members in model.sets:
        add = scip.addConsSOS1 if width == 1 else scip.addConsSOS2
        add([x[j] for j in members], list(range(1, len(members) + 1)))
    scip.addObjoffset(float(model.constant))
    try:
        scip.optimize()
    except Exception as error:  # noqa: BLE001  # SCIP's errors have no class of their own.
        return Answer("crash", remark=str(error))
    status = scip.getStatus()
    if status == "optimal":
        return Answer(status, model.sign * scip.getObjVal(), None, [scip.getVal(v) for v in x])
    if status in PROOFS:
        return Answer(status)
    return Answer("limit" if "limit" in status else "gave up", remark=status)
