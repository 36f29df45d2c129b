"""Looks greedily for a *deletion backdoor*: a few variables without which every clause is in a class.

Branching on b such variables first bounds the tree by 2^(b + 1) nodes, since an oracle closes each node below them.
Kolen proposes this for 2-SAT, with the most frequent variable first. Its use for Horn is our addition.
Invariant: `variables` is empty, or the smallest deletion backdoor found for any class considered.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import var

LARGEST = 64  # For a larger backdoor the bound is useless, and the usual scores choose better.


class Backdoor:
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.variables = Ints()
        self.trial = Ints()
        self.excess = Ints()  # For each clause: how many more literals it has than the class allows.
        self.frequency = Ints()  # For each variable: how many clauses with an excess its deletion would help.
        self.positive_only = 0

    def consider(self, max_literals: int, positive_only: int) -> int:
        """Try a class that judges clause by clause, as oracles.protocol.decider.ClauseLocalClass describes it."""
        self.positive_only = positive_only
        self.view.index()
        self.count_violations(max_literals)
        most = self.variables.size - 1 if self.variables.size else min(LARGEST, self.view.clauses.variables // 4)
        self.trial.size = 0
        variable = self.most_frequent()
        while variable and self.trial.size < most:
            self.delete(variable)
            variable = self.most_frequent()
        if not variable:
            self.variables.size = 0
            self.variables.append_all(self.trial)
        self.excess.release()
        self.frequency.release()
        return 0

    def count_violations(self, max_literals: int) -> int:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        self.excess.zero(self.view.clauses.count)
        self.frequency.zero(self.view.clauses.variables + 1)
        for clause in range(self.view.clauses.count):
            counted = 0
            for at in range(starts[clause], starts[clause + 1]):
                counted += not literals[at] & self.positive_only
            self.excess.data[clause] = counted - max_literals
            if counted > max_literals:
                self.count_literals(clause, 1)
            self.view.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return 0

    def count_literals(self, clause: int, change: int) -> None:
        literals = self.view.clauses.literals.data
        frequency = self.frequency.data
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            if not literals[at] & self.positive_only:
                frequency[var(literals[at])] += change

    def most_frequent(self) -> int:
        frequency = self.frequency.data
        best = 0
        for variable in range(1, self.frequency.size):
            if frequency[variable] > frequency[best]:
                best = variable
        self.view.ticks.add_and_poll(self.frequency.size >> 2)
        return best

    def delete(self, variable: int) -> int:
        starts = self.view.occurrences.starts.data
        excess = self.excess.data
        self.trial.push(variable)
        self.frequency.data[variable] = 0
        for at in range(starts[2 * variable], starts[2 * variable + 2 - self.positive_only]):
            clause = self.view.occurrences.clauses.data[at]
            excess[clause] -= 1
            if excess[clause] == 0:
                self.count_literals(clause, -1)
            self.view.ticks.add_and_poll(1)
        return 0
