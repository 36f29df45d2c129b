"""Finds the parts of a formula that share no unassigned variable, by union and find.

Invariant: two variables have the same `part_of` exactly if a chain of open clauses and constraints links them.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var
from oracles.runtime.ticks import Ticks


class Parts:
    def __init__(self, values: Bytes, ticks: Ticks) -> None:
        self.values = values
        self.ticks = ticks
        self.parents = Ints()
        self.parents.push(0)
        self.parents.count_up_to((self.values.size >> 1) - 1)

    def part_of(self, variable: int) -> int:
        parents = self.parents.data
        while parents[variable] != variable:
            parents[variable] = parents[parents[variable]]
            variable = parents[variable]
        return variable

    def link(self, part: int, literal: int) -> int:
        """Add a literal to a part, or to none for 0, and return the part."""
        if self.values.data[literal]:
            return part
        other = self.part_of(var(literal))
        self.parents.data[other] = part if part else other
        return part if part else other

    def link_all(self, literals: list[int]) -> None:
        part = 0
        for literal in literals:
            part = self.link(part, literal)

    def link_clauses(self, clauses: Clauses) -> None:
        for clause in range(clauses.count):
            part = 0
            if not self.is_satisfied(clauses, clause):
                for at in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
                    part = self.link(part, clauses.literals.data[at])
            self.ticks.add_and_poll(clauses.size_of(clause))

    def is_satisfied(self, clauses: Clauses, clause: int) -> bool:
        for at in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
            if self.values.data[clauses.literals.data[at]] > 0:
                return True
        return False

    def open_literals(self, clauses: Clauses, clause: int) -> list[int]:
        """It is empty for a satisfied clause."""
        literals = []
        if not self.is_satisfied(clauses, clause):
            for at in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
                if not self.values.data[clauses.literals.data[at]]:
                    literals.append(clauses.literals.data[at])
        return literals
