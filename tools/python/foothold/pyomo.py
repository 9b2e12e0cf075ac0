"""Importing this registers "foothold" with both of Pyomo's factories."""

import pyomo.environ  # noqa: F401 - Pyomo's own plug-ins come first.
from pyomo.contrib.solver.common.factory import SolverFactory

from ._pyomo_classic import ClassicFoothold
from ._pyomo_solver import Foothold

__all__ = ["ClassicFoothold", "Foothold"]

SolverFactory.register("foothold", doc="The foothold MIP solver, in this process")(
    Foothold, ClassicFoothold
)
