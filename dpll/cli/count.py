"""`dpll count`.

Invariant: a count is printed only if it is exact.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.api.models import summed
from dpll.cli.cluster import Cluster
from dpll.cli.console import ProgressLine, emit
from dpll.cli.inputs import assumptions_of, read_with, reader_for
from dpll.formats.answers import statistic_lines
from dpll.formats.counts import CountAnswer, unknown_json
from dpll.formats.reader import Reader
from dpll.tasks.counting.exact import count_of
from dpll.tasks.counting.weighted import scaled_weights
from dpll.tasks.task import task_of
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from dpll.cli.options import Options
    from oracles.runtime.ticks import Ticks


class CountingInput:
    """What the file and the options say is to be counted."""

    def __init__(self, options: Options, limits: Limits, progress: ProgressLine) -> None:
        reader = reader_for(Reader, options.file, options, limits)
        self.formula = formula = read_with(reader, progress)
        self.task = task_of(formula, options.project, assumptions_of(options, formula), options.oracles)
        self.task.limit_cache(options.cache_bytes)
        self.scaled = scaled_weights(formula, self.task, None, limits)
        declared = reader.comments.kind
        if options.project is None:
            is_projected = "p" in declared if declared else formula.projection is not None
        else:
            is_projected = len(self.task.projected) < formula.variables
        self.kind = "p" * is_projected + "w" * ("w" in declared or self.scaled.weights is not None) + "mc"


def run(options: Options) -> int:
    with Cluster(options) as client, ProgressLine() as progress:
        limits = Limits(options.time_limit, progress.show)
        ticks = limits.ticks()
        try:
            output, status = answer(options, CountingInput(options, limits, progress), limits, ticks, client), 0
        except (LimitReached, KeyboardInterrupt):
            progress.warn("stopped early, so the count is unknown")
            stats = work_done(limits, ticks)
            lines = [*statistic_lines(stats if options.stats else {}), b"s UNKNOWN\n"]
            output, status = [unknown_json(stats)] if options.json else lines, 3
    emit(output)
    return status


def work_done(limits: Limits, ticks: Ticks) -> dict[str, float]:
    return {"steps": ticks.total, "seconds": limits.seconds()}


def answer(options: Options, given: CountingInput, limits: Limits, ticks: Ticks, client: object) -> list[bytes]:
    """All of the output, so that a time limit never leaves half of it printed."""
    formula, task, scaled = given.formula, given.task, given.scaled
    sums = summed(formula, task, scaled.integers, options.marginals, limits, ticks, options.jobs, client)
    limits.describe_by(lambda: "writing the numbers")
    count, *shares = scaled.each_unscaled(sums, limits.poll)
    has_model = bool(count)
    if not count and scaled.weights is not None:  # weights can be 0, or cancel
        has_model = bool(sums[0] or count_of(task_of(formula, [], task.assumptions, options.oracles), limits, ticks))
    marginals = dict(zip(task.projected.tolist(), shares, strict=True)) if options.marginals else None
    found = CountAnswer(given.kind, count, has_model, limits.poll)
    if options.json:
        return found.json(work_done(limits, ticks), marginals, formula.names)
    lines = found.lines(marginals or {}, formula.names)
    return [*statistic_lines(work_done(limits, ticks) if options.stats else {}), *lines]
