"""A clause that arrives in the middle of a search, put into the form in which any search can attach it.

Such a clause is an oracle's lemma, or a clause from a user's propagator.
Invariant: `literals` has no repeated literal and none that is false at the root. After `order`, the two that are best
to watch come first: those that are not false, and then the false ones of the highest levels.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.propagator import ClausePropagator
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import var

NO_LEVEL = 2147483647


class IncomingClause:
    def __init__(self, dispatcher: TheoryDispatcher, propagator: ClausePropagator) -> None:
        self.dispatcher = dispatcher
        self.propagator = propagator
        self.literals = Ints()
        self.marks = Marks()
        self.cursor = 0  # The start of the dispatcher's next lemma.
        self.dispatcher.want_lemmas()

    def read(self, source: Ints, start: int, end: int) -> int:
        """Take `source[start:end]`. Returns the lowest level of a true literal, or NO_LEVEL."""
        values = self.propagator.values.data
        self.marks.clear(self.propagator.values.size)
        self.literals.size = 0
        satisfied_at = NO_LEVEL
        for at in range(start, end):
            literal = source.data[at]
            level = self.propagator.levels.data[var(literal)] if values[literal] else NO_LEVEL
            satisfied_at = min(satisfied_at, level if values[literal] > 0 else NO_LEVEL)
            if level and self.marks.add(literal):
                self.literals.push(literal)
        self.propagator.ticks.add(self.literals.size)
        return satisfied_at

    def order(self) -> None:
        literals = self.literals.data
        for place in range(min(2, self.literals.size)):
            best = place
            for i in range(place + 1, self.literals.size):
                if self.false_at(i) > self.false_at(best):
                    best = i
            literals[place], literals[best] = literals[best], literals[place]

    def false_at(self, place: int) -> int:
        """The level at which the literal in this place is false, or NO_LEVEL. A missing one is false at the root."""
        if place >= self.literals.size:
            return 0
        literal = self.literals.data[place]
        return self.propagator.levels.data[var(literal)] if self.propagator.values.data[literal] < 0 else NO_LEVEL

    def begin_lemmas(self) -> None:
        self.cursor = 0

    def next_lemma(self) -> int:
        """Take the dispatcher's next lemma that is not satisfied, and add it to the proof. Returns 0 at the end."""
        while self.cursor < self.dispatcher.lemmas.size:
            start = self.cursor
            while self.dispatcher.lemmas.data[self.cursor]:
                self.cursor += 1
            self.cursor += 1
            if self.read(self.dispatcher.lemmas, start, self.cursor - 1) == NO_LEVEL:
                self.order()
                self.dispatcher.proof.add(self.literals)
                return 1
        return 0

    def end_lemmas(self) -> int:
        """Delete the lines of the proof that only led up to these lemmas."""
        return self.dispatcher.oracle_proof.forget(0)
