"""Model, solution and basis files. The readers go by the content, not by the name."""

import os
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Path, encoded_path, flag
from ._arrays import Floats, vector
from ._basis import Basis, basis_of, codes_of
from ._model import Model, data_of, model_of
from ._running import finish, new_run, warn_of


def _existing(path: Path) -> bytes:
    encoded = encoded_path(path)
    os.stat(path)  # Raises FileNotFoundError, as open() would.
    return encoded


def read_model(path: Path, *, maximize: bool | None = None) -> Model:
    """Reads MPS, CPLEX LP or .nl, plain or compressed. Raises InputError if the file is wrong.

    `maximize` overrides the file's sense. A file that leaves its own in doubt needs it.
    """
    file = _existing(path)
    run = new_run()
    direction = 0 if maximize is None else (-1 if flag(maximize, "maximize") else 1)
    complaints: list[str] = []

    def task() -> Model | None:
        data = _core.read_model(run, file, direction, complaints)
        return None if data is None else model_of(data)

    model = finish(run, task, None)
    assert model is not None  # Only an exception stops the run.
    warn_of(complaints)
    return model


def write_model(path: Path, model: Model) -> None:
    """The path ends in .mps or .lp, which .gz or .bz2 may follow."""
    complaints: list[str] = []
    _core.write_model(encoded_path(path), data_of(model), complaints)
    warn_of(complaints)


def read_solution(path: Path, model: Model) -> Floats:
    """A column that is left out is zero. A name that the model lacks is an error."""
    complaints: list[str] = []
    point = _core.read_solution(_existing(path), data_of(model), complaints)
    warn_of(complaints)
    return point


def read_start(path: Path, model: Model) -> Floats:
    """NaN where no value is given. A name that the model lacks is a warning."""
    complaints: list[str] = []
    columns, values = _core.read_start(_existing(path), data_of(model), complaints)
    warn_of(complaints)
    start = np.full(model.column_count, np.nan)
    start[columns] = values
    return start


def write_solution(path: Path, model: Model, x: ArrayLike) -> None:
    """In MIPLIB's format; the values read back exactly.

    Raises ValueError for names that would not, such as two equal ones. A column j without a name
    is called xj, with underscores appended if another column has that name.
    """
    data = data_of(model)
    _core.write_solution(encoded_path(path), data, vector(x, model.column_count, "x", spread=False))


def read_basis(path: Path, model: Model) -> Basis:
    """Reads the MPS basis format, or HiGHS's."""
    data = data_of(model)
    return basis_of(_core.read_basis(_existing(path), data), model.column_count)


def write_basis(path: Path, model: Model, basis: Iterable[int]) -> None:
    """In the MPS basis format. After rows or columns were added or removed, pass `simplex.model`."""
    data = data_of(model)
    _core.write_basis(
        encoded_path(path), data, codes_of(basis, model.column_count, model.row_count)
    )
