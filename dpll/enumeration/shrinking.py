"""Eliminates hidden variables where that adds no clause, before their formula is counted.

Invariant: the clauses that come out have the same models on the shown variables.
"""

from __future__ import annotations

from dpll.search.cdcl.engine import Engine
from oracles.core.arrays import Bytes
from oracles.core.slices import Sliced

MOST_ROUNDS = 6
EFFORT = 300  # steps of a round for each literal, before the shares of the tuning


class Shrinking(Sliced):
    """`run` leaves the `clauses`. They are the engine's own, so it is of no further use."""

    def __init__(self, engine: Engine, is_shown: Bytes) -> None:
        self.engine = engine
        self.meter = self.engine.meter
        self.store = self.engine.store
        self.is_shown = is_shown
        self.clauses = self.store.problem

    def work(self) -> int:
        for variable in range(1, self.is_shown.size):
            if self.is_shown.data[variable]:
                self.engine.assumptions.push(2 * variable)
        self.engine.catch_up()
        for _ in range(MOST_ROUNDS):
            size = self.store.arena.size
            self.store.propagate_root()
            if not self.store.refuted:
                self.engine.learning.simplifier.simplify(EFFORT * self.engine.source.literals.size)
            if self.store.arena.size >= size:
                break
        self.store.copy_problem()
        for i in range(self.store.propagator.trail.size):
            self.clauses.literals.push(self.store.propagator.trail.data[i])
            self.clauses.close()
        return self.clauses.close() if self.store.refuted else 0
