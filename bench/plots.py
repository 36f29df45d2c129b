"""Plots of a suite's series, on logarithmic axes."""

from collections.abc import Mapping, Sequence

from bench.settings import Settings

Series = Mapping[str, Sequence[float]]


def plot(
    name: str, x_label: str, xs: Sequence[int], y_label: str, panels: Mapping[str, Series], settings: Settings
) -> None:
    if settings.plots is None:
        return
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4 * len(panels), 3.4), layout="constrained")
    for place, (title, series) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(1, len(panels), place, title=title, xlabel=x_label, ylabel=y_label)
        for label, ys in series.items():
            axes.loglog(xs, ys, marker="o", markersize=3, label=label)
    figure.axes[0].legend(fontsize=8)
    settings.plots.mkdir(parents=True, exist_ok=True)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        figure.savefig(settings.plots / f"{name}.svg", metadata={"Date": None, "Creator": None})
