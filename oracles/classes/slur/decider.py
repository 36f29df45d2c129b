"""SLUR (Schlipf, Annexstein, Franco and Swaminathan 1995): look one literal ahead, and never backtrack.

Invariant: `left[c]` counts the literals of clause c that the propagated part of the trail has not made false.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg


class Slur(Decider):
    """UNKNOWN means that it gave up. It runs after propagation at the root, which alone can refute."""

    def __init__(self, view: ResidualView) -> None:
        Decider.__init__(self, view)
        self.values = Bytes()
        self.left = Ints()
        self.head = 0  # `model` serves as the trail, and so many of its literals are propagated.

    def decide(self) -> int:
        starts = self.view.clauses.starts.data
        self.view.index()
        self.values.append_all(self.view.values)
        for clause in range(self.view.clauses.count):
            self.left.push(starts[clause + 1] - starts[clause])
        for literal in range(2, self.values.size, 2):
            if not (self.values.data[literal] or self.holds(literal + 1) or self.holds(literal)):
                return outcomes.UNKNOWN
        return outcomes.SATISFIABLE

    def holds(self, literal: int) -> int:
        """Assign a literal and propagate. On a conflict, take that back and return 0."""
        kept = self.model.size
        conflicts = 0
        self.assign(literal)
        while self.head < self.model.size and not conflicts:
            self.head += 1
            conflicts = self.shorten(neg(self.model.data[self.head - 1]), 1)
        while conflicts and self.model.size > kept:
            undone = self.model.pop()
            self.values.data[undone] = self.values.data[neg(undone)] = 0
            if self.model.size < self.head:
                self.head -= 1
                self.shorten(neg(undone), -1)
        return not conflicts

    def assign(self, literal: int) -> int:
        self.values.data[literal] = 1
        self.values.data[neg(literal)] = -1
        return self.model.push(literal)

    def shorten(self, false: int, amount: int) -> int:
        """Subtract `amount` from `left` for each clause of a literal. Returns how many of them became empty."""
        starts = self.view.occurrences.starts.data
        left = self.left.data
        conflicts = 0
        for at in range(starts[false], starts[false + 1]):
            clause = self.view.occurrences.clauses.data[at]
            left[clause] -= amount
            conflicts += left[clause] == 0
            if left[clause] == amount:
                self.assign_last(clause)
        self.ticks.add_and_poll(1 + starts[false + 1] - starts[false])
        return conflicts

    def assign_last(self, clause: int) -> int:
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            if self.values.data[self.view.clauses.literals.data[at]] == 0:
                return self.assign(self.view.clauses.literals.data[at])
        return 0
