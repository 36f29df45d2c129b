"""One search from scratch on several workers: a portfolio for clause learning, and cubes for the other searches.

Everything before the search is done once, by the caller's thread.
Invariant: the proof and the checker hear every step that an answer rests on. Cubes cannot give theirs, so with a proof,
a check or a conflict limit, a search without learning runs on one thread.
"""

from __future__ import annotations

from contextlib import ExitStack
from functools import partial
from threading import Lock

from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import UNLIMITED
from dpll.solving.portfolio import Portfolio, local_helpers
from oracles.runtime.arrays import Ints
from oracles.types.formula import as_formula

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from dpll.core.dispatch import TheoryDispatcher
    from dpll.parallel.job import SearchJob
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.helper import Helper
    from dpll.solving.options import SolverOptions
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.root import RootPropagator
    from oracles.cnf.var_map import VarMap
    from oracles.protocol.proof import Proof
    from oracles.runtime.limits import Limits
    from oracles.types.formula import AnyFormula, Formula
    from oracles.types.result import Result


class ParallelSolver(OneShotSolver):
    """The workers are those of the `executor`, or else `options.jobs` threads."""

    def __init__(self, options: SolverOptions, limits: Limits, conflict_limit: int, executor: object = None) -> None:
        super().__init__(options, limits, conflict_limit)
        self.executor = executor
        self.formula: Formula | None = None
        self.pools = ExitStack()

    def write_proof(self, sink: Callable[[bytes], object], binary: bool) -> None:
        lock = Lock()

        def one_at_a_time(lines: bytes) -> None:
            with lock:
                sink(lines)

        super().write_proof(one_at_a_time, binary)

    def needs_cnf(self) -> bool:
        return super().needs_cnf() or self.executor is not None

    def decide(self, given: AnyFormula, assumptions: list[int]) -> Result:
        self.formula = as_formula(given, self.ticks)
        return super().decide(self.formula, assumptions)

    def solve_from_root(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], proof: Proof) -> int:
        self.clauses, self.var_map, self.assumptions = clauses, var_map, assumptions
        with self.pools:
            return super().solve_from_root(clauses, var_map, assumptions, proof)

    def job(self) -> SearchJob:
        from dpll.parallel.job import SearchJob

        return SearchJob(self.formula, self.clauses, self.var_map, self.options, self.assumptions)

    def with_helpers(self, engine: IncrementalCdcl) -> Portfolio:
        if self.executor is None:
            return Portfolio(engine, self.helpers, self.options.jobs - 1, self.options.tuning.sharing_interval)
        # An executor's client often holds the GIL, for which each swap would have to wait.
        return Portfolio(engine, self.helpers, 1, self.options.tuning.remote_interval)

    def helpers(self, source: Clauses) -> list[Helper]:
        if self.executor is None:
            return local_helpers(self.options, source, Ints(), partial(self.written_by, self.var_map))
        from dpll.parallel.rounds import RemoteHelpers

        return [RemoteHelpers(self.job(), self.executor)]

    def tree_search(self, root: RootPropagator, dispatcher: TheoryDispatcher) -> Any:
        tree = super().tree_search(root, dispatcher)
        if dispatcher.proof.enabled or self.conflict_limit != UNLIMITED:
            return tree
        from dpll.parallel.cube_and_conquer import CubeAndConquer

        return CubeAndConquer(tree, self.job(), self.open_pool)

    def open_pool(self, job: SearchJob) -> Any:
        from dpll.parallel.workers import worker_pool

        return self.pools.enter_context(worker_pool(self.options.jobs, self.executor, job))
