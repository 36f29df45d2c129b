"""What an oracle writes its part of a DRAT proof with. This base class writes nothing; the solver's subclass does.

A clause is built from `push`es or given to `lemma` whole. The constants, literals 0 and 1, are simplified away, and
so are repeated literals and tautologies.
Extension variables are defined by clauses that have the new literal first, which makes them RAT.
Invariant: `temporary` holds the lines that `forget` will delete, each ended by 0. A proof that is not enabled never
changes, so all searches without a proof can share one, on any threads.
"""

from __future__ import annotations

from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.marks import Marks

TRUE = 0
FALSE = 1

# What becomes of the next clauses.
TEMPORARY = 0
KEPT = 1
DELETED = 2
EXPIRING = 3  # they are in the proof already, and become temporary


class Proof:
    def __init__(self) -> None:
        self.enabled = False
        self.mode = TEMPORARY
        self.clause = Ints()
        self.is_satisfied = False
        self.temporary = Ints()
        self.marks = Marks()

    def line(self, deletion: bool, literals: Ints, start: int, end: int) -> int:
        return 0

    def new_literal(self) -> int:
        """The positive literal of a new extension variable."""
        return 0

    def add(self, lemma: Ints) -> int:
        return self.line(False, lemma, 0, lemma.size)

    def push(self, literal: int) -> int:
        if not self.enabled:
            return 0
        self.is_satisfied |= literal == TRUE
        return self.clause.push(literal) if literal > FALSE else 0

    def push_all(self, literals: Ints) -> int:
        return self.clause.append_all(literals) if self.enabled else 0

    def drop_repeats(self) -> int:
        """The order of the literals stays, since the first one is the pivot of a RAT line."""
        literals = self.clause.data
        highest = 0
        for i in range(self.clause.size):
            highest = max(highest, literals[i])
        self.marks.clear(highest + 2)
        stamps = self.marks.stamps.data
        kept = 0
        for i in range(self.clause.size):
            literal = literals[i]
            self.is_satisfied |= stamps[neg(literal)] == self.marks.stamp
            literals[kept] = literal
            kept += stamps[literal] != self.marks.stamp
            stamps[literal] = self.marks.stamp
        self.clause.size = kept
        return 0

    def end_clause(self) -> int:
        if not self.enabled:
            return 0
        self.drop_repeats()
        if not self.is_satisfied:
            if self.mode != EXPIRING and (self.mode != DELETED or self.clause.size > 1):
                self.line(self.mode == DELETED, self.clause, 0, self.clause.size)
            if self.mode in (TEMPORARY, EXPIRING) and self.clause.size > 1:  # checkers ignore the deletion of a unit
                self.temporary.append_all(self.clause)
                self.temporary.push(0)
        self.is_satisfied = False
        self.clause.size = 0
        return 0

    def lemma(self, first: int, second: int, third: int) -> int:
        self.push(first)
        self.push(second)
        self.push(third)
        return self.end_clause()

    def lemma_by_cases(self, first: int, second: int, third: int, case: int) -> int:
        """For a clause that follows by unit propagation once `case` is assumed, and also once its negation is."""
        if not self.enabled:
            return 0
        mode = self.mode
        self.mode = TEMPORARY
        self.push(case)
        self.lemma(first, second, third)
        self.mode = mode
        return self.lemma(first, second, third)

    def forget(self, mark: int) -> int:
        """Delete the temporary lines that were added since `temporary` had this size."""
        if not self.enabled:
            return 0
        start = mark
        for end in range(mark, self.temporary.size):
            if not self.temporary.data[end]:
                self.line(True, self.temporary, start, end)
                start = end + 1
        self.temporary.size = mark
        return 0

    def conjunction(self, one: int, other: int) -> int:
        if one == FALSE or other == TRUE:
            return one
        if other == FALSE or one == TRUE:
            return other
        output = self.new_literal()
        self.lemma(output, neg(one), neg(other))
        self.lemma(neg(output), one, FALSE)
        self.lemma(neg(output), other, FALSE)
        return output

    def disjunction(self, one: int, other: int) -> int:
        return neg(self.conjunction(neg(one), neg(other)))

    def if_then_else(self, condition: int, then: int, otherwise: int) -> int:
        if then == otherwise:
            return then
        output = self.new_literal()
        self.lemma(output, neg(condition), neg(then))
        self.lemma(output, condition, neg(otherwise))
        self.lemma(neg(output), neg(condition), then)
        self.lemma(neg(output), condition, otherwise)
        return output
