"""Finds the costly literals that only say that some row is violated, as that of a soft clause does.

Local search does better if it pays for the row itself, since otherwise each move would take two flips. Such a literal
excuses exactly one row. It may also imply that each literal of that row, which must then be a clause, is false.

Invariant: an assignment that obeys the HARD rows becomes a model if each of `excuses` is true just when its row is
violated.
"""

from __future__ import annotations

from dpll.tasks.optimisation.columns import Columns
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, sign, var

HARD = 0
SOFT = 1
DEFINING = 2  # Such a row only says that an excuse is false while its row holds.


class SoftRows:
    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.source = self.columns.source
        self.kinds = Bytes()
        self.kinds.zero(self.source.terms.count)
        self.excuses = Ints()  # For each soft row: its costly literal.
        self.excuses.zero(self.source.terms.count)
        self.in_row = Marks()

    def take(self, costly: int) -> int:
        """If the literal is the excuse of a row, make that soft and return it. Otherwise return -1."""
        start, end = self.columns.starts.data[var(costly)], self.columns.starts.data[var(costly) + 1]
        row, weight = -1, 0
        for at in range(start, end):
            if self.kinds.data[self.columns.rows.data[at]] != HARD:
                return -1
            if (self.columns.weights.data[at] < 0) != sign(costly):
                if row >= 0:
                    return -1
                row, weight = self.columns.rows.data[at], abs(self.columns.weights.data[at])
        if (
            row < 0
            or self.columns.is_fixed.data[var(costly)]
            or self.source.terms.size_of(row) > 64 * (end - start) + 1000
        ):
            return -1
        excess = self.source.total_of(row) - self.source.bounds.data[row]
        if weight < excess or (end - start > 1 and (excess != 1 or not self.are_defining(costly, row))):
            return -1
        for at in range(start, end):
            self.kinds.data[self.columns.rows.data[at]] = DEFINING
        self.kinds.data[row] = SOFT
        self.excuses.data[row] = costly
        return row

    def are_defining(self, costly: int, row: int) -> bool:
        """Whether each other row of the literal says that it and one literal of this clause are not both true."""
        literals = self.source.terms.literals.data
        self.in_row.clear(2 * self.columns.variables + 2)
        for at in range(self.source.terms.starts.data[row], self.source.terms.starts.data[row + 1]):
            self.in_row.add(neg(literals[at]))
        for at in range(self.columns.starts.data[var(costly)], self.columns.starts.data[var(costly) + 1]):
            other = self.columns.rows.data[at]
            first = self.source.terms.starts.data[other]
            if other != row:
                if self.source.terms.size_of(other) != 2 or self.source.bounds.data[other] < self.source.heaviest_of(
                    other
                ):
                    return False
                if not self.in_row.contains(literals[first] ^ literals[first + 1] ^ costly):
                    return False
        return True
