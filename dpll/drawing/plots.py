"""Writes a figure of matplotlib to a file. The library is imported only when a plot is asked for."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from dpll.formats.output import writing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

T = TypeVar("T")
SUFFIXES = (".svg", ".png", ".pdf")


@contextmanager
def plotting(path: str, figure_of: Callable[[list[T]], Figure]) -> Iterator[list[T]]:
    """Yield a list to fill, and then plot it. A bad path or a missing library fails before any work."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in SUFFIXES:
        raise ValueError(f"{path}: a plot's name must end in {', '.join(SUFFIXES)}")
    try:
        from matplotlib import rc_context
    except ImportError:
        raise ValueError("a plot needs matplotlib; install dpll-oracles[draw]") from None
    with writing(path) as put:
        items: list[T] = []
        yield items
        picture = io.BytesIO()
        with rc_context({"svg.fonttype": "none"}), warnings.catch_warnings(action="ignore"):  # A font may lack a glyph.
            figure_of(items).savefig(picture, format=suffix[1:])
        put(picture.getvalue())
