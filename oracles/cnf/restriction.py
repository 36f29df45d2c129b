"""A copy of the original clauses under a partial assignment, from which the oracles extract constraints.

The assignment is the root's facts and some *conditions*, such as assumptions. A literal that a condition makes false is
a *guard* of its clause, and so is the negated selector of the clause's frame. What is derived from some clauses of the
copy holds for the originals once their guards are added to it.
Stated constraints are copied too, if what is left of them is an XOR, a residue or an at-most-k constraint.

Invariant: each original clause that the assignment does not satisfy is, up to facts, one of `clauses` and its guards.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.cnf.rows import PROPAGATED, REMOVED_ROW, SUM_ROW, XOR_ROW, ConstraintRows
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks


class Restriction:
    def __init__(self, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = Clauses(0)
        self.occurrences = Occurrences()
        self.guards = Clauses(0)  # If there are conditions, entry c holds the guards of clause c.
        self.conditions = Ints()
        self.rows: ConstraintRows | None = None
        self.stated = Clauses(0)  # These are the unassigned literals of stated constraints.
        self.stated_kinds = Ints()
        self.stated_bounds = Ints()  # At most so many of those are true or, for a parity, so many modulo 2.
        self.first_stated = 0  # Their guards follow those of the clauses, from this entry on.
        self.marks = Marks()
        self.is_visible = Bytes()  # Whether the search may assign each variable at will.
        self.is_eliminated = Bytes()  # Whether the search has eliminated each variable.
        self.is_whole = False  # Whether a model of the copy is one of the formula, so that an oracle may give it.
        self.has_new_roles = False  # Whether the oracles' needs for variables have changed since the search looked.

    def read_rows(self, rows: ConstraintRows) -> None:
        self.rows = rows

    def note_whole(self, is_whole: bool) -> None:
        self.is_whole = is_whole

    def note_new_roles(self, has_new_roles: bool) -> None:
        self.has_new_roles = has_new_roles

    def take(self, source: Clauses, frames: Ints, values: Bytes) -> int:
        """Copy `source` under `values`, once `conditions` is set. `frames` has each frame's start and selector."""
        self.clauses.clear()
        self.clauses.set_variables(source.variables)
        self.guards.clear()
        self.occurrences.outdate()
        self.marks.clear(values.size)
        for i in range(self.conditions.size):
            self.marks.add(neg(self.conditions.data[i]))
        frame = 0
        for clause in range(source.count):
            while frame < frames.size and frames.data[frame] <= clause:
                frame += 2
            if self.copy_clause(source, clause, values) and self.conditions.size:
                self.copy_guards(source, clause, frames.data[frame - 1] if frame else 0)
            self.ticks.add_and_poll(source.size_of(clause))
        self.first_stated = self.clauses.count
        self.stated.clear()
        self.stated_kinds.size = self.stated_bounds.size = 0
        return 0 if self.rows is None else self.copy_rows(self.rows, values)

    def copy_rows(self, rows: ConstraintRows, values: Bytes) -> int:
        """An XOR that is written as clauses is left out, since extraction finds it there."""
        for row in range(rows.terms.count):
            kind, state = rows.kinds.data[row], rows.states.data[row]
            if state != REMOVED_ROW and (kind != XOR_ROW or state == PROPAGATED):
                bound = self.copy_sum(rows, row, values) if kind == SUM_ROW else self.copy_parity(rows, row, values)
                if bound < 0:
                    self.stated.truncate(self.stated.count)
                else:
                    self.keep_row(rows, row, bound)
            self.ticks.add_and_poll(1 + (state != REMOVED_ROW) * rows.terms.size_of(row))
        return 0

    def copy_sum(self, rows: ConstraintRows, row: int, values: Bytes) -> int:
        """Push the unassigned literals, and return how many of them fit. It is -1 unless they weigh the same."""
        slack, weight = rows.bounds.data[row], 0
        for at in range(rows.terms.starts.data[row], rows.terms.starts.data[row + 1]):
            literal = rows.terms.literals.data[at]
            if values.data[literal] > 0:
                slack -= rows.weights.data[at]
            elif values.data[literal] == 0:
                if weight and weight != rows.weights.data[at]:
                    return -1
                weight = rows.weights.data[at]
                self.stated.literals.push(literal)
        size = self.stated.literals.size - self.stated.starts.data[self.stated.count]
        return slack // weight if weight and weight <= slack < weight * size else -1

    def copy_parity(self, rows: ConstraintRows, row: int, values: Bytes) -> int:
        """Push the unassigned literals, and return their parity, or -1 if the row says nothing about any."""
        parity, before = 1, self.stated.literals.size
        for at in range(rows.terms.starts.data[row], rows.terms.starts.data[row + 1]):
            literal = rows.terms.literals.data[at]
            parity ^= values.data[literal] > 0
            if values.data[literal] == 0:
                self.stated.literals.push(literal)
        condition = rows.conditions.data[row]
        return parity if self.stated.literals.size > before and (not condition or values.data[condition] > 0) else -1

    def keep_row(self, rows: ConstraintRows, row: int, bound: int) -> int:
        """A sum rests on its true literals alone, and a parity on all that are assigned."""
        for at in range(rows.terms.starts.data[row], rows.terms.starts.data[row + 1]):
            literal = rows.terms.literals.data[at]
            if self.marks.contains(neg(literal)):
                self.guards.literals.push(neg(literal))
            elif self.marks.contains(literal) and rows.kinds.data[row] != SUM_ROW:
                self.guards.literals.push(literal)
        if self.marks.contains(neg(rows.conditions.data[row])):
            self.guards.literals.push(neg(rows.conditions.data[row]))
        if self.conditions.size:
            self.guards.close()
        self.stated_kinds.push(rows.kinds.data[row])
        self.stated_bounds.push(bound)
        return self.stated.close()

    def copy_clause(self, source: Clauses, clause: int, values: Bytes) -> int:
        for at in range(source.starts.data[clause], source.starts.data[clause + 1]):
            literal = source.literals.data[at]
            if values.data[literal] > 0:
                self.clauses.truncate(self.clauses.count)
                return 0
            if values.data[literal] == 0:
                self.clauses.literals.push(literal)
        self.clauses.close()
        return 1

    def copy_guards(self, source: Clauses, clause: int, selector: int) -> int:
        for at in range(source.starts.data[clause], source.starts.data[clause + 1]):
            if self.marks.contains(source.literals.data[at]):
                self.guards.literals.push(source.literals.data[at])
        if selector:
            self.guards.literals.push(neg(selector))
        return self.guards.close()

    def size(self) -> int:
        return self.clauses.literals.size + self.stated.literals.size

    def index(self) -> int:
        return self.occurrences.build(self.clauses, self.ticks)

    def occurrence_count(self, literal: int) -> int:
        return self.occurrences.starts.data[literal + 1] - self.occurrences.starts.data[literal]

    def has_guards(self) -> bool:
        return self.guards.literals.size > 0

    def add_guards(self, clause: int, target: Ints) -> int:
        if self.has_guards():
            for at in range(self.guards.starts.data[clause], self.guards.starts.data[clause + 1]):
                target.push(self.guards.literals.data[at])
        return 0

    def drop_repeats(self, literals: Ints) -> int:
        self.marks.clear(2 * self.clauses.variables + 2)
        kept = 0
        for i in range(literals.size):
            if self.marks.add(literals.data[i]):
                literals.data[kept] = literals.data[i]
                kept += 1
        self.ticks.add(literals.size)
        literals.size = kept
        return 0

    def release(self) -> int:
        """Free the copy after extraction. The oracles have kept what they need of it, and the guards stay."""
        self.occurrences.release()
        self.stated.release()
        return self.clauses.release()
