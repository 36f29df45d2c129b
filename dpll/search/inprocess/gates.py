"""Finds the gate that defines a variable, for elimination: an AND, an equivalence or an if-then-else, which covers XOR.

Invariant: after `find`, the gate is the first `positive` and `negative` clauses of the variable's two occurrence lists.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.search.inprocess.dense import Dense
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, sign

MOST_FOR_IF_THEN_ELSE = 30  # A variable with more clauses is not tried as the output of an if-then-else.


class Gates:
    def __init__(self, dense: Dense) -> None:
        self.arena = dense.arena
        self.lists = dense.lists
        self.ticks = dense.db.ticks
        self.partners = Ints()  # For each literal x: the clause (¬output x), or 0.
        self.positive = 0
        self.negative = 0

    def find(self, variable: int) -> int:
        """Returns 1 if there is a gate. The variable's occurrence lists must hold no garbage."""
        self.partners.resize(self.lists.count)
        self.positive = 0
        self.negative = 0
        return self.conjunction(2 * variable) or self.conjunction(2 * variable + 1) or self.if_then_else(2 * variable)

    def take(self, literal: int, clause: int) -> None:
        """Make a clause part of the gate, by moving it to the front of the literal's occurrence list."""
        row = self.lists.rows[literal].data
        taken = self.negative if sign(literal) else self.positive
        for i in range(taken, self.lists.rows[literal].size):
            if row[i] == clause:
                row[i] = row[taken]
                row[taken] = clause
                self.negative += sign(literal)
                self.positive += 1 - sign(literal)
                return

    def conjunction(self, output: int) -> bool:
        """Look for the clauses (output ¬a ¬b ...), (¬output a), (¬output b) and so on."""
        arena = self.arena.data
        self.note_partners(neg(output), 1)
        base = 0
        for i in range(self.lists.rows[output].size):
            if not base and self.has_all_partners(self.lists.rows[output].data[i], output):
                base = self.lists.rows[output].data[i]
        if base:
            self.take(output, base)
            for at in range(base + layout.FIRST, base + layout.FIRST + arena[base + layout.SIZE]):
                if arena[at] != output:
                    self.take(neg(output), self.partners.data[neg(arena[at])])
        self.note_partners(neg(output), 0)
        return base != 0

    def note_partners(self, literal: int, present: int) -> None:
        arena = self.arena.data
        self.ticks.add(self.lists.rows[literal].size)
        for i in range(self.lists.rows[literal].size):
            clause = self.lists.rows[literal].data[i]
            if arena[clause + layout.SIZE] == 2:
                partner = arena[clause + layout.FIRST] ^ arena[clause + layout.FIRST + 1] ^ literal
                self.partners.data[partner] = clause * present

    def has_all_partners(self, clause: int, output: int) -> bool:
        arena = self.arena.data
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            if arena[at] != output and not self.partners.data[neg(arena[at])]:
                return False
        return True

    def if_then_else(self, output: int) -> bool:
        if self.lists.rows[output].size + self.lists.rows[neg(output)].size > MOST_FOR_IF_THEN_ELSE:
            return False
        for i in range(self.lists.rows[output].size):
            clause = self.lists.rows[output].data[i]
            if self.arena.data[clause + layout.SIZE] == 3:
                for at in range(clause + layout.FIRST, clause + layout.FIRST + 3):
                    if self.arena.data[at] != output and self.branches_on(output, self.arena.data[at], clause):
                        return True
        return False

    def branches_on(self, output: int, condition: int, then: int) -> bool:
        """Given the clause `then` = (output c t), look for (¬output c ¬t), (output ¬c e) and (¬output ¬c ¬e)."""
        then_twin = self.twin(then, output, condition)
        for i in range(self.lists.rows[output].size if then_twin else 0):
            otherwise = self.lists.rows[output].data[i]
            otherwise_twin = self.twin(otherwise, output, neg(condition))
            if otherwise_twin:
                self.take(output, then)
                self.take(output, otherwise)
                self.take(neg(output), then_twin)
                self.take(neg(output), otherwise_twin)
                return True
        return False

    def twin(self, clause: int, output: int, condition: int) -> int:
        """If the clause is (output condition x), return the clause (¬output condition ¬x) if it exists, or else 0."""
        third = self.third(clause, output, condition)
        for i in range(self.lists.rows[neg(output)].size if third else 0):
            self.ticks.add(1)
            if self.third(self.lists.rows[neg(output)].data[i], neg(output), condition) == neg(third):
                return self.lists.rows[neg(output)].data[i]
        return 0

    def third(self, clause: int, held: int, wanted: int) -> int:
        """The last literal of a ternary clause with `held` and `wanted`, or 0 if the clause is not of that form."""
        arena = self.arena.data
        at = clause + layout.FIRST
        if arena[clause + layout.SIZE] != 3 or wanted not in (arena[at], arena[at + 1], arena[at + 2]):
            return 0
        return arena[at] ^ arena[at + 1] ^ arena[at + 2] ^ held ^ wanted
