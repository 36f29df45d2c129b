"""Counts by cube and conquer. A cube whose count takes too long is split on a projected variable. The two halves share
no model, so their counts add up, and so do their weighted sums and marginals.

Invariant: the cubes that are counted or pending are disjoint on the projected variables, and cover all models.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.parallel.workers import Stop, worker_pool
from dpll.tasks.counting.exact import order_of
from dpll.tasks.counting.weighted import sums_of
from dpll.tasks.task import Task, task_of
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.runtime.literals import var

if TYPE_CHECKING:
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import Formula

FIRST_TASK = 0.5  # This is in seconds. A split throws a task's work away, so later tasks get more time.
LONGEST_TASK = 16.0


class CountJob:
    """The data that each worker gets once. A Task cannot be pickled, so this holds the arguments that make one."""

    def __init__(self, formula: Formula, task: Task, integers: dict[int, int], with_marginals: bool) -> None:
        self.formula = formula
        self.projected = task.projected.tolist()
        self.assumptions = task.assumptions
        self.oracles = list(task.options.oracles.values())
        self.cache_bytes = task.cache_bytes
        self.integers = integers
        self.with_marginals = with_marginals

    def task_under(self, cube: list[int]) -> Task:
        task = task_of(self.formula, self.projected, [*self.assumptions, *cube], self.oracles)
        return task.limit_cache(self.cache_bytes)


def sum_in_parallel(job: CountJob, limits: Limits, ticks: Ticks, jobs: int, executor: object) -> list[int]:
    totals = [0] * (1 + len(job.projected) * job.with_marginals)
    with worker_pool(jobs, executor, job, holds_gil=True) as workers:
        limits.describe_by(lambda: f"counting: {len(workers.pending):,} cubes left")
        workers.submit(count_cube, [], FIRST_TASK)
        for sums, cubes, seconds, spent in workers.results(limits):
            ticks.count(spent)
            for place, part in enumerate(sums):
                limits.poll()
                totals[place] += part
            for cube in cubes:
                is_scarce = len(workers.pending) < workers.size
                workers.submit(count_cube, cube, seconds if is_scarce else min(4 * seconds, LONGEST_TASK))
    return totals


def count_cube(
    job: CountJob, should_stop: Stop, cube: list[int], seconds: float
) -> tuple[list[int], list[list[int]], float, int]:
    """Return the sums or, after a timeout, the cubes to count instead; and then the time allowed and the ticks."""
    task = job.task_under(cube)
    variable = first_variable(task)
    limits = Limits(seconds if variable else None, None, should_stop)
    ticks = limits.ticks()
    try:
        return sums_of(task, job.integers, job.with_marginals, limits, ticks), [], seconds, ticks.total
    except LimitReached:
        return [], [[*cube, variable], [*cube, -variable]] if variable else [cube], seconds, ticks.total


def first_variable(task: Task) -> int:
    """The projected variable of the residual on which the counter would branch first; 0 if there is none."""
    propagated = task.propagate(Limits().ticks())
    if propagated is None:
        return 0
    depths = order_of(propagated[0])[0].tolist()
    left = set(task.var_map.occurring_in(propagated[0].clauses.literals).tolist()).intersection(task.projected.tolist())
    return min(left, key=lambda variable: (depths[var(task.var_map.to_internal(variable))], variable), default=0)
