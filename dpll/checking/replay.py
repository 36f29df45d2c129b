"""Unit propagation for the checkers. It has a counter in every clause that is not binary, and shares no solver code.

Variable v has the literals 2v and 2v + 1. The caller must assume the literal of each unit clause itself.
Invariant: `values` is 1 for the literals on the trail, -1 for their negations, and 0 for the others.
"""

from __future__ import annotations

from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


class Replay:
    def __init__(self, clauses: Iterable[list[int]], variables: int, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = Vectors()
        self.occurring = Vectors()
        self.counted = Vectors()  # For each literal, these are its clauses that are not binary.
        self.partners = Vectors()  # For each literal, these are the other literals of its binary clauses.
        self.values = Bytes()
        self.trail = Ints()
        self.head = 0  # The counters reflect this much of the trail.
        self.places = Ints()  # Each true literal has its place in the trail.
        self.lowest = 0  # The trail has not been shorter than this since the last `take_lowest`.
        self.not_false = Ints()  # Each clause counts its literals that are not false. A binary one stays at 2.
        self.values.zero(2 * variables + 2)
        self.places.zero(2 * variables + 2)
        self.occurring.extend_to(2 * variables + 2)
        self.counted.extend_to(2 * variables + 2)
        self.partners.extend_to(2 * variables + 2)
        for position, clause in enumerate(clauses):
            self.clauses.extend_to(position + 1)
            self.not_false.push(len(clause))
            for literal in clause:
                self.clauses.push(position, literal)
                self.occurring.push(literal, position)
                if len(clause) == 2:
                    self.partners.push(literal, clause[0] ^ clause[1] ^ literal)
                else:
                    self.counted.push(literal, position)

    def assume(self, literal: int) -> int:
        """Make a literal true and propagate. Return 0 on a conflict."""
        is_consistent = self.set(literal)
        while is_consistent and self.head < self.trail.size:
            false = neg(self.trail.data[self.head])
            self.head += 1
            for i in range(self.partners.rows[false].size):
                is_consistent &= self.set(self.partners.rows[false].data[i])
            for i in range(self.counted.rows[false].size):
                clause = self.counted.rows[false].data[i]
                self.not_false.data[clause] = self.not_false.data[clause] - 1
                if self.not_false.data[clause] < 2 and not self.set(self.forced_by(clause)):
                    is_consistent = 0
            self.ticks.add_and_poll(1 + self.occurring.rows[false].size)
        return is_consistent

    def set(self, literal: int) -> int:
        """Make a literal true, or return 0 if it is false. Literal 0 means that there is nothing to set."""
        if literal and not self.values.data[literal]:
            self.values.data[literal] = 1
            self.values.data[neg(literal)] = -1
            self.places.data[literal] = self.trail.size
            self.trail.push(literal)
        return self.values.data[literal] >= 0

    def forced_by(self, clause: int) -> int:
        """Return the literal that a clause forces, which is a false one if all are false, or 0 if it forces none."""
        literals = self.clauses.rows[clause].data
        last = 0
        self.ticks.add(self.clauses.rows[clause].size)
        for i in range(self.clauses.rows[clause].size):
            value = self.values.data[literals[i]]
            if value > 0 or (value == 0 and last):
                return 0
            if value == 0:
                last = literals[i]
        return last or literals[0]

    def take_lowest(self) -> int:
        lowest = self.lowest
        self.lowest = self.trail.size
        return lowest

    def undo(self, size: int) -> None:
        self.lowest = min(self.lowest, size)
        while self.trail.size > size:
            literal = self.trail.pop()
            self.values.data[literal] = 0
            self.values.data[neg(literal)] = 0
            if self.trail.size < self.head:
                self.head = self.trail.size
                for i in range(self.counted.rows[neg(literal)].size):
                    clause = self.counted.rows[neg(literal)].data[i]
                    self.not_false.data[clause] = self.not_false.data[clause] + 1
