"""A Solver that follows the changes of a Pyomo model."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyomo.common.enums import ObjectiveSense
from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core.expr.numvalue import is_constant, value
from pyomo.repn import generate_standard_repn

from ._solver import Solver


@dataclass(frozen=True)
class _Linear:
    """Coefficients and constant may hold mutable parameters and fixed variables."""

    variables: tuple[Any, ...] = ()
    coefficients: tuple[Any, ...] = ()
    constant: Any = 0
    is_provisional: bool = False  # Linear only at the parameters' present values, as 0 * x**2.


def _linear(expression: Any, kind: str, owner: Any) -> _Linear:
    form = generate_standard_repn(expression, quadratic=False, compute_values=False)
    if is_provisional := form.nonlinear_expr is not None:
        form = generate_standard_repn(expression, quadratic=False, compute_values=True)
    if form.nonlinear_expr is not None:
        raise IncompatibleModelError(
            f"the {kind} {owner.name!r} is nonlinear; foothold solves only linear models"
        )
    return _Linear(form.linear_vars, form.linear_coefs, form.constant, is_provisional)


def _is_mutable(numbers: Iterable[Any]) -> bool:
    return not all(number is None or is_constant(number) for number in numbers)


def _named(error: Exception, kind: str, owner: Any) -> ValueError:
    return ValueError(f"the {kind} {owner.name!r}: {error}")


class Mirror:
    """Changes are noted as they come, and reach the solver together in `synchronize`.

    Pyomo reports a changed constraint as removed and added. It keeps its row here, and a variable
    its column, so that the basis survives. Variables are known by their `id`.
    """

    _changed_variables: dict[int, Any]
    _changed_constraints: dict[Any, None]
    _costs: _Linear | None  # None until a new objective has been written.

    def __init__(self) -> None:
        self.variables: dict[int, Any] = {}
        self._constraints: set[Any] = set()
        self._ordered_sets: dict[Any, None] = {}
        self._objective: Any = None
        self._start_afresh([])

    def put_variables(self, variables: Iterable[Any]) -> None:
        for variable in variables:
            self.variables[id(variable)] = self._changed_variables[id(variable)] = variable

    def drop_variables(self, variables: Iterable[Any]) -> None:
        for variable in variables:
            self._dropped_variables[id(variable)] = variable
            self.variables.pop(id(variable), None)

    def put_constraints(self, constraints: Iterable[Any]) -> None:
        for constraint in constraints:
            self._constraints.add(constraint)
            self._changed_constraints[constraint] = None

    def drop_constraints(self, constraints: Iterable[Any]) -> None:
        for constraint in constraints:
            self._constraints.discard(constraint)
            self._changed_constraints.pop(constraint, None)
            self._mutable_rows.pop(constraint, None)

    def put_ordered_sets(self, sets: Iterable[Any]) -> None:
        self._ordered_sets.update(dict.fromkeys(sets))

    def drop_ordered_sets(self, sets: Iterable[Any]) -> None:
        for one in sets:
            self._ordered_sets.pop(one, None)

    def put_objective(self, objective: Any) -> None:
        self._objective, self._costs = objective, None

    def note_new_parameters(self) -> None:
        self._has_new_parameters = True

    def synchronize(self) -> None:
        """After an error the changes stay noted, so it can be called again."""
        sets = self._sets_in_order()
        if not self._written_sets <= sets.keys():  # A solver cannot lose an ordered set.
            kept = [row for row in self.rows if row in self._constraints]
            self._start_afresh([*kept, *self._changed_constraints])
        self._remove_dropped()
        if self._has_new_parameters:
            self._changed_variables.update(self._mutable_columns)
        for key, variable in self._changed_variables.items():
            if key in self.variables:
                self._write_column(variable)
        for constraint in self._changed_constraints:
            self._write_constraint(constraint)
        if self._has_new_parameters:
            for constraint, (body, sides) in self._mutable_rows.items():
                if constraint in self._changed_constraints:
                    continue
                if body.is_provisional:
                    self._write_constraint(constraint)
                else:
                    self._write_row(constraint, body, sides)
        for level, members in sets:
            if (level, members) not in self._written_sets:
                self.solver.add_ordered_set(level, [self.columns[key] for key in members])
                self._written_sets.add((level, members))
        if self._costs is None or self._has_new_parameters:
            self._write_objective()
        self._changed_variables, self._changed_constraints = {}, {}
        self._has_new_parameters = False

    def _start_afresh(self, constraints: Iterable[Any]) -> None:
        self.solver = Solver()
        self.columns: dict[int, int] = {}
        self.rows: dict[Any, int] = {}
        self._changed_variables = dict(self.variables)
        self._changed_constraints = dict.fromkeys(constraints)
        # While a variable has a column it is held, so that no other object gets its `id`.
        self._dropped_variables: dict[int, Any] = {}
        self._mutable_columns: dict[int, Any] = {}
        self._mutable_rows: dict[Any, tuple[_Linear, tuple[Any, Any]]] = {}
        self._written_sets: set[tuple[Any, tuple[int, ...]]] = set()
        self._costs = None
        self._has_new_parameters = False

    def _sets_in_order(self) -> dict[tuple[Any, tuple[int, ...]], None]:
        """Also keeps their members, which Pyomo drops with their last ordinary constraint."""
        sets: dict[tuple[Any, tuple[int, ...]], None] = {}
        for one in self._ordered_sets:
            if one.level not in (1, 2):
                raise IncompatibleModelError(f"the SOS {one.name!r} must be of type 1 or 2")
            members = [member for member, _ in sorted(one.get_items(), key=lambda item: item[1])]
            self.put_variables(member for member in members if id(member) not in self.variables)
            if members:
                sets[one.level, tuple(map(id, members))] = None
        return sets

    def _remove_dropped(self) -> None:
        if gone := [i for row, i in self.rows.items() if row not in self._constraints]:
            self.solver.remove_rows(gone)
            kept_rows = (row for row in self.rows if row in self._constraints)
            self.rows = {row: i for i, row in enumerate(kept_rows)}
        dropped = self._dropped_variables.keys() - self.variables.keys()
        if gone := [self.columns[key] for key in dropped if key in self.columns]:
            self.solver.remove_columns(gone)
            kept = (key for key in self.columns if key not in dropped)
            self.columns = {key: j for j, key in enumerate(kept)}
        for key in dropped:
            self._mutable_columns.pop(key, None)
        self._dropped_variables = {}

    def _write_column(self, variable: Any) -> None:
        key, step = id(variable), variable.domain.get_interval()[2]
        if step not in (0, 1) and not variable.fixed:
            raise IncompatibleModelError(
                f"the domain of the variable {variable.name!r} is no interval of reals or integers"
            )
        integer = step == 1 and not variable.fixed
        try:
            lower, upper = (value(variable),) * 2 if variable.fixed else variable.bounds
            if key in self.columns:
                self.solver.set_column_bounds(self.columns[key], lower, upper)
                self.solver.set_integer(self.columns[key], integer)
            else:
                self.columns[key] = self.solver.add_column(
                    lower=lower, upper=upper, integer=integer
                )
        except ValueError as error:
            raise _named(error, "variable", variable) from None
        if _is_mutable((variable.lower, variable.upper)):
            self._mutable_columns[key] = variable
        else:
            self._mutable_columns.pop(key, None)

    def _write_constraint(self, constraint: Any) -> None:
        lower, expression, upper = constraint.to_bounded_expression()
        body = _linear(expression, "constraint", constraint)
        self._write_row(constraint, body, (lower, upper))
        if body.is_provisional or _is_mutable((lower, upper, body.constant, *body.coefficients)):
            self._mutable_rows[constraint] = body, (lower, upper)

    def _write_row(self, constraint: Any, body: _Linear, sides: tuple[Any, Any]) -> None:
        try:
            entries, constant = self._entries(body), value(body.constant)
            lower, upper = (None if side is None else value(side) - constant for side in sides)
            if (row := self.rows.get(constraint)) is None:
                self.rows[constraint] = self.solver.add_row(entries, lower=lower, upper=upper)
                return
            self.solver.set_row_bounds(row, lower, upper)
            old = self.solver.row_entries(row)
            if changed := [j for j in old | entries if old.get(j, 0) != entries.get(j, 0)]:
                self.solver.set_coefficient(row, changed, [entries.get(j, 0) for j in changed])
        except ValueError as error:
            raise _named(error, "constraint", constraint) from None

    def _write_objective(self) -> None:
        objective, costs = self._objective, self._costs
        if costs is None or costs.is_provisional:
            costs = (
                _Linear() if objective is None else _linear(objective.expr, "objective", objective)
            )
        try:
            entries = self._entries(costs)
            self.solver.set_cost(slice(None), [entries.get(j, 0) for j in self.columns.values()])
            self.solver.constant = value(costs.constant)
        except ValueError as error:
            raise _named(error, "objective", objective) from None
        self.solver.maximize = objective is not None and objective.sense == ObjectiveSense.maximize
        self._costs = costs

    def _entries(self, form: _Linear) -> dict[int, float]:
        terms = zip(form.variables, form.coefficients, strict=True)
        return {self.columns[id(variable)]: value(number) for variable, number in terms}
