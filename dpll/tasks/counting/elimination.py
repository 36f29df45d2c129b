"""Bounded variable elimination of the existential variables, before their formula is counted.

Invariant: the clauses that come out have the same models on the projected variables.
"""

from __future__ import annotations

from dpll.search.cdcl.incremental import IncrementalCdcl
from oracles.runtime.arrays import Bytes
from oracles.runtime.ticks import NoGilTask

MOST_ROUNDS = 6
EFFORT = 300  # A round gets this many ticks for each literal, of which each technique takes its share.


class ProjectedElimination(NoGilTask):
    """`run` leaves the result in `clauses`. Those belong to the engine, which cannot be used afterwards."""

    def __init__(self, engine: IncrementalCdcl, is_projected: Bytes, sweeps: bool) -> None:
        self.engine = engine
        self.ticks = self.engine.ticks
        self.db = self.engine.db
        self.is_projected = is_projected
        self.clauses = self.db.irredundant
        self.sweeps = sweeps  # It says whether to look for equivalent literals and merge them as well.

    def work(self) -> int:
        if not self.sweeps:
            self.engine.simplifier.skip_merging()
        for variable in range(1, self.is_projected.size):
            if self.is_projected.data[variable]:
                self.engine.assumptions.push(2 * variable)
        self.engine.catch_up()
        for _ in range(MOST_ROUNDS):
            size = self.db.arena.size
            self.engine.simplify(EFFORT * self.engine.source.literals.size)
            if self.db.arena.size >= size:
                break
        self.db.copy_irredundant()
        for i in range(self.db.propagator.trail.size):
            self.clauses.literals.push(self.db.propagator.trail.data[i])
            self.clauses.close()
        return self.clauses.close() if self.db.refuted else 0
