"""Clauses under a partial assignment: the residual as compiled oracles see it, without a copy.

Invariant: `values` covers every literal of `clauses`, and literal 0 is true.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks

# An oracle in Python is charged so many ticks for what it reads. That is about what the search does in the same time.
SKIPPED_CLAUSE_TICKS = 15
READ_CLAUSE_TICKS = 80
READ_LITERAL_TICKS = 15


def unassigned(variables: int) -> Bytes:
    values = Bytes()
    values.zero(2 * variables + 2)
    values.data[0] = 1
    values.data[1] = -1
    return values


class ResidualView:
    def __init__(self, clauses: Clauses, values: Bytes, ticks: Ticks) -> None:
        self.clauses = clauses
        self.values = values
        self.ticks = ticks
        self.occurrences = Occurrences()

    def fork(self) -> ResidualView:
        """Return a view that shares the clauses and occurrence lists, but has its own copy of the values."""
        twin = ResidualView(self.clauses, Bytes(), self.ticks)
        twin.values.append_all(self.values)
        twin.occurrences = self.occurrences
        return twin

    def show(self, clauses: Clauses) -> None:
        """Take other clauses. The caller sees to it that the occurrence lists are right for them, or not yet built."""
        self.clauses = clauses

    def empty(self, variables: int) -> int:
        """Drop all clauses and values, to be filled anew."""
        self.clauses.clear()
        self.clauses.set_variables(variables)
        self.occurrences.outdate()
        self.values.size = 2
        return self.values.resize(2 * variables + 2)

    def index(self) -> int:
        """Build the occurrence lists, on first need."""
        return self.occurrences.build(self.clauses, self.ticks)

    def is_satisfied(self, clause: int) -> bool:
        literals = self.clauses.literals.data
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            if self.values.data[literals[at]] > 0:
                return True
        return False

    def adopt(self, model: Ints) -> None:
        """Make the literals of an oracle's model true."""
        values = self.values.data
        for i in range(model.size):
            values[model.data[i]] = 1
            values[neg(model.data[i])] = -1

    def clauses_with(self, literal: int) -> list[int]:
        """Return the clauses that contain a literal, satisfied or not. An assigned literal gives none."""
        if literal >= self.values.size or self.values.data[literal]:
            return []
        self.index()
        starts = self.occurrences.starts.data
        return [self.occurrences.clauses.data[at] for at in range(starts[literal], starts[literal + 1])]

    def add_remainder(self, clause: int, target: Clauses) -> int:
        """Append a clause to `target` without its false literals and return 1, or return 0 if it is satisfied."""
        self.ticks.add_and_poll(self.clauses.size_of(clause))
        if self.is_satisfied(clause):
            return 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            if not self.values.data[self.clauses.literals.data[at]]:
                target.literals.push(self.clauses.literals.data[at])
        target.close()
        return 1

    def remainder(self, clause: int) -> list[int] | None:
        """Return the unassigned literals of a clause, or None if it is satisfied."""
        literals = self.clauses.clause(clause)
        if self.is_satisfied(clause):
            return None
        return [literal for literal in literals if self.values.data[literal] == 0]

    def read(self, clause: int, numbering: dict[int, int]) -> list[int] | None:
        """Return the `remainder` in the user's numbers, and charge for it. The clause must exist."""
        if self.is_satisfied(clause):
            self.ticks.add(SKIPPED_CLAUSE_TICKS)
            return None
        literals = []
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            if not self.values.data[self.clauses.literals.data[at]]:
                literals.append(numbering[self.clauses.literals.data[at]])
        self.ticks.add(READ_CLAUSE_TICKS + READ_LITERAL_TICKS * len(literals))
        return literals
