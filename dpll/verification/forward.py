"""Checks the steps of a running search as they are made, against the clauses that the user gave.

A clause of the search must follow by unit propagation (RUP). An oracle's lemma can need more, and is proved in a
*scope*: its negation is assumed, and steps follow until there is a conflict. A step there is a clause that is RUP, a
clause that is RAT on a variable of the scope's own, or a parity constraint. All of that is dropped when the scope ends.

A clause of a frame is held with the negation of the frame's selector, which becomes true when the frame is popped. So a
step that rests on such a clause passes only if it names that selector.
Invariant: outside a scope, each clause held and each literal of the trail follows from the user's clauses.
"""

from __future__ import annotations

from dpll.verification import fields
from dpll.verification.propagation import CheckerPropagation
from dpll.verification.table import ClauseTable
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

NO_SCOPE = -1
LEAST_GARBAGE = 1 << 12  # Words of deleted clauses that are never worth a compaction.


class ForwardCheck:
    """It reads `source` and `frames`, which the solver goes on changing. All literals are internal ones."""

    def __init__(self, source: Clauses, frames: Ints, ticks: Ticks) -> None:
        self.source = source
        self.frames = frames  # Pairs: the first clause of a frame, and its selector.
        self.ticks = ticks
        self.table = ClauseTable()
        self.arena = self.table.arena
        self.propagation = CheckerPropagation(self.table, ticks)
        self.propagation.assign(0, 0)  # Literal 0 is the constant true, which stands for a tautology.
        self.propagation.propagate()
        self.loaded = 0  # The number of the source's clauses that are held.
        self.has_conflict = False  # Whether the trail, with the scope's assumptions if there is one, is refuted.
        self.root = NO_SCOPE  # The size of the trail when the scope began.
        self.scope_start = 0  # The first reference of a clause of the scope.
        self.scope_variables = 0
        self.occurrences = Vectors()  # The clauses of each literal of the scope's own variables.
        self.is_in_sum = Bytes()  # For each variable: whether it is in the sum of the scope's parity constraints.
        self.summed = Ints()  # Those variables, and some that have dropped out again.
        self.sum_size = 0
        self.sum_is_odd = 0
        self.unassigned = Ints()

    def catch_up(self, may_stop: bool) -> int:
        """Leave any scope, and take the clauses that the user has added. The limits are polled only if `may_stop`."""
        if self.root != NO_SCOPE:
            self.end_scope()
        self.propagation.grow(self.source.variables)
        frame = self.frames.size
        while frame and self.frames.data[frame - 2] > self.loaded:
            frame -= 2
        while self.loaded < self.source.count:
            while frame < self.frames.size and self.frames.data[frame] <= self.loaded:
                frame += 2
            self.push_all(
                self.source.literals, self.source.starts.data[self.loaded], self.source.starts.data[self.loaded + 1]
            )
            if frame:
                self.table.pending.push(neg(self.frames.data[frame - 1]))
            self.hold_pending()
            self.loaded += 1
            if may_stop:
                self.ticks.add_and_poll(4)
        if self.table.garbage > LEAST_GARBAGE + self.propagation.values.size + (self.arena.size >> 1):
            self.table.compact()
            self.propagation.attach_all(self.arena.size)
        return 0

    def retire(self, selector: int) -> int:
        """A frame was popped, and its clauses were cut off the source."""
        if self.root != NO_SCOPE:
            self.end_scope()
        self.loaded = min(self.loaded, self.source.count)
        self.propagation.grow(self.source.variables)
        self.table.pending.push(neg(selector))
        return self.hold_pending()

    def push_all(self, literals: Ints, start: int, end: int) -> int:
        for at in range(start, end):
            self.table.pending.push(literals.data[at])
        return 0

    def hold_pending(self) -> int:
        """Add the pending clause without a check."""
        clause = self.table.store(0, fields.CORE)
        for at in range(clause + fields.FIRST, self.table.end_of(clause) if self.root != NO_SCOPE else 0):
            if var(self.arena.data[at]) > self.source.variables:
                self.occurrences.push(self.arena.data[at] - 2 * self.source.variables, clause)
        if not self.has_conflict:
            self.has_conflict = self.propagation.add(clause) != 0
        return 0

    def hold(self, literals: Ints, start: int, end: int) -> int:
        """Add a clause that the caller has checked."""
        self.push_all(literals, start, end)
        return self.hold_pending()

    def delete(self, literals: Ints, start: int, end: int) -> int:
        """A literal that the clause has implied stays on the trail. A scope deletes only its own clauses."""
        self.push_all(literals, start, end)
        clause = self.table.find()
        if clause and (self.root == NO_SCOPE or clause >= self.scope_start):
            self.table.delete(clause)
        return 0

    def refutes_negation(self, literals: Ints, start: int, end: int, excepted: int) -> int:
        """Assume the negations of the literals but one, and propagate. Returns 1 on a conflict."""
        for at in range(start, end):
            literal = literals.data[at]
            if literal != excepted:
                if self.propagation.values.data[literal] > 0:
                    return 1
                if self.propagation.values.data[literal] == 0:
                    self.propagation.assign(neg(literal), 0)
        return self.propagation.propagate() != 0

    def follows(self, literals: Ints, start: int, end: int) -> int:
        """Whether a clause is RUP or, on a first literal that is the scope's own, RAT."""
        if self.has_conflict:
            return 1
        size = self.propagation.trail.size
        passes = self.refutes_negation(literals, start, end, -1)
        if not passes and start < end and self.root != NO_SCOPE and var(literals.data[start]) > self.source.variables:
            passes = self.propagation.positions.data[var(literals.data[start])] >= size
            passes = passes and self.has_only_implied_resolvents(literals.data[start])
        self.propagation.retract(size)
        return passes

    def has_only_implied_resolvents(self, pivot: int) -> int:
        size = self.propagation.trail.size
        row = neg(pivot) - 2 * self.source.variables
        for i in range(self.occurrences.rows[row].size):
            clause = self.occurrences.rows[row].data[i]
            if self.arena.data[clause + fields.STATE] != fields.DELETED:
                passes = self.refutes_negation(self.arena, clause + fields.FIRST, self.table.end_of(clause), neg(pivot))
                self.propagation.retract(size)
                if not passes:
                    return 0
        return 1

    def begin_scope(self, lemma: Ints) -> int:
        """Returns 0, and opens no scope, if the lemma is RUP."""
        self.catch_up(False)
        if self.follows(lemma, 0, lemma.size):
            return 0
        self.is_in_sum.resize(self.source.variables + 1)
        self.root = self.propagation.trail.size
        self.scope_start = self.arena.size
        self.refutes_negation(lemma, 0, lemma.size, -1)
        return 1

    def new_literal(self) -> int:
        """The positive literal of a variable that occurs in no clause."""
        self.propagation.grow(self.source.variables + self.scope_variables + 1)
        self.occurrences.extend_to(2 * self.scope_variables + 4)
        self.scope_variables += 1
        return 2 * (self.source.variables + self.scope_variables)

    def add_parity(self, literals: Ints, start: int, end: int, is_odd: int) -> int:
        """Add to the sum that the number of true literals is odd, or even. Returns 0 if that does not follow."""
        self.unassigned.size = 0
        for at in range(start, end):
            is_odd ^= self.propagation.values.data[literals.data[at]] > 0
            if not self.propagation.values.data[literals.data[at]]:
                self.unassigned.push(strip(literals.data[at]))
                is_odd ^= sign(literals.data[at])
        if not self.has_conflict and not self.forbids_other_parity(is_odd):
            return 0
        self.sum_is_odd ^= is_odd
        for i in range(self.unassigned.size):
            variable = var(self.unassigned.data[i])
            self.summed.push(variable)
            self.is_in_sum.data[variable] = 1 - self.is_in_sum.data[variable]
            self.sum_size += 2 * self.is_in_sum.data[variable] - 1
        self.has_conflict = self.has_conflict or (self.sum_is_odd == 1 and self.sum_size == 0)
        return 1

    def forbids_other_parity(self, is_odd: int) -> int:
        """Whether each assignment of the `unassigned` variables that has the other parity propagates to a conflict."""
        size = self.propagation.trail.size
        signs = self.unassigned.data
        for step in range(1 << self.unassigned.size):
            # The literals form a clause, which forbids that exactly the variables of its negative literals are true.
            negative = 0
            for i in range(self.unassigned.size):
                signs[i] = strip(signs[i]) + (step >> i & 1)
                negative ^= step >> i & 1
            if negative != is_odd:
                passes = self.refutes_negation(self.unassigned, 0, self.unassigned.size, -1)
                self.propagation.retract(size)
                if not passes:
                    return 0
            self.ticks.add_and_poll(1)
        return 1

    def end_scope(self) -> int:
        """Returns whether it reached a conflict, which proves its lemma."""
        is_proved = self.has_conflict
        clause = self.scope_start
        while clause < self.arena.size:
            if self.arena.data[clause + fields.STATE] != fields.DELETED:
                self.table.delete(clause)
            clause = self.table.end_of(clause)
        for row in range(2, 2 * self.scope_variables + 2):
            self.occurrences.release(row)
        while self.summed.size:
            self.is_in_sum.data[self.summed.pop()] = 0
        self.propagation.retract(self.root)
        self.root = NO_SCOPE
        self.has_conflict = False
        self.scope_variables = self.sum_size = self.sum_is_odd = 0
        return is_proved

    def falsified_by(self, values: Bytes) -> int:
        """The position of a live clause that a model does not satisfy, or -1. An unassigned variable is false."""
        for clause in range(self.source.count):
            is_satisfied = False
            for at in range(self.source.starts.data[clause], self.source.starts.data[clause + 1]):
                is_satisfied = is_satisfied or is_true_in(values, self.source.literals.data[at])
            if not is_satisfied:
                return clause
        return -1


def is_true_in(values: Bytes, literal: int) -> bool:
    is_positive = literal < 2 or (strip(literal) < values.size and values.data[strip(literal)] > 0)
    return is_positive != sign(literal)
