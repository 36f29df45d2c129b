"""Counts on several workers. Local processes each count the whole, and share their costly counts through memory.

Other workers, and marginals, which cannot be shared in that way, count by cube and conquer. A cube that outlasts a
short try is split on a projected variable. The two halves share no model, so their counts add up, and so do their
weighted sums and marginals.

Each half has a cache of its own, and so can take as long as the whole. A cube is therefore split only for a worker that
is idle, and is otherwise counted to its end. All cubes then run at once, and none is harder than the formula.
Invariant: the cubes that are counted or pending are disjoint on the projected variables, and cover all models.
"""

from __future__ import annotations

from contextlib import closing
from multiprocessing import current_process
from typing import TYPE_CHECKING

from dpll.parallel.workers import Stop, WorkerPool, worker_pool
from dpll.tasks.counting.order import order_of
from dpll.tasks.counting.shared_counts import SharedCounts, bytes_for
from dpll.tasks.counting.weighted import sums_of, weighted_sum
from dpll.tasks.task import Task, task_of
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.runtime.literals import var

if TYPE_CHECKING:
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import Formula

FIRST_TASK = 0.1  # The seconds of a cube's first try.
LONGEST_TASK = 16.0  # A task that cannot be stopped from outside ends after so many seconds, and is split.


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
    if executor is None and not job.with_marginals and not current_process().daemon:
        return [sum_together(job, limits, ticks, jobs)]
    totals = [0] * (1 + len(job.projected) * job.with_marginals)
    with worker_pool(jobs, executor, job, holds_gil=True) as workers:
        limits.describe_by(lambda: f"counting: {len(workers.pending):,} cubes left")
        workers.submit(count_cube, [], FIRST_TASK)
        for sums, unfinished, spent in workers.results(limits):
            ticks.count(spent)
            for place, part in enumerate(sums):
                limits.poll()
                totals[place] += part
            if unfinished is not None:
                submit_again(workers, *unfinished)
    return totals


def sum_together(job: CountJob, limits: Limits, ticks: Ticks, jobs: int) -> int:
    """The first process that finishes has the answer."""
    from dpll.parallel.processes import LocalProcesses

    with closing(LocalProcesses(jobs, job, bytes_for(jobs))) as processes:
        workers = WorkerPool(processes.submit, jobs, processes.ask_to_stop)
        limits.describe_by(lambda: f"counting in {jobs} processes")
        for place in range(jobs):
            workers.submit(count_whole, place, jobs)
        total, spent = next(workers.results(limits))
    ticks.count(spent)
    return int(total)


def count_whole(job: CountJob, should_stop: Stop, place: int, jobs: int) -> tuple[int, int]:
    """Return the sum and the ticks."""
    from dpll.parallel.processes import common_memory

    limits = Limits(None, None, should_stop)
    ticks, shared = limits.ticks(), SharedCounts(common_memory(), place, jobs)
    return weighted_sum(job.task_under([]), job.integers, limits, ticks, shared), ticks.total


def submit_again(workers: WorkerPool, cube: list[int], variable: int, was_first_try: bool) -> None:
    if variable and (len(workers.pending) + 2 <= workers.size or not was_first_try):
        for literal in (variable, -variable):
            workers.submit(count_cube, [*cube, literal], FIRST_TASK)
    else:
        workers.submit(count_cube, cube, None if workers.can_stop else LONGEST_TASK, False)


def count_cube(
    job: CountJob, should_stop: Stop, cube: list[int], seconds: float | None, is_first_try: bool = True
) -> tuple[list[int], tuple[list[int], int, bool] | None, int]:
    """Return the sums or, after a timeout, the arguments of `submit_again`; and then the ticks."""
    task = job.task_under(cube)
    variable = 0 if seconds is None else first_variable(task)
    limits = Limits(seconds if variable else None, None, should_stop)
    ticks = limits.ticks()
    try:
        return sums_of(task, job.integers, job.with_marginals, limits, ticks), None, ticks.total
    except LimitReached:
        return [], (cube, variable, is_first_try), ticks.total


def first_variable(task: Task) -> int:
    """The projected variable of the residual on which the counter would branch first; 0 if there is none."""
    propagated = task.propagate(Limits().ticks())
    if propagated is None:
        return 0
    depths = order_of(propagated[0])[0].tolist()
    left = set(task.var_map.occurring_in(propagated[0].clauses.literals).tolist()).intersection(task.projected.tolist())
    return min(left, key=lambda variable: (depths[var(task.var_map.to_internal(variable))], variable), default=0)
