"""The callback of a `Propagator` against PySAT's."""

from itertools import combinations
from time import perf_counter
from typing import Any

from pysat import engines
from pysat.solvers import Cadical195

import dpll
from bench.settings import Settings
from bench.tables import heading, row


class Ours(dpll.Propagator):
    calls = 0

    def propagate(self, assigned: list[int]) -> None:
        self.calls += 1


class Theirs(engines.Propagator):  # type: ignore[misc]
    calls = 0

    def propagate(self) -> list[int]:
        self.calls += 1
        return []

    def check_model(self, model: list[int]) -> bool:
        return True

    def add_clause(self) -> list[int]:
        return []

    def decide(self) -> int:
        return 0

    def on_assignment(self, lit: int, fixed: bool = False) -> None: ...
    def on_new_level(self) -> None: ...
    def on_backtrack(self, to: int) -> None: ...


def run(settings: Settings) -> None:
    """Each solve decides all of 200 observed variables, with and without a propagator that does nothing."""
    clauses, variables = [[a, b, -c] for a, b, c in combinations(range(1, 8), 3)] + [[199, 200]], range(1, 201)
    solvers: list[Any] = [dpll.Solver(clauses, search="cdcl", oracles=[]) for _ in range(2)]
    solvers += [Cadical195(bootstrap_with=clauses) for _ in range(2)]
    propagators: list[Any] = [Ours(), Theirs()]
    solvers[1].connect(propagators[0], observe=variables)
    solvers[3].connect_propagator(propagators[1])
    for variable in variables:
        solvers[3].observe(variable)

    def seconds(solver: dpll.Solver) -> float:
        started = perf_counter()
        for i in range(1000):
            solver.solve(assumptions=[1 + i % 200])
        return perf_counter() - started

    plain, connected, their_plain, their_connected = map(seconds, solvers)
    extras = 1e6 * (connected - plain), 1e6 * (their_connected - their_plain)
    heading("Microseconds that a propagator adds", "For each", "dpll", "cadical195")
    row("solve", *(f"{extra / 1000:.0f}" for extra in extras))
    row("call of `propagate`", *(f"{extra / each.calls:.2f}" for extra, each in zip(extras, propagators, strict=True)))
