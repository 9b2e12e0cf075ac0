"""How results show themselves in a notebook."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape

import numpy as np

from . import _core
from ._arrays import Floats

MOST_SHOWN = _core.most_shown


@dataclass(frozen=True)
class Excerpt:
    """The first of `total` named lines."""

    lines: tuple[tuple[str, object], ...] = ()
    total: int = 0


def nonzeros_of(data: _core.Model, x: Floats | None) -> Excerpt:
    if x is None:
        return Excerpt()
    columns = np.flatnonzero(x)
    lines = ((data.name(False, j), float(x[j])) for j in columns[:MOST_SHOWN].tolist())
    return Excerpt(tuple(lines), len(columns))


def named_nonzeros(names: Sequence[str], x: Floats | None) -> Excerpt:
    """From the names of the first nonzero columns."""
    if x is None or not names:
        return Excerpt()
    values = x[x != 0]
    return Excerpt(tuple(zip(names, values[: len(names)].tolist(), strict=False)), len(values))


def _cell(value: object) -> str:
    text = f"{value:.12g}" if isinstance(value, float) else str(value)
    return escape(text.encode(errors="backslashreplace").decode())


def _table(caption: str, lines: Iterable[tuple[str, object]]) -> str:
    rows = "".join(f"<tr><th>{_cell(key)}</th><td>{_cell(value)}</td></tr>" for key, value in lines)
    return f"<table><caption>{caption}</caption>{rows}</table>"


def as_html(title: str, facts: Mapping[str, object], excerpts: Mapping[str, Excerpt]) -> str:
    """Facts that are None and empty excerpts are left out."""
    tables = [_table(title, ((key, value) for key, value in facts.items() if value is not None))]
    for caption, excerpt in excerpts.items():
        share = f"first {len(excerpt.lines)} of " if len(excerpt.lines) < excerpt.total else ""
        if excerpt.total > 0:
            tables.append(_table(f"{caption} ({share}{excerpt.total})", excerpt.lines))
    # The classes keep MathJax from taking a name with dollar signs for a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(tables)}</div>'
