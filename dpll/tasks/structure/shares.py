"""Counts the clauses that fit each class, in one pass, and those that are Horn under a good renaming.

The best renaming is NP-hard to find. This one starts from the better of Horn and dual Horn, and flips each variable
whose flip makes more clauses Horn.
Invariant: `loads` has the number of each clause's literals that are positive under the renaming.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, sign
from oracles.runtime.ticks import NoGilTask

MOST_PASSES = 10


class ClauseCounts(NoGilTask):
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.ticks = self.view.ticks
        self.binary = self.horn = self.dual_horn = self.mixed_horn = self.renamed_horn = 0
        self.all_negative = self.all_positive = 0  # An empty clause counts as both.
        self.loads = Ints()
        self.positives = Ints()  # For each variable: its literal that is positive under the renaming.

    def work(self) -> int:
        for clause in range(self.view.clauses.count):
            self.count(clause)
        mirror = self.dual_horn > self.horn
        for clause in range(self.view.clauses.count if mirror else 0):
            self.loads.data[clause] = self.view.clauses.size_of(clause) - self.loads.data[clause]
        for variable in range(self.view.clauses.variables + 1):
            self.positives.push(2 * variable + mirror)
        self.renamed_horn = max(self.horn, self.dual_horn)
        self.view.index()
        for _ in range(MOST_PASSES):
            before = self.renamed_horn
            for variable in range(1, self.positives.size):
                self.flip_if_better(variable)
            if self.renamed_horn == before:
                break
        return 0

    def count(self, clause: int) -> int:
        size = self.view.clauses.size_of(clause)
        negative = 0
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            negative += sign(self.view.clauses.literals.data[at])
        self.binary += size <= 2
        self.horn += size - negative <= 1
        self.dual_horn += negative <= 1
        self.mixed_horn += size <= 2 or size - negative <= 1
        if size != 1 or self.view.clauses.literals.data[self.view.clauses.starts.data[clause]]:  # It is no tautology.
            self.all_negative += negative == size
            self.all_positive += negative == 0
        self.loads.push(size - negative)
        return self.ticks.add_and_poll(1 + size)

    def flip_if_better(self, variable: int) -> int:
        literal = self.positives.data[variable]
        gain = self.clauses_with_load(literal, 2) - self.clauses_with_load(neg(literal), 1)
        if gain > 0:
            self.renamed_horn += gain
            self.positives.data[variable] = neg(literal)
            self.add_load(literal, -1)
            self.add_load(neg(literal), 1)
        return self.ticks.add_and_poll(2)

    def clauses_with_load(self, literal: int, load: int) -> int:
        starts = self.view.occurrences.starts.data
        count = 0
        for at in range(starts[literal], starts[literal + 1]):
            count += self.loads.data[self.view.occurrences.clauses.data[at]] == load
        self.ticks.add(starts[literal + 1] - starts[literal])
        return count

    def add_load(self, literal: int, change: int) -> None:
        starts = self.view.occurrences.starts.data
        loads = self.loads.data
        for at in range(starts[literal], starts[literal + 1]):
            loads[self.view.occurrences.clauses.data[at]] += change
