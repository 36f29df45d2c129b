"""Sets phases by *descents*, which decide every variable in turn and learn nothing.

As in Kissat, a lucky descent finds the models of formulas that a fixed order of decisions satisfies, and a warm-up
gives local search a starting point that respects unit propagation.
Invariant: each descent ends on the level where it began, and changes only phases.
"""

from __future__ import annotations

from dpll.search.cdcl.decisions import Decisions
from oracles.runtime.literals import neg


class Descents:
    def __init__(self, decisions: Decisions) -> None:
        self.decisions = decisions
        self.db = self.decisions.db
        self.propagator = self.db.propagator
        self.lucky_descents = 0

    def try_lucky_phases(self) -> int:
        """Try all true and all false, forwards and backwards. A model is saved as the phases, and 1 is returned."""
        for kind in range(4):
            if self.descend(kind & 1, kind >> 1):
                self.lucky_descents += 1
                self.decisions.phases.drop_target()
                self.decisions.backtrack(0)
                return 1
            self.propagator.backtrack(0)
        return 0

    def descend(self, is_false: int, is_backwards: int) -> int:
        deadline = self.db.ticks.total + 10 * self.db.arena.size
        for i in range(self.propagator.variables):
            variable = self.propagator.variables - i if is_backwards else i + 1
            literal = 2 * variable + is_false
            if self.db.is_free(variable) and not self.holds(literal) and not self.holds(neg(literal)):
                return 0
            if self.db.ticks.total > deadline:
                return 0
        return 1

    def holds(self, literal: int) -> int:
        """Decide a literal, and undo that if it propagates to a conflict. Returns whether it stays."""
        self.propagator.decide(literal)
        if self.propagator.propagate():
            self.propagator.backtrack(self.propagator.control.size - 1)
            return 0
        return 1

    def warm_up(self, level: int) -> int:
        """Decide by the phases and propagate past conflicts, since a walk is slow to follow chains of implications."""
        self.decisions.backtrack(level)
        literal = self.decisions.choose()
        while literal:
            self.propagator.decide(literal)
            self.propagator.propagate_past_conflicts()
            literal = self.decisions.choose()
        self.decisions.backtrack(level)
        return 0
