"""A plot of a survey: for each file and each oracle that acted, the steps with all oracles against those without it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.formats.errors import printable
from dpll.formats.reports import Row
from dpll.formats.surveys import is_solved

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MARKERS = "osD^vP*X"


def survey_figure(rows: list[Row]) -> Figure:
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

    points: dict[str, list[tuple[int, int, bool]]] = {}
    for row in rows:
        for name, work in row.get("oracles", {}).items():
            if without := work["without"]:
                has_ended = is_solved(row["solve"]) and is_solved(without)
                points.setdefault(name, []).append((max(row["solve"]["steps"], 1), max(without["steps"], 1), has_ended))
    steps = [count for listed in points.values() for point in listed for count in point[:2]] or [1]
    span = min(steps) / 3, 3 * max(steps)
    figure = Figure(figsize=(7, 7), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlim=span, ylim=span)
    axes.set(xlabel="steps with all oracles", ylabel="steps without the oracle")
    axes.set_title("Above the line an oracle pays. A hollow mark has a run that was stopped.", fontsize=10)
    axes.plot(span, span, color="grey", linewidth=0.8)
    handles = []
    for place, listed in enumerate(points.values()):
        colour, marker = f"C{place}", MARKERS[place % len(MARKERS)]
        for with_all, without_it, has_ended in listed:
            axes.plot(with_all, without_it, marker, color=colour, fillstyle="full" if has_ended else "none")
        handles.append(Line2D([], [], color=colour, marker=marker, linestyle=""))
    if handles:
        # The names are set afterwards, since a legend drops those that begin with an underscore.
        legend = axes.legend(handles, ["name"] * len(handles), loc="lower right")
        for text, name in zip(legend.get_texts(), points, strict=True):
            text.set(text=printable(name), parse_math=False)
    return figure
