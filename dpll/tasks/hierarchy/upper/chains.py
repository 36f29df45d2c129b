"""Covers the variables by paths of the binary implication graph, the longest first.

In the list x1 … xm along a path, each literal implies the next. So every branch of that group assigns all of them,
as the thresholds of one integer in an order encoding are assigned by its value.
Invariant: in `order`, a literal comes after all that it implies, except along the edges that close a cycle.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, var


class Chains:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.propagator = propagator
        self.watches = self.propagator.watches
        self.ticks = self.propagator.ticks
        self.literal_count = self.propagator.values.size
        self.order = Ints()
        self.stack = Ints()  # It holds pairs of a literal and a place in the watches of its negation.
        self.marks = Marks()
        self.is_covered = Bytes()
        self.gains = Ints()  # For each literal: the most variables not yet covered on a path from it,
        self.successors = Ints()  # and the next literal of that path, or 0.

    def start(self) -> int:
        self.is_covered.zero(self.literal_count >> 1)
        self.successors.zero(self.literal_count)
        self.marks.clear(self.literal_count)
        for literal in range(2, self.literal_count):
            self.enter(literal)
            while self.stack.size:
                self.advance()
        return 0

    def enter(self, literal: int) -> int:
        if self.marks.add(literal):
            self.stack.push(literal)
            self.stack.push(0)
        return 0

    def advance(self) -> int:
        at = self.stack.pop()
        false = neg(self.stack.data[self.stack.size - 1])
        self.ticks.add_and_poll(2)
        if at == self.watches.rows[false].size:
            return self.order.push(self.stack.pop())
        self.stack.push(at + 2)
        watches = self.watches.rows[false].data
        return self.enter(watches[at]) if watches[at + 1] < 0 else 0

    def cover(self, variables: Ints) -> None:
        for i in range(variables.size):
            self.is_covered.data[variables.data[i]] = 1

    def longest(self, literals: Ints) -> int:
        """Put the path with the most variables that are not yet covered into `literals`, and return their number."""
        self.gains.zero(self.literal_count)
        best = 0
        for i in range(self.order.size):
            self.extend(self.order.data[i])
            best = self.order.data[i] if self.gains.data[self.order.data[i]] > self.gains.data[best] else best
        literals.size = gain = 0
        self.marks.clear(self.literal_count)
        while best:
            if self.marks.add(var(best)):
                literals.push(best)
                gain += not self.is_covered.data[var(best)]
                self.is_covered.data[var(best)] = 1
            best = self.successors.data[best]
        return gain

    def extend(self, literal: int) -> int:
        """A literal that comes later in the order still has the gain 0, so no path runs in a cycle."""
        gains = self.gains.data
        watches = self.watches.rows[neg(literal)].data
        successor = 0
        for at in range(0, self.watches.rows[neg(literal)].size, 2):
            if watches[at + 1] < 0 and gains[watches[at]] > gains[successor]:
                successor = watches[at]
        self.successors.data[literal] = successor
        gains[literal] = gains[successor] + (not self.is_covered.data[var(literal)])
        return self.ticks.add_and_poll(1 + (self.watches.rows[neg(literal)].size >> 2))
