"""A learning search on the same clauses, which a chronological one can ask whether a node has any model at all.

Invariant: it is given no blocking clause, so all that it learns serves every later question.
"""

from __future__ import annotations

from dpll.search.cdcl.engine import Engine
from dpll.search.propagator import Propagator
from oracles.core import outcomes


class Consultant:
    def __init__(self, engine: Engine, propagator: Propagator) -> None:
        self.engine = engine
        self.propagator = propagator
        self.trail = self.engine.store.propagator.trail
        self.engine.conflict_limit = 1 << 62
        self.cost = 4 * self.engine.source.literals.size  # in steps: a running average

    def has_model(self, depth: int) -> int:
        """Under the first decisions of the trail. It leaves the engine's `model`, or its core."""
        before = self.engine.meter.steps
        self.engine.assumptions.size = 0
        for level in range(depth):
            self.engine.assumptions.push(self.propagator.trail.data[self.propagator.control.data[level]])
        outcome = self.engine.work()
        self.cost = (3 * self.cost + self.engine.meter.steps - before) >> 2
        return outcome == outcomes.SATISFIABLE

    def blamed_depth(self) -> int:
        """After a "no": how many of the decisions suffice for it."""
        depth = 0
        for i in range(self.engine.learning.core.size):
            depth = max(depth, self.propagator.levels.data[self.engine.learning.core.data[i] >> 1])
        return depth

    def agreeing(self, literal: int) -> int:
        """After a "yes": the literal or its negation, whichever the model has."""
        return (literal & -2) + (self.engine.model.data[literal & -2] <= 0)

    def has_inferred(self, literal: int) -> bool:
        """After a "yes": whether a literal of the `trail` follows from the decisions before it."""
        if self.engine.store.propagator.levels.data[literal >> 1] == 0:
            return True
        return self.engine.store.propagator.reasons.data[literal >> 1] != 0
