"""Tests in one pass the four classes that judge each clause by its length and its signs alone.

For each class, a field holds its first violating clause, or -1. A longest clause is also tried as a witness against
`affine`, which spares most formulas the extraction of XORs.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.literals import sign
from oracles.runtime.ticks import NoGilTask, Ticks


class SyntacticClasses(NoGilTask):
    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.binary = -1
        self.horn = -1
        self.dual_horn = -1
        self.mixed_horn = -1
        self.affine = -1  # For this class, -1 does not prove membership.

    def work(self) -> int:
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        for clause in range(self.clauses.count):
            length = starts[clause + 1] - starts[clause]
            negative = 0
            for at in range(starts[clause], starts[clause + 1]):
                negative += sign(literals[at])
            if self.binary < 0 and length > 2:
                self.binary = clause
            if self.horn < 0 and length - negative > 1:
                self.horn = clause
            if self.dual_horn < 0 and negative > 1:
                self.dual_horn = clause
            if self.mixed_horn < 0 and length > 2 and length - negative > 1:
                self.mixed_horn = clause
            if self.mixed_horn >= 0 and self.dual_horn >= 0:
                break
            self.ticks.add_and_poll(length)
        return self.test_longest_clause() if self.clauses.longest > 1 else 0

    def test_longest_clause(self) -> int:
        """An XOR of k variables needs 2^(k-1) clauses of length k, whose literals have the same exclusive or."""
        longest = -1
        key = siblings = 0
        for clause in range(self.clauses.count):
            if self.clauses.size_of(clause) == self.clauses.longest:
                combined = 0
                for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    combined ^= self.clauses.literals.data[at]
                if longest < 0:
                    longest = clause
                    key = combined
                siblings += combined == key
            self.ticks.poll_every(clause)
        if not siblings >> min(self.clauses.longest - 1, 30):
            self.affine = longest
        return 0
