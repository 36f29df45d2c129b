"""`dpll count`.

Invariant: a count is printed only if it is exact.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.api.circuit import circuit_of
from dpll.api.models import counted
from dpll.cli.cluster import Cluster
from dpll.cli.console import ProgressLine, emit
from dpll.cli.inputs import assumptions_of, read_formula
from dpll.counting.exact import count_of
from dpll.formats.answers import statistic_lines
from dpll.formats.counts import count_json, count_lines, marginal_lines, weight_json, weight_lines
from dpll.projection.task import Task, task_of
from oracles.core.errors import LimitReached
from oracles.core.formula import given_weights, has_weights
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from dpll.cli.options import Options
    from oracles.core.formula import Formula
    from oracles.runtime.ticks import Ticks


def run(options: Options) -> int:
    count, is_projected, marginals, names = None, False, None, {}
    with Cluster(options) as client, ProgressLine() as progress:
        limits = Limits(options.time_limit, progress.show)
        ticks = limits.ticks()
        try:
            formula = read_formula(options, limits, progress)
            task = task_for(options, formula)
            is_projected = len(task.projected) < formula.variables
            if (options.marginals or has_weights(formula)) and (options.jobs > 1 or client is not None):
                progress.warn("weighted counts and marginals use one process")
            if options.marginals:
                warn_of_weights(formula, progress)
                circuit = circuit_of(task, formula.variables, limits, ticks)
                marginals, names, count = circuit.marginals(), formula.names, circuit.count()
            elif has_weights(formula):
                lines = weighted_answer(options, formula, task, limits, ticks)
                progress.clear()
                emit(lines)
                return 0
            else:
                count = counted(formula, task, limits, ticks, options.jobs, client)
        except (LimitReached, KeyboardInterrupt):
            progress.warn("stopped early, so the count is unknown")
    stats = {"steps": ticks.total, "seconds": limits.seconds()}
    if options.json:
        emit([count_json(count, stats, marginals, names)])
    else:
        emit([*statistic_lines(stats if options.stats else {}), count_lines(count, is_projected)])
        emit([marginal_lines(marginals or {}, names)])
    return 3 if count is None else 0


def task_for(options: Options, formula: Formula) -> Task:
    task = task_of(formula, options.project, assumptions_of(options, formula), options.oracles)
    return task.limit_cache(options.cache_bytes)


def warn_of_weights(formula: Formula, progress: ProgressLine) -> None:
    if has_weights(formula):
        progress.warn("the file's weights play no part here: each model counts once")


def weighted_answer(options: Options, formula: Formula, task: Task, limits: Limits, ticks: Ticks) -> list[bytes]:
    from dpll.counting.weighted import weighted_count_of

    weight = weighted_count_of(task, given_weights(formula), limits, ticks)
    has_model = bool(weight or count_of(task_of(formula, [], task.assumptions), limits, ticks))  # weights can cancel
    stats = {"steps": ticks.total, "seconds": limits.seconds()}
    if options.json:
        return [weight_json(weight, has_model, stats)]
    is_projected = len(task.projected) < formula.variables
    return [*statistic_lines(stats if options.stats else {}), weight_lines(weight, has_model, is_projected)]
