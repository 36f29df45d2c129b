"""Uses CDCL on the same clauses to tell an enumerator or a counter whether a node of its tree has any model at all.

The engine never gets a blocking clause, so everything that it learns stays valid for later checks.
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
        self.cost = 4 * self.engine.source.literals.size  # This is a running average of the ticks of one check.

    def has_model(self, depth: int) -> int:
        """Solve under the first `depth` decisions of the caller. The engine keeps the model or the core."""
        before = self.engine.ticks.total
        self.engine.assumptions.size = 0
        for level in range(depth):
            self.engine.assumptions.push(self.propagator.decision_at(level))
        outcome = self.engine.work()
        self.cost = (3 * self.cost + self.engine.ticks.total - before) >> 2
        return outcome == outcomes.SATISFIABLE

    def core_depth(self) -> int:
        """After an unsatisfiable check, return the highest decision level that occurs in its core."""
        depth = 0
        for i in range(self.engine.core.size):
            depth = max(depth, self.propagator.levels.data[var(self.engine.core.data[i])])
        return depth

    def agreeing(self, literal: int) -> int:
        """After a satisfiable check, return the literal or its negation, whichever is true in the model."""
        return strip(literal) + (self.engine.model.data[strip(literal)] <= 0)

    def is_implied(self, literal: int) -> bool:
        """After a satisfiable check, tell whether a literal of `trail` follows from the decisions before it."""
        return self.engine.is_implied(literal)
