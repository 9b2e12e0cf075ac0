"""The model of furniture.py in SciPy's terms. Only the import of `milp` differs."""

from foothold import milp
from scipy.optimize import LinearConstraint

boards_and_hours = LinearConstraint([[5, 20], [10, 15]], ub=[400, 450])
result = milp([-45, -80], integrality=1, constraints=boards_and_hours)
print(f"{result.x[0]:g} chairs and {result.x[1]:g} tables earn {-result.fun:g}")
