"""CDCL on the same clauses, which tells an enumerator or a counter whether a node has any model at all.

It is given no blocking clause, so all that it learns serves every later check.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.search.cdcl.incremental import IncrementalCdcl
from oracles.runtime import outcomes
from oracles.runtime.literals import strip, var


class SatCheck:
    def __init__(self, engine: IncrementalCdcl, propagator: ClausePropagator) -> None:
        self.engine = engine
        self.propagator = propagator
        self.trail = self.engine.propagator.trail
        self.cost = 4 * self.engine.source.literals.size  # in ticks: a running average

    def has_model(self, depth: int) -> int:
        """Under the first decisions of the trail. It leaves the engine's `model`, or its core."""
        before = self.engine.ticks.total
        self.engine.assumptions.size = 0
        for level in range(depth):
            self.engine.assumptions.push(self.propagator.decision_at(level))
        outcome = self.engine.work()
        self.cost = (3 * self.cost + self.engine.ticks.total - before) >> 2
        return outcome == outcomes.SATISFIABLE

    def blamed_depth(self) -> int:
        """After an unsatisfiable check: how many of the decisions its core reaches down to."""
        depth = 0
        for i in range(self.engine.core.size):
            depth = max(depth, self.propagator.levels.data[var(self.engine.core.data[i])])
        return depth

    def agreeing(self, literal: int) -> int:
        """After a satisfiable check: the literal or its negation, whichever the model has."""
        return strip(literal) + (self.engine.model.data[strip(literal)] <= 0)

    def is_implied(self, literal: int) -> bool:
        """After a satisfiable check: whether a literal of the `trail` follows from the decisions before it."""
        return self.engine.is_implied(literal)
