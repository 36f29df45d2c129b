"""Follows false literals back through their reasons, as MiniSat's analyzeFinal does.

Invariant: after `trace`, the `frontier` is a clause that is false now and follows from the start by resolution.
"""

from __future__ import annotations

from dpll.core import reasons
from dpll.core.propagator import ClausePropagator
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var


class ReasonCone:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.propagator = propagator
        self.reached = Ints()  # False literals, none of which is of level 0.
        self.frontier = Ints()
        self.seen = Bytes()

    def begin(self) -> int:
        for i in range(self.reached.size):
            self.seen.data[var(self.reached.data[i])] = 0
        self.reached.size = 0
        self.frontier.size = 0
        return self.seen.resize(self.propagator.variables + 1)

    def reach(self, false: int) -> int:
        if not self.seen.data[var(false)] and self.propagator.levels.data[var(false)]:
            self.reached.push(false)
            self.seen.data[var(false)] = 1
        return 0

    def reach_all(self, reason: int) -> int:
        for i in range(reasons.size_of(self.propagator.arena, reason)):
            self.reach(reasons.literal_at(self.propagator.arena, reason, i))
        return 0

    def trace(self, floor: int) -> int:
        """Stop at decisions, and at every literal of level `floor` or below."""
        done = 0
        while done < self.reached.size:
            false = self.reached.data[done]
            done += 1
            if self.propagator.is_decision(var(false)) or self.propagator.levels.data[var(false)] <= floor:
                self.frontier.push(false)
            else:
                self.reach_all(self.propagator.reason_of(var(false)))
        self.propagator.ticks.add(3 * done)
        return 0

    def trace_conflict(self, conflict: int, floor: int) -> int:
        self.begin()
        self.reach_all(conflict)
        return self.trace(floor)

    def trace_literal(self, false: int) -> int:
        self.begin()
        self.reach(false)
        return self.trace(0)
