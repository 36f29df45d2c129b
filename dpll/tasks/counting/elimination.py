"""Bounded variable elimination of the existential variables, before their formula is counted.

Invariant: the clauses that come out have the same models on the projected variables.
"""

from __future__ import annotations

from dpll.search.cdcl.incremental import IncrementalCdcl
from oracles.runtime.arrays import Bytes
from oracles.runtime.ticks import NoGilTask

LEAST_ROUNDS = 6
THINNING = 15_000_000  # The ticks for vivification in each round.
EFFORT = 300  # A round gets this many ticks for each literal, of which each technique takes its share.


class ProjectedElimination(NoGilTask):
    """`run` leaves the result in `clauses`. Those belong to the engine, which cannot be used afterwards."""

    def __init__(self, engine: IncrementalCdcl, is_projected: Bytes, extra_clauses: int) -> None:
        self.engine = engine
        self.ticks = self.engine.ticks
        self.db = self.engine.db
        self.is_projected = is_projected
        self.clauses = self.db.irredundant
        self.rounds = max(LEAST_ROUNDS, extra_clauses.bit_length() + 2)  # The bound on added clauses doubles in each.
        self.is_thorough = extra_clauses > 0  # Whether to merge equivalent literals and to vivify as well.

    def work(self) -> int:
        if not self.is_thorough:
            self.engine.simplifier.skip_merging()
        for variable in range(1, self.is_projected.size):
            if self.is_projected.data[variable]:
                self.engine.assumptions.push(2 * variable)
        self.engine.catch_up()
        for _ in range(self.rounds):
            size = self.db.arena.size
            self.engine.simplify(EFFORT * self.engine.source.literals.size)
            if self.is_thorough and not self.db.refuted:
                self.engine.simplifier.thin_out(THINNING)
            if not self.engine.simplifier.elimination.has_work() or (
                self.db.arena.size >= size and not self.is_thorough
            ):
                break
        self.db.copy_irredundant()
        for i in range(self.db.propagator.trail.size):
            self.clauses.literals.push(self.db.propagator.trail.data[i])
            self.clauses.close()
        return self.clauses.close() if self.db.refuted else 0
