"""Finds the connected components of a set of nonempty clauses by union-find. They are called parts here.

Invariant: row p of `members` has the clauses of part p. `part_of` is -1 for a variable that is in no clause.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import sign, var
from oracles.runtime.ticks import NoGilTask, Ticks
from oracles.runtime.vectors import Vectors


class ConnectedComponents(NoGilTask):
    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.leaders = Ints()  # This is a union-find forest, which `extract` later reuses to number variables.
        self.part_of = Ints()
        self.members = Vectors()
        self.count = 0

    def work(self) -> int:
        self.unite()
        self.label()
        self.members.extend_to(self.count)
        for clause in range(self.clauses.count):
            self.members.push(self.part_of.data[self.first_variable(clause)], clause)
            self.ticks.add_and_poll(2)
        return self.leaders.zero(self.leaders.size)

    def first_variable(self, clause: int) -> int:
        return var(self.clauses.literals.data[self.clauses.starts.data[clause]])

    def leader_of(self, variable: int) -> int:
        leaders = self.leaders.data
        leaders[variable] = leaders[variable] or variable
        while leaders[variable] != variable:
            leaders[variable] = leaders[leaders[variable]]
            variable = leaders[variable]
        return variable

    def unite(self) -> int:
        starts = self.clauses.starts.data
        self.leaders.zero(self.clauses.variables + 1)
        for clause in range(self.clauses.count):
            leader = self.leader_of(self.first_variable(clause))
            for at in range(starts[clause] + 1, starts[clause + 1]):
                other = self.leader_of(var(self.clauses.literals.data[at]))
                self.leaders.data[max(leader, other)] = min(leader, other)
                leader = min(leader, other)
            self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return 0

    def label(self) -> int:
        """Number the parts. A variable's parent in the forest is lower than itself, so it has its number already."""
        self.part_of.zero(self.leaders.size)
        for variable in range(self.leaders.size):
            if not self.leaders.data[variable]:
                self.part_of.data[variable] = -1
            elif self.leaders.data[variable] == variable:
                self.part_of.data[variable] = self.count
                self.count += 1
            else:
                self.part_of.data[variable] = self.part_of.data[self.leaders.data[variable]]
        return self.ticks.add_and_poll(self.leaders.size)

    def extract(self, part: int) -> tuple[Clauses, list[int]]:
        """Return a part's clauses over the variables 1, 2 and so on, and the variable that each of those stands for."""
        clauses = Clauses(0)
        variables = Ints()
        starts = self.clauses.starts.data
        for i in range(self.members.rows[part].size):
            clause = self.members.rows[part].data[i]
            for at in range(starts[clause], starts[clause + 1]):
                literal = self.clauses.literals.data[at]
                if not self.leaders.data[var(literal)]:
                    variables.push(var(literal))
                    self.leaders.data[var(literal)] = variables.size
                clauses.literals.push(2 * self.leaders.data[var(literal)] + sign(literal))
            clauses.close()
            self.ticks.add_and_poll(4)
        for i in range(variables.size):
            self.leaders.data[variables.data[i]] = 0
        clauses.set_variables(variables.size)
        return clauses, variables.tolist()

    def sizes(self) -> list[int]:
        """Count the variables of each part."""
        nothing = Bytes()
        nothing.zero(2 * self.part_of.size)
        return self.deleted_in(nothing)

    def deleted_in(self, weights: Bytes) -> list[int]:
        """Count for each part how many of its variables these weights delete."""
        counts = Ints()
        counts.zero(self.count)
        for variable in range(1, self.part_of.size):
            if self.part_of.data[variable] >= 0 and not weights.data[2 * variable] + weights.data[2 * variable + 1]:
                counts.data[self.part_of.data[variable]] += 1
        return counts.tolist()
