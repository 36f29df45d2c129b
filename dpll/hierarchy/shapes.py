"""The four classes that judge each clause by its signs alone, in one pass.

Invariant: for each class, the field holds its first offending clause, or -1.
"""

from __future__ import annotations

from oracles.core.clauses import Clauses
from oracles.core.slices import Meter, Sliced


class Shapes(Sliced):
    def __init__(self, clauses: Clauses, meter: Meter) -> None:
        self.meter = meter
        self.clauses = clauses
        self.binary = -1
        self.horn = -1
        self.dual_horn = -1
        self.mixed_horn = -1

    def work(self) -> int:
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        for clause in range(self.clauses.count):
            length = starts[clause + 1] - starts[clause]
            negative = 0
            for at in range(starts[clause], starts[clause + 1]):
                negative += literals[at] & 1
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
            self.meter.tick(length)
        return 0
