"""Cube and conquer. A task searches under one cube, a list of assumed literals, for a bounded time, and returns what is
left as smaller cubes.

Look-ahead returns the open branches of its path, so no work is lost. Clause learning keeps what it has learned for the
worker's next cube, and look-ahead splits the cube for it.
Invariant: if the formula has a model under the assumptions, so has one of the cubes that are not yet refuted.
"""

from __future__ import annotations

import threading
from typing import TYPE_CHECKING, Any, NamedTuple

from dpll.incremental.solver import Solver, session_of
from dpll.parallel.workers import Stop, worker_pool
from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import UNLIMITED, SolverOptions
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits
from oracles.types.formula import as_formula, cnf_of
from oracles.types.result import Result, Stats, new_result, with_stats

if TYPE_CHECKING:
    from dpll.core.dispatch import TheoryDispatcher
    from dpll.search.tree.search import Dpll
    from oracles.cnf.root import RootPropagator
    from oracles.types.formula import AnyFormula, Formula

Cube = list[int]
SHORT_TASK = 0.04  # A task gets this many seconds while there are too few cubes for the workers.
LONG_TASK = 0.25  # At the end of a search, a worker can be idle for this long.
LEARNING_TASK = 1.0
CUBES_PER_WORKER = 4


class Outcome(NamedTuple):
    result: Result
    cubes: list[Cube]  # If the result is unknown, these cover what is left of the cube.
    core_part: list[int]  # The refuted part of the cube depends on these assumptions.


class SearchJob:
    def __init__(self, formula: Formula, options: SolverOptions, assumptions: list[int]) -> None:
        self.formula = formula
        self.keywords: dict[str, Any] = {"oracles": list(options.oracles.values()), "seed": options.seed}
        self.search = options.search
        self.assumptions = assumptions
        self.solvers: dict[int, Solver] = {}  # Each thread has its own solver.

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"solvers": {}}


class TimedSearch(OneShotSolver):
    """A search that stops at its next node once its time is up."""

    def __init__(
        self, options: SolverOptions, seconds: float, should_stop: Stop, is_whole: bool, only_splits: bool
    ) -> None:
        """Only the whole formula starts with local search, since most cubes are solved sooner than that would end."""
        super().__init__(options, Limits(None, None, should_stop), 0 if only_splits else UNLIMITED)
        self.walks, self.walks_first = not only_splits, is_whole
        self.seconds = seconds
        self.tree: Dpll | None = None

    def look_at_clock(self, _: object) -> None:
        if self.tree is not None and self.limits.seconds() >= self.seconds:
            self.tree.limit_conflicts(0)

    def tree_search(self, root: RootPropagator, dispatcher: TheoryDispatcher) -> Dpll:
        self.tree = super().tree_search(root, dispatcher)
        self.limits.report_to(self.look_at_clock)
        return self.tree

    def decide(self, formula: AnyFormula, assumptions: list[int]) -> Result:
        try:
            return super().decide(formula, assumptions)
        finally:
            self.limits.report_to(None)  # Otherwise a cycle keeps the search's arrays until a collection.


def conquer(job: SearchJob, should_stop: Stop, cube: Cube, search: str, seconds: float) -> Outcome:
    assumptions = [*job.assumptions, *cube]
    learned = None
    if search == "cdcl":
        learned = by_learning(job, should_stop, assumptions, seconds)
        if learned.satisfiable is not None or should_stop():
            return Outcome(learned, [cube] * (learned.satisfiable is None), learned.core or [])
    options = SolverOptions("lookahead" if learned is not None else search, **job.keywords)
    timed = TimedSearch(options, seconds, should_stop, not cube, learned is not None)
    result = timed.answer(job.formula, assumptions)
    if learned is not None:
        add_up(result.stats, learned.stats)
    if result.satisfiable is not None or timed.tree is None:
        return Outcome(result, [cube] * (result.satisfiable is None), result.core or [])
    to_external = cnf_of(job.formula).var_map.to_external
    cubes = [[*cube, *map(to_external, more)] for more in timed.tree.frontier()]
    return Outcome(result, cubes, list(map(to_external, timed.tree.failed_assumptions())))


def by_learning(job: SearchJob, should_stop: Stop, assumptions: list[int], seconds: float) -> Result:
    thread = threading.get_ident()
    if thread not in job.solvers:
        job.solvers[thread] = Solver(job.formula, search="auto", **job.keywords)
    return session_of(job.solvers[thread]).checked_solve(assumptions, Limits(seconds, None, should_stop), None)


def seconds_for(search: str, is_scarce: bool) -> float:
    return LEARNING_TASK if search == "cdcl" else SHORT_TASK if is_scarce else LONG_TASK


def add_up(total: Stats, part: Stats) -> None:
    for name in ("nodes", "conflicts", "propagations", "steps"):
        setattr(total, name, getattr(total, name) + getattr(part, name))
    for name, count in part.closed_by.items():
        total.closed_by[name] += count
        total.lemmas[name] += part.lemmas[name]
    total.extracted.update(part.extracted)


class CubeAndConquer(OneShotSolver):
    """Propagates and asks the oracles at the root as any call does, and gives only the search to the workers."""

    def __init__(self, options: SolverOptions, limits: Limits, jobs: int, executor: object) -> None:
        super().__init__(options, limits)
        self.jobs = jobs
        self.executor = executor

    def decide(self, formula: AnyFormula, assumptions: list[int]) -> Result:
        formula = as_formula(formula, self.ticks)
        result: Result = super().decide(formula, assumptions)
        if result.satisfiable is not None:
            return result
        job = SearchJob(formula, self.options, assumptions)
        stats, search = self.stats, self.stats.search
        core: set[int] = set()
        with worker_pool(self.jobs, self.executor, job) as workers:
            self.limits.describe_by(lambda: f"searching: {stats.nodes:,} nodes, {len(workers.pending):,} cubes left")
            workers.submit(conquer, [], search, seconds_for(search, True))
            for result, cubes, core_part in workers.results(self.limits):
                core.update(core_part)
                add_up(stats, result.stats)
                if result.satisfiable:
                    return with_stats(result, stats)
                for cube in cubes:
                    is_scarce = len(workers.pending) + len(cubes) < CUBES_PER_WORKER * workers.size
                    workers.submit(conquer, cube, search, seconds_for(search, is_scarce))
        return new_result(stats, [literal for literal in dict.fromkeys(assumptions) if literal in core])

    def search(self, clauses: object, root: RootPropagator, dispatcher: TheoryDispatcher) -> int:
        self.name_search(self.options.pick(root.view))
        return outcomes.UNKNOWN
