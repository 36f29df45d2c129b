"""Builds the lines of a proof, and hands them to a chain of tracers. The searches and the oracles both write here.

A line is built literal by literal with `push`, or given whole to `add` or `derive`. The constants, which are the
literals 0 and 1, are simplified away, and so are repeated literals and tautologies. An extension variable is defined by
lines that have the new literal first, which makes them RAT.
Invariant: `temporary` holds the lines that `forget` will delete, each ended by 0. A proof that is not enabled never
changes, so all searches without a proof can share `NO_PROOF`, on any threads.
"""

from __future__ import annotations

from oracles.cnf.var_map import VarMap
from oracles.protocol.justification import Justification
from oracles.protocol.tracer import Tracer
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg

TRUE = 0
FALSE = 1

# The mode says what becomes of the next lines.
TEMPORARY = 0
KEPT = 1
DELETED = 2
EXPIRING = 3  # They are in the proof already, and now become temporary.


class Proof:
    def __init__(self, tracer: Tracer | None, variables: VarMap, justification: Justification) -> None:
        """The `justification` is enabled exactly if the first tracer is a checker."""
        self.enabled = tracer is not None
        self.tracer = Tracer(None) if tracer is None else tracer
        self.variables = variables
        self.justification = justification
        self.keeps_irredundant = False
        self.mode = TEMPORARY
        self.clause = Ints()
        self.is_satisfied = False
        self.temporary = Ints()
        self.marks = Marks()

    def for_oracles(self) -> Proof:
        """Where the oracles write. A checker takes their justifications instead of their far longer lines."""
        return Proof(self.tracer.next, self.variables, self.justification) if self.justification.enabled else self

    def disable(self) -> None:
        """For a search that lists models, whose own steps are no inferences. The oracles' lemmas are still checked."""
        self.enabled = False

    def keep_irredundant(self) -> None:
        """Stop deleting irredundant clauses, since later lines may rest on some that the search has replaced."""
        if self.enabled:
            self.keeps_irredundant = True

    def set_mode(self, mode: int) -> None:
        self.mode = mode

    def line(self, deletion: bool, literals: Ints, start: int, end: int) -> int:
        return self.tracer.line(deletion, literals, start, end) if self.enabled else 0

    def add(self, clause: Ints) -> int:
        return self.line(False, clause, 0, clause.size)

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
        kept = 0
        for i in range(self.clause.size):
            literal = literals[i]
            self.is_satisfied |= self.marks.contains(neg(literal))
            literals[kept] = literal
            kept += self.marks.add(literal)
        self.clause.size = kept
        return 0

    def end_clause(self) -> int:
        if not self.enabled:
            return 0
        self.drop_repeats()
        if not self.is_satisfied:
            if self.mode != EXPIRING and (self.mode != DELETED or self.clause.size > 1):
                self.line(self.mode == DELETED, self.clause, 0, self.clause.size)
            if self.mode in (TEMPORARY, EXPIRING) and self.clause.size > 1:  # Checkers ignore a unit's deletion.
                self.temporary.append_all(self.clause)
                self.temporary.push(0)
        self.is_satisfied = False
        self.clause.size = 0
        return 0

    def derive(self, first: int, second: int, third: int) -> int:
        self.push(first)
        self.push(second)
        self.push(third)
        return self.end_clause()

    def derive_by_cases(self, first: int, second: int, third: int, case: int) -> int:
        """For a clause that follows by unit propagation once `case` is assumed, and also once its negation is."""
        if not self.enabled:
            return 0
        mode = self.mode
        self.mode = TEMPORARY
        self.push(case)
        self.derive(first, second, third)
        self.mode = mode
        return self.derive(first, second, third)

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

    def keep(self, mark: int) -> None:
        """Make the lines permanent that were added since `temporary` had this size."""
        self.temporary.size = mark

    def conjunction(self, one: int, other: int) -> int:
        if one == FALSE or other == TRUE:
            return one
        if other == FALSE or one == TRUE:
            return other
        output = self.variables.extension()
        self.derive(output, neg(one), neg(other))
        self.derive(neg(output), one, FALSE)
        self.derive(neg(output), other, FALSE)
        return output

    def disjunction(self, one: int, other: int) -> int:
        return neg(self.conjunction(neg(one), neg(other)))

    def if_then_else(self, condition: int, then: int, otherwise: int) -> int:
        if then == otherwise:
            return then
        output = self.variables.extension()
        self.derive(output, neg(condition), neg(then))
        self.derive(output, condition, neg(otherwise))
        self.derive(neg(output), neg(condition), then)
        self.derive(neg(output), condition, otherwise)
        return output


NO_PROOF = Proof(None, VarMap(0), Justification())
