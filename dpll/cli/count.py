"""`dpll count` counts the models, and prints the count as the model counting competition does.

Invariant: a count is printed only if it is exact.
"""

from __future__ import annotations

from argparse import Namespace

from dpll.api.models import summed
from dpll.cli.cluster import dask_client
from dpll.cli.console import ProgressLine, emit
from dpll.cli.inputs import assumptions_of, read_with, reader_for
from dpll.formats.answers import total_lines
from dpll.formats.counts import CountAnswer, unknown_json
from dpll.formats.reader import Reader
from dpll.tasks.counting.exact import count_of
from dpll.tasks.counting.weighted import scaled_weights
from dpll.tasks.task import task_of
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks


class CountingInput:
    """Reads the file, and works out from it and the options what to count. `compile` and `sample` use it too."""

    def __init__(self, options: Namespace, limits: Limits, progress: ProgressLine) -> None:
        reader = reader_for(Reader, options, limits)
        self.formula = formula = read_with(reader, progress)
        self.task = task_of(formula, options.project, assumptions_of(options, formula), options.oracles, limits.ticks())
        self.task.limit_cache(options.cache_bytes)
        self.scaled = scaled_weights(formula, self.task, None, limits)
        declared = reader.comments.kind
        if options.project is None:
            is_projected = "p" in declared if declared else formula.projection is not None
        else:
            is_projected = len(self.task.projected) < formula.variables
        self.kind = "p" * is_projected + "w" * ("w" in declared or self.scaled.weights is not None) + "mc"


def run(options: Namespace) -> int:
    with dask_client(options) as client, ProgressLine() as progress:
        limits = Limits(options.time_limit, progress.show)
        ticks = limits.ticks()
        try:
            output, status = answer(options, CountingInput(options, limits, progress), limits, ticks, client), 0
        except (LimitReached, KeyboardInterrupt):
            progress.warn("stopped early, so the count is unknown")
            stats = work_done(limits, ticks)
            lines = [*total_lines(stats if options.stats else {}), b"s UNKNOWN\n"]
            output, status = [unknown_json(stats)] if options.json else lines, 3
    emit(output)
    return status


def work_done(limits: Limits, ticks: Ticks) -> dict[str, float]:
    return {"steps": ticks.total, "seconds": limits.seconds()}


def answer(options: Namespace, given: CountingInput, limits: Limits, ticks: Ticks, client: object) -> list[bytes]:
    """Build all of the output before any is printed, so that a time limit never leaves half of it."""
    formula, task, scaled = given.formula, given.task, given.scaled
    sums = summed(formula, task, scaled.integers, options.marginals, limits, ticks, options.jobs, client)
    limits.describe_by(lambda: "writing the numbers")
    count, *shares = scaled.each_unscaled(sums, limits.poll)
    has_model = bool(count)
    if not count and scaled.weights is not None:  # Weights can be 0 or cancel, so there may be a model.
        has_model = bool(sums[0] or count_of(task_of(formula, [], task.assumptions, options.oracles), limits, ticks))
    marginals = dict(zip(task.projected.tolist(), shares, strict=True)) if options.marginals else None
    found = CountAnswer(given.kind, count, has_model, limits.poll)
    if options.json:
        return found.json(work_done(limits, ticks), marginals, formula.names)
    lines = found.lines(marginals or {}, formula.names)
    return [*total_lines(work_done(limits, ticks) if options.stats else {}), *lines]
