"""`dpll solve` on an iCNF file: one `Solver` takes the clauses as they come, and answers each call in turn.

Invariant: at each call the solver has exactly the clauses above it.
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from time import perf_counter
from typing import TYPE_CHECKING

from dpll.incremental.solver import Solver, session_of
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, cnf_of
from oracles.types.result import Result, Stats, new_result

if TYPE_CHECKING:
    from dpll.formats.incremental import Calls


def answers(
    formula: Formula, calls: Calls, always: list[int], options: Namespace, limits: Limits
) -> Iterator[tuple[Result, int, list[int]]]:
    """Yield each result with its number of clauses and its assumptions. The time limit or Ctrl-C ends the calls."""
    solver = Solver(
        search=options.search, oracles=options.oracles, seed=options.seed, check=options.check, jobs=options.jobs
    )
    flat = memoryview(cnf_of(formula).flat().tobytes()).cast("i")
    starts = memoryview(cnf_of(formula).original.starts.tobytes()).cast("i")
    added = 0
    for count, own, _ in calls:
        end, assumptions = starts[count] + count, always + own
        seconds = None if limits.deadline is None else max(limits.deadline - perf_counter(), 0)
        try:
            solver.add_clauses(flat[added:end])
            limited = Limits(seconds, limits.report)
            result = session_of(solver).checked_solve(assumptions, limited, options.conflict_limit)
        except KeyboardInterrupt:
            limits.interrupt()
            result = new_result(Stats({}))
        added = end
        yield result, count, assumptions
        if result.satisfiable is None and limits.is_over():
            return
