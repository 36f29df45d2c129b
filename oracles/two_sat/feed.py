"""Feeds a stream with the user's clauses: checks them, and numbers their variables.

Invariant: a call adds all its clauses or none, and no other call runs while it pauses.
"""

from __future__ import annotations

from oracles.core import intake
from oracles.core.clauses import Clauses
from oracles.core.errors import NotInClass
from oracles.core.numbering import Numbering
from oracles.core.slices import Meter
from oracles.two_sat.stream import Stream

SLACK = 1 << 18  # so many variables may keep their numbers even in a short stream
MOST_CLAUSES = 1_000_000_000


class Feed:
    def __init__(self, meter: Meter) -> None:
        self.stream = Stream(meter)
        self.numbering = Numbering(0)
        self.variables = 0
        self.is_busy = False
        self.stream.grow(0)

    def require_room(self, clauses: int) -> None:
        if self.is_busy:
            raise RuntimeError("the stream is busy with another call")
        if self.stream.count + clauses > MOST_CLAUSES:
            raise ValueError(f"a stream can hold at most {MOST_CLAUSES:,} clauses")

    def code(self, literal: int, coming: int) -> int:
        if abs(literal) <= self.numbering.direct:
            return 2 * abs(literal) + (literal < 0)
        self.variables = max(self.variables, abs(literal))
        if abs(literal) <= 2 * (self.stream.count + coming) + SLACK:
            self.numbering.keep_up_to(abs(literal))
        return self.numbering.enter(literal)

    def add(self, a: object, b: object) -> bool:
        one = intake.checked_literal(a, 2147483647)
        other = intake.checked_literal(b, 2147483647)
        self.require_room(1)
        one = self.code(one, 1)
        other = self.code(other, 1)
        if 2 * self.numbering.count >= self.stream.values.size:
            self.stream.grow(self.numbering.count)
        self.stream.add(one, other)
        return self.stream.contradicting < 0

    def add_clauses(self, clauses: Clauses) -> bool:
        """It takes over clauses of DIMACS literals."""
        self.require_room(clauses.count)
        if clauses.longest > 2 or clauses.shortest == 0:
            position = [0 < len(clauses.clause(i)) <= 2 for i in range(clauses.count)].index(False)
            raise NotInClass(f"clause {position} does not have one or two literals")
        before = self.stream.count
        self.is_busy = True
        try:
            for at in range(clauses.literals.size):
                clauses.literals.data[at] = self.code(clauses.literals.data[at], clauses.count)
                self.stream.meter.tick(1)
            clauses.variables = self.numbering.count
            self.stream.add_all(clauses)
        except BaseException:
            self.stream.cut(before)
            raise
        finally:
            self.is_busy = False
        return self.stream.contradicting < 0
