"""Runs one solver on one formula in a child process, and takes the CPU time of solving alone.

A peer's clock starts after its clauses are added. Ours starts from a Formula, so it includes loading the search.

Invariant: an answer is returned only if its model satisfies the formula, and it agrees with the known one.
"""

import multiprocessing
import re
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import numpy as np

import dpll
from bench import cnf

# It returns the answer, a function for the model, and the conflicts.
Solve = Callable[[], tuple[bool | None, Callable[[], list[int] | None], int]]
Entrant = Callable[[cnf.Flat], Solve]


@dataclass(frozen=True)
class Outcome:
    satisfiable: bool | None
    seconds: float  # Without an answer, this is the limit.
    megabytes: float  # The interpreter and the input are not counted.
    conflicts: int  # They are counted only for our own solver.


def ours(**options: Any) -> Entrant:
    dpll.solve(product((1, -1), (2, -2), (3, -3)), oracles=[])  # Do the lazy imports before any run is timed.

    def load(flat: cnf.Flat) -> Solve:
        formula = dpll.Formula(cnf.as_buffer(flat))

        def solve() -> tuple[bool | None, Callable[[], list[int] | None], int]:
            result = dpll.solve(formula, **options)
            return result.satisfiable, lambda: result.model, result.stats.conflicts

        return solve

    return load


def peer(name: str, conflict_limit: int | None = None) -> Entrant:
    """One of PySAT's back ends, by the name of its class."""
    from pysat import solvers

    def load(flat: cnf.Flat) -> Solve:
        solver = getattr(solvers, name)()
        start = 0
        for end in np.flatnonzero(flat == 0):
            solver.add_clause(flat[start:end].tolist())
            start = int(end) + 1
        if conflict_limit is None:
            return lambda: (solver.solve(), solver.get_model, 0)
        solver.conf_budget(conflict_limit)
        return lambda: (solver.solve_limited(), solver.get_model, 0)

    return load


def kilobytes(field: str) -> int:
    status = Path("/proc/self/status")
    return int(re.findall(rf"{field}:\s*(\d+)", status.read_text())[0]) if status.exists() else 0


def in_child(entrant: Entrant, flat: cnf.Flat, limit: float, pipe: Connection) -> None:
    before = kilobytes("VmRSS")
    solve = entrant(flat)
    signal.setitimer(signal.ITIMER_PROF, limit)  # The timer's signal ends the process.
    started = time.process_time()
    satisfiable, model, conflicts = solve()
    seconds = time.process_time() - started
    signal.setitimer(signal.ITIMER_PROF, 0)
    megabytes = (kilobytes("VmHWM") - before) / 1000
    if satisfiable:
        cnf.require_right(model(), flat, True)
    pipe.send(Outcome(satisfiable, seconds, megabytes, conflicts))


def outcome_of(entrant: Entrant, flat: cnf.Flat, limit: float, expected: bool | None = None) -> Outcome:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=in_child, args=(entrant, flat, limit, sender))
    child.start()
    child.join()
    if child.exitcode not in (0, -signal.SIGPROF):
        raise SystemExit(f"a solver failed with status {child.exitcode}")
    outcome: Outcome = Outcome(None, limit, 0, 0) if child.exitcode else receiver.recv()
    if len({outcome.satisfiable, expected} - {None}) > 1:
        raise SystemExit(f"a solver answered {outcome.satisfiable}, against another's or the known answer")
    return outcome


def outcomes_of(
    entrants: dict[str, Entrant], flat: cnf.Flat, limit: float, expected: bool | None
) -> dict[str, Outcome]:
    outcomes = {}
    for name, entrant in entrants.items():
        outcomes[name] = outcome_of(entrant, flat, limit, expected)
        expected = outcomes[name].satisfiable if expected is None else expected
    return outcomes


def shown(outcome: Outcome) -> str:
    return "-" if outcome.satisfiable is None else f"{outcome.seconds:.3f}"
