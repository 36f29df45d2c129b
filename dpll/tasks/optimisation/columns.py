"""The rows in which each variable occurs, and the slacks of the rows under one assignment.

Invariant: an occurrence's weight is what its row loses in slack when the variable goes from false to true.
"""

from __future__ import annotations

from oracles.cnf.inequalities import Inequalities
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.literals import sign, var
from oracles.runtime.ticks import Ticks


class Columns:
    """It never changes, so several threads may read it."""

    def __init__(self, source: Inequalities, ticks: Ticks) -> None:
        self.source = source
        self.variables = self.source.terms.variables
        self.starts = Ints()
        self.rows = Ints()
        self.weights = Longs()
        self.is_fixed = Bytes()  # The variables of unit rows and of opaque constraints must not be flipped.
        self.fill(ticks)

    def fill(self, ticks: Ticks) -> int:
        literals = self.source.terms.literals.data
        self.starts.zero(self.variables + 3)
        self.is_fixed.zero(self.variables + 1)
        self.rows.resize(self.source.terms.literals.size)
        self.weights.resize(self.rows.size)
        starts = self.starts.data
        for at in range(self.rows.size):
            starts[var(literals[at]) + 2] += 1
        for variable in range(self.variables + 1):
            starts[variable + 2] += starts[variable + 1]
        for row in range(self.source.terms.count):
            for at in range(self.source.terms.starts.data[row], self.source.terms.starts.data[row + 1]):
                place = starts[var(literals[at]) + 1]
                starts[var(literals[at]) + 1] += 1
                self.rows.data[place] = row
                self.weights.data[place] = self.source.weights.data[at] * (1 - 2 * sign(literals[at]))
                if self.source.terms.size_of(row) == 1 and self.source.weights.data[at] > self.source.bounds.data[row]:
                    self.is_fixed.data[var(literals[at])] = 1
            ticks.add_and_poll(2 * self.source.terms.size_of(row))
        for at in range(self.source.opaque.literals.size):
            self.is_fixed.data[var(self.source.opaque.literals.data[at])] = 1
        return 0

    def slack_of(self, row: int, values: Bytes) -> int:
        slack = self.source.bounds.data[row]
        for at in range(self.source.terms.starts.data[row], self.source.terms.starts.data[row + 1]):
            slack -= self.source.weights.data[at] if values.data[self.source.terms.literals.data[at]] > 0 else 0
        return slack

    def take_values(self, values: Bytes, given: bytes) -> int:
        """Copy a model, in which a variable without a value is false."""
        values.load(given)
        values.resize(2 * self.variables + 2)
        for literal in range(0, values.size, 2):
            values.data[literal] = 1 if values.data[literal] > 0 else -1
            values.data[literal + 1] = -values.data[literal]
        return 0
