"""A model that is solved, changed and solved again."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _core
from ._basis import Basis, basis_of, codes_of
from ._model import Model, data_of, model_of
from ._request import Request
from ._results import Result
from ._rows import Row, unpacked_rows
from ._running import warn_of


class Solver(Model):
    """A copy of a model that keeps what it learns. It has all of `Model`'s methods.

    An LP goes on from its basis. A MIP keeps its solutions, which it mends if they no longer hold,
    its basis, its pseudocosts and its lazy rows. Only the lazy rows bear on the answer.

    During a solve its model may be read; anything else raises RuntimeError. A copy has all that it
    has learned, and a pickle the basis and the lazy rows.
    """

    __module__ = "foothold"

    def __init__(self, model: Model | None = None) -> None:
        self._data = _core.Model() if model is None else data_of(model).copy_of_model()

    def __repr__(self) -> str:
        return f"<foothold.Solver: {self.row_count} rows, {self.column_count} columns>"

    def __copy__(self) -> "Solver":
        twin = Solver()
        twin._data = self._data.copy()
        return twin

    def __getstate__(self) -> dict[str, Any]:
        learned = {"basis": self._data.basis(), "lazy_rows": self.lazy_rows}
        return {**super().__getstate__(), **learned}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if state["lazy_rows"]:
            self.solve(known_lazy_rows=state["lazy_rows"], work_limit=0)
            # The pickle does not say if columns came after these rows, so assume that one did.
            self.add_column()
            self._data.lazy_rows()
            self.remove_columns([self.column_count - 1])
        self._data.set_basis(state["basis"])

    def solve(self, **keywords: Any) -> Result:
        """Takes the keywords of `foothold.solve`. The solver stays usable after any error."""
        request = Request(self._data, keywords)
        result = request.solve_again()
        warn_of(request.complaints)
        return result

    @property
    def model(self) -> Model:
        """A copy of the model as it stands."""
        return model_of(self._data.copy_of_model())

    @property
    def basis(self) -> Basis | None:
        """That from which the next solve of the LP, or of the MIP's relaxation, starts."""
        codes = self._data.basis()
        return basis_of(codes, self.column_count) if codes.size > 0 else None

    def set_basis(self, basis: Iterable[int] | None = None) -> None:
        """A `Basis`, or the basic variables; one that is singular is repaired. None starts cold."""
        if basis is None:
            self._data.set_basis(np.empty(0, dtype=np.int32))
        else:
            self._data.set_basis(codes_of(basis, self.column_count, self.row_count))

    @property
    def lazy_rows(self) -> list[Row]:
        """Those of earlier solves. They hold in later ones, unless a callback meets new columns."""
        return unpacked_rows(self._data.lazy_rows())

    def forget_lazy_rows(self) -> None:
        """For when a change, of the model or of the callback, means that they need not hold."""
        self._data.forget_lazy_rows()

    def forget(self) -> None:
        """Keeps only the model."""
        self._data.forget()
