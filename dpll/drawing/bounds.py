"""A plot of the bounds on many files' levels: one bar for each, from its lower to its upper bound."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.formats.errors import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_LABELS = 200


def bounds_figure(bars: list[tuple[str, int, int]]) -> Figure:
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
    return figure
