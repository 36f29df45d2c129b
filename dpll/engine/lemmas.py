"""Reads the oracles' lemmas one at a time, in the form in which a search attaches them.

Invariant: `clause` has no repeated literal and none that is false at the root. Its unassigned literals come first, and
then the false one of the highest level.
"""

from __future__ import annotations

from dpll.engine.dispatch import OracleDispatcher
from dpll.engine.propagator import Propagator
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import var
from oracles.runtime.marks import Marks

UNASSIGNED = 2147483647


class LemmaReader:
    def __init__(self, dispatcher: OracleDispatcher, propagator: Propagator) -> None:
        self.dispatcher = dispatcher
        self.propagator = propagator
        self.clause = Ints()
        self.marks = Marks()
        self.cursor = 0
        self.dispatcher.wants_lemmas = True

    def rewind(self) -> None:
        self.cursor = 0

    def read(self) -> int:
        """Take the next lemma that is not satisfied, and add it to the proof; 0 if there is none."""
        while self.cursor < self.dispatcher.lemmas.size:
            if self.copy_next():
                for place in range(min(2, self.clause.size)):
                    self.move_highest_to(place)
                self.dispatcher.proof.add(self.clause)
                return 1
        return 0

    def finish(self) -> int:
        """Delete the lines of the proof that only led up to these lemmas."""
        return self.dispatcher.oracle_proof.forget(0)

    def copy_next(self) -> int:
        lemmas = self.dispatcher.lemmas.data
        values = self.propagator.values.data
        self.marks.clear(self.propagator.values.size)
        self.clause.size = 0
        is_satisfied = False
        while lemmas[self.cursor]:
            literal = lemmas[self.cursor]
            self.cursor += 1
            is_satisfied = is_satisfied or values[literal] > 0
            if self.level_of(literal) and self.marks.stamps.data[literal] != self.marks.stamp:
                self.marks.stamps.data[literal] = self.marks.stamp
                self.clause.push(literal)
        self.cursor += 1
        self.propagator.ticks.add(self.clause.size)
        return not is_satisfied

    def level_of(self, literal: int) -> int:
        return self.propagator.levels.data[var(literal)] if self.propagator.values.data[literal] else UNASSIGNED

    def level_at(self, place: int) -> int:
        """The level of the first or second literal; 0 if there is none."""
        return self.level_of(self.clause.data[place]) if place < self.clause.size else 0

    def move_highest_to(self, place: int) -> None:
        clause = self.clause.data
        best = place
        for i in range(place + 1, self.clause.size):
            if self.level_of(clause[i]) > self.level_of(clause[best]):
                best = i
        clause[place], clause[best] = clause[best], clause[place]
