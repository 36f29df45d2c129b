"""A copy of the original clauses under a partial assignment, from which the oracles extract constraints.

The assignment is the root's facts and some *conditions*, such as assumptions. A literal that a condition makes false is
a *guard* of its clause, and so is the negated selector of the clause's frame. What is derived from some clauses of the
copy holds for the originals once their guards are added to it.
Invariant: each original clause that the assignment does not satisfy is, up to facts, one of `clauses` and its guards.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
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
        self.marks = Marks()
        self.is_visible = Bytes()  # Whether the search may assign each variable at will.
        self.is_eliminated = Bytes()  # Whether the search has eliminated each variable.
        self.is_whole = False  # Whether a model of the copy is one of the formula, so that an oracle may give it.
        self.has_new_roles = False  # Whether the oracles' needs for variables have changed since the search looked.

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
        return 0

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
        return self.clauses.release()
