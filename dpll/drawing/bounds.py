"""A plot of the bounds on many files' levels: one bar for each, from its lower to its upper bound."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from dpll.formats.errors import printable
from dpll.formats.output import writing

SUFFIXES = (".svg", ".png", ".pdf")
MOST_LABELS = 200
Bar = tuple[str, int, int]


@contextmanager
def plotting(path: str) -> Iterator[list[Bar]]:
    """Yield a list to fill with bars, and then plot them. A bad path or a missing library fails before any work."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in SUFFIXES:
        raise ValueError(f"{path}: a plot's name must end in {', '.join(SUFFIXES)}")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise ValueError("a plot needs matplotlib; install dpll-oracles[draw]") from None
    with writing(path) as put:
        bars: list[Bar] = []
        yield bars
        put(rendered(bars, suffix[1:]))


def rendered(bars: list[Bar], kind: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 1.2 + 0.18 * min(len(bars), MOST_LABELS)), layout="constrained")
    axes = figure.add_subplot(xlabel="level: from the lower to the upper bound")
    for place, (_, lower, upper) in enumerate(bars):
        axes.plot([lower, upper], [place, place], marker="o", markersize=3, color="C2" if lower == upper else "C0")
    labels = [printable(name)[-50:] for name, _, _ in bars] if len(bars) <= MOST_LABELS else []
    axes.set_yticks(range(len(labels)), labels, fontsize=7, parse_math=False)
    axes.set_xscale("symlog", linthresh=10)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    highest = max((upper for _, _, upper in bars), default=1)
    axes.set_xticks([mark for mark in (0, 2, 4, 6, 8, 10, 30, 100, 300, 1000, 10_000) if mark <= 2 * highest])
    axes.invert_yaxis()
    picture = io.BytesIO()
    with rc_context({"svg.fonttype": "none"}), warnings.catch_warnings(action="ignore"):  # A font may lack a glyph.
        figure.savefig(picture, format=kind)
    return picture.getvalue()
