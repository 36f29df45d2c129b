"""Scans a residual once for its clauses, its fingerprint, and the order in which the recogniser tries its literals.

Literals that shorten many short clauses come first, since they are the most likely to qualify. Each level of the
recogniser's recursion has a row. A residual only shrinks, so a row is made from that of the enclosing level.
Invariant: a row has every clause of its residual, and both literals of every variable in those clauses.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.runtime.fingerprints import Fingerprint
from oracles.runtime.literals import neg
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.vectors import Vectors


class LiteralOrder:
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.clauses = Vectors()
        self.literals = Vectors()
        self.fingerprint = Fingerprint()
        self.weights = Ints()  # Each literal's occurrences add up here. All are 0 between two scans.
        self.long_weights = Ints()  # These are the latest scan's weights, without those of binary clauses.
        self.met = Ints()  # These are the literals that the current scan has met.
        self.keys = Ints()
        self.sorter = RadixSort()

    def start(self, rows: int) -> int:
        """Make room for this many rows, and fill row 0 from the whole formula."""
        self.clauses.extend_to(rows)
        self.literals.extend_to(rows)
        if not self.weights.size:
            self.weights.zero(2 * self.view.clauses.variables + 2)
            self.long_weights.zero(self.weights.size)
            self.fingerprint.cover(self.view.clauses.variables)
            for clause in range(self.view.clauses.count):
                self.clauses.push(0, clause)
        self.scan(0, 0)
        return self.order(0)

    def descend(self, row: int) -> int:
        """Make a row from the one before it."""
        self.clauses.extend_to(row + 1)
        self.literals.extend_to(row + 1)
        self.scan(row, row - 1)
        return self.order(row)

    def scan(self, row: int, outer_row: int) -> int:
        count = self.clauses.rows[outer_row].size
        self.clauses.rows[row].size = 0
        self.fingerprint.begin()
        for i in range(count):
            clause = self.clauses.rows[outer_row].data[i]
            if self.weigh(clause):
                self.clauses.push(row, clause)
        return 0

    def weigh(self, clause: int) -> int:
        """Add a clause to the weights and the fingerprint. Return 0 if it is satisfied instead."""
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        weights = self.weights.data
        long_weights = self.long_weights.data
        length = 0
        satisfied = 0
        self.view.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        for at in range(starts[clause], starts[clause + 1]):
            length += values[literals[at]] == 0
            satisfied |= values[literals[at]] > 0
        if satisfied:
            return 0
        key = 0
        for at in range(starts[clause], starts[clause + 1]):
            literal = literals[at]
            if values[literal] == 0:
                if not weights[literal] | weights[neg(literal)]:
                    self.met.push(literal)
                    self.met.push(neg(literal))
                    long_weights[literal] = long_weights[neg(literal)] = 0
                long_weights[literal] = min(
                    long_weights[literal] + (4 if length == 3 else 1 if length > 3 else 0), 1 << 20
                )
                weights[literal] = min(weights[literal] + (16 if length == 2 else 4 if length == 3 else 1), 1 << 20)
                key ^= self.fingerprint.keys.data[literal]
        self.fingerprint.add(key)
        return 1

    def order(self, row: int) -> int:
        """Finish a scan by sorting its literals into the row."""
        weights = self.weights.data
        self.keys.resize(self.met.size)
        for i in range(self.met.size):
            self.keys.data[i] = (1 << 23) - 1 - 2 * weights[neg(self.met.data[i])] - weights[self.met.data[i]]
        self.sorter.sort(self.met, self.keys)
        self.literals.rows[row].size = 0
        for i in range(self.met.size):
            self.literals.push(row, self.met.data[i])
        self.view.ticks.add(2 * self.met.size)
        self.drop()
        return 0

    def drop(self) -> None:
        """Forget the weights of a scan, so that the next one can begin."""
        for i in range(self.met.size):
            self.weights.data[self.met.data[i]] = 0
        self.met.size = 0
