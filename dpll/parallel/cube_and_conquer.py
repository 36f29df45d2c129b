"""Cube and conquer for the searches without learning. A task searches under one cube, a list of assumed literals, for a
bounded time, and returns the open branches of its path as smaller cubes. So no work is lost.

Invariant: if the formula has a model under the assumptions, so has one of the cubes that are not yet refuted.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import UNLIMITED, SolverOptions
from oracles.protocol.proof import NO_PROOF
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.core.dispatch import TheoryDispatcher
    from dpll.parallel.job import SearchJob
    from dpll.parallel.workers import Stop, WorkerPool
    from dpll.search.tree.search import Dpll
    from dpll.solving.helper import Answer
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.root import RootPropagator
    from oracles.protocol.call import Call
    from oracles.types.result import Stats

SHORT_TASK = 0.04  # A task gets this many seconds while there are too few cubes for the workers.
LONG_TASK = 0.5  # At the end of a search, a worker can be idle for this long.
CUBES_PER_WORKER = 4
SOLO_FACTOR = 10  # Processes start more slowly than threads, so it runs alone so many times as long as a leader.


class Cube(NamedTuple):
    literals: list[int]  # They are internal.
    share: float  # This estimates its part of the whole tree.


WHOLE = Cube([], 1.0)


class CubeResult(NamedTuple):
    answer: Answer  # Even if the outcome is unknown, the core has the assumptions behind the part that was refuted.
    cubes: list[Cube]  # If the outcome is unknown, these cover what is left of the cube.
    refuted: float  # The share of the whole tree that this task has refuted.
    stats: Stats


class TimedSearch(OneShotSolver):
    """A search that stops at its next node once its time is up."""

    walks_first = False  # Most cubes are solved sooner than that would end.

    def __init__(self, options: SolverOptions, search: str, seconds: float, should_stop: Stop) -> None:
        super().__init__(options, Limits(None, None, should_stop))
        self.search_name = search
        self.seconds = seconds
        self.tree: Dpll | None = None

    def look_at_clock(self, _: object) -> None:
        if self.tree is not None and self.limits.seconds() >= self.seconds:
            self.tree.limit_conflicts(0)

    def search(self, clauses: Clauses, root: RootPropagator, dispatcher: TheoryDispatcher) -> int:
        root.retract_assumptions()
        self.name_search(self.search_name)
        self.tree = self.tree_search(root, dispatcher)
        self.values = root.view.values
        self.limits.report_to(self.look_at_clock)
        try:
            return self.run_search(self.tree, UNLIMITED)
        finally:
            self.limits.report_to(None)  # Otherwise a cycle keeps the search's arrays until a collection.


def open_cubes(tree: Dpll, cube: Cube) -> list[Cube]:
    """Each open branch is taken to be half of what is left at its depth."""
    frontier, left = tree.frontier(), cube.share * (1 - tree.share_refuted())
    return [Cube(cube.literals + more, left * 0.5 ** min(i + 1, len(frontier) - 1)) for i, more in enumerate(frontier)]


def conquer(job: SearchJob, should_stop: Stop, cube: Cube, search: str, seconds: float) -> CubeResult:
    timed = TimedSearch(job.options, search, seconds, should_stop)
    assumptions = job.assumptions + cube.literals
    outcome = timed.within_limits(timed.solve_internal, job.clauses, job.var_map, assumptions, NO_PROOF)
    if outcome is None:  # The caller has stopped.
        return CubeResult((outcomes.UNKNOWN, b"", []), [cube], 0.0, timed.stats)
    if outcome == outcomes.SATISFIABLE:
        return CubeResult((outcome, timed.values.tobytes(), []), [], 0.0, timed.stats)
    cubes = open_cubes(timed.tree, cube) if timed.tree is not None and outcome == outcomes.UNKNOWN else []
    return CubeResult((outcome, b"", timed.core), cubes, cube.share - sum(part.share for part in cubes), timed.stats)


class CubeAndConquer:
    """It stands in for a tree search. That runs alone at first, so an easy formula needs no workers."""

    def __init__(self, tree: Dpll, job: SearchJob, open_pool: Callable[[SearchJob], WorkerPool]) -> None:
        self.tree = tree
        self.job = job
        self.open_pool = open_pool
        self.dispatcher = tree.dispatcher
        self.workers: WorkerPool | None = None
        self.core: set[int] = set()
        self.refuted = 0.0
        self.steps = UNLIMITED

    def pause_after(self, ticks: int) -> None:
        self.steps = ticks

    def limit_conflicts(self, conflicts: int) -> None:
        assert conflicts > UNLIMITED // 2, "a search with a conflict limit is not split"

    def share_refuted(self) -> float:
        return self.refuted

    def failed_assumptions(self) -> list[int]:
        core = self.core.union(self.tree.failed_assumptions())
        return [literal for literal in self.job.assumptions if literal in core]

    def progress(self) -> str:
        if self.workers is None:
            return self.tree.progress()
        return f"searching: {len(self.workers.pending):,} cubes left, {self.refuted:.2%} of the tree refuted"

    def run_in(self, call: Call) -> int:
        """If it has a model, that is in the values of the dispatcher's view. After a pause the workers go on."""
        if self.workers is None:
            self.tree.pause_after(SOLO_FACTOR * self.tree.tuning.solo_ticks)
            if outcome := self.tree.run_in(call):
                return outcome
            self.refuted = self.tree.share_refuted()
            self.workers = self.open_pool(self.job)
            self.submit(self.workers, open_cubes(self.tree, WHOLE), call.stats.search)
        for (outcome, model, core), cubes, refuted, stats in self.workers.results(call.limits):
            call.add(stats)
            if outcome == outcomes.SATISFIABLE:
                self.dispatcher.view.values.load(model)
                return outcomes.SATISFIABLE
            self.core.update(core)
            self.refuted += refuted
            self.submit(self.workers, cubes, call.stats.search)
            self.steps -= stats.steps
            if self.steps <= 0 and self.workers.pending:
                return outcomes.UNKNOWN
        return outcomes.UNSATISFIABLE

    def submit(self, workers: WorkerPool, cubes: list[Cube], search: str) -> None:
        for cube in cubes:
            is_scarce = len(workers.pending) + len(cubes) < CUBES_PER_WORKER * workers.size
            workers.submit(conquer, cube, search, SHORT_TASK if is_scarce else LONG_TASK)
