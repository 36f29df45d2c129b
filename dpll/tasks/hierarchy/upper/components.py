"""The connected components of a set of clauses, by union-find.

Invariant: component p has the clauses `order[starts[p] : starts[p + 1]]`; a variable in no clause has the component -1.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import sign, var
from oracles.runtime.ticks import NoGilTask, Ticks


class ConnectedComponents(NoGilTask):
    """For clauses that are not empty."""

    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.leaders = Ints()  # a union-find forest; later, each variable's number within its part
        self.part_of = Ints()
        self.order = Ints()
        self.starts = Ints()
        self.count = 0

    def work(self) -> int:
        self.unite()
        self.label()
        self.starts.zero(self.count + 2)
        self.order.zero(self.clauses.count)
        starts = self.starts.data
        for clause in range(self.clauses.count):
            starts[self.part_of.data[self.first_variable(clause)] + 2] += 1
        for part in range(self.count):
            starts[part + 2] += starts[part + 1]
        for clause in range(self.clauses.count):
            part = self.part_of.data[self.first_variable(clause)]
            self.order.data[starts[part + 1]] = clause
            starts[part + 1] += 1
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
        """A leader is the lowest variable of its part."""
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
        """The clauses of a part over the variables 1, 2 and so on, and what each of those stands for."""
        clauses = Clauses(0)
        variables = Ints()
        starts = self.clauses.starts.data
        for i in range(self.starts.data[part], self.starts.data[part + 1]):
            for at in range(starts[self.order.data[i]], starts[self.order.data[i] + 1]):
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

    def deleted_in(self, weights: Bytes) -> list[int]:
        """For each part: how many of its variables these weights delete."""
        counts = Ints()
        counts.zero(self.count)
        for variable in range(1, self.part_of.size):
            if self.part_of.data[variable] >= 0 and not weights.data[2 * variable] + weights.data[2 * variable + 1]:
                counts.data[self.part_of.data[variable]] += 1
        return counts.tolist()
