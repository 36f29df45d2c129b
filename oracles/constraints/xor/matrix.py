"""Incremental Gauss-Jordan elimination on the bit rows of one system.

Each row has a *basic* column that no other row has, and watches a second one. While both are unassigned the row says
nothing. When the basic variable is assigned, another unassigned column takes its place and is eliminated from the other
rows. That only replaces rows by sums of rows, so nothing is undone on backtracking. Column 0 is a constant.
Invariant: after `propagate`, a row's basic column is unassigned if any of its columns is. So the rows show every
conflict and every literal that the system implies.
"""

from __future__ import annotations

from oracles.constraints.xor.elimination import SparseElimination
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.bits import bit, bit_parity, trailing_zeros
from oracles.runtime.budget import Budget
from oracles.runtime.ticks import Ticks

WORD = 63  # A word has so many bits, so that it is never negative.


class Matrix:
    def __init__(self, values: Bytes, ticks: Ticks, following: Matrix | None) -> None:
        self.values = values
        self.ticks = ticks
        self.next = following
        self.budget = Budget()
        self.is_on = True
        self.stays_on = False  # Whether it stays on even if it seldom finds anything.
        self.inputs = Ints()  # The matrix began as these rows of the sparse elimination.
        self.guards = Ints()
        self.derived = Ints()  # These variables of the system were eliminated, and have no column.
        self.literals = Ints()  # Each column has its positive literal here.
        self.words = 0
        self.stride = 0  # For a proof or a check, a row's words are followed by a bit for each input in its sum.
        self.bits = Longs()
        self.parities = Ints()
        self.basics = Ints()
        self.watches = Ints()
        self.seen = Bytes()  # Each column had this value at the last call.
        self.unassigned = Longs()
        self.true = Longs()
        self.is_quiet = False  # Whether the last call found nothing.
        self.found = Ints()  # It lists the rows that are unit, or one row that is false.
        self.reasons = Ints()  # Each column has the row that last implied its value lazily.

    def keep_on(self) -> None:
        self.stays_on = True

    def switch_off(self) -> None:
        self.is_on = False

    def fill(self, elimination: SparseElimination, columns: Ints, tracks_inputs: bool) -> int:
        """`inputs` and `literals` must be set, and `columns` must give each variable's column."""
        self.words = self.literals.size // WORD + 1
        self.stride = self.words + (self.inputs.size // WORD + 1 if tracks_inputs else 0)
        self.bits.zero(self.stride * self.inputs.size)
        bits = self.bits.data
        for row in range(self.inputs.size):
            source = self.inputs.data[row]
            for i in range(elimination.size_of(source)):
                column = columns.data[elimination.rows.rows[source].data[i]]
                bits[row * self.stride + column // WORD] |= bit(column % WORD)
            if tracks_inputs:
                bits[row * self.stride + self.words + row // WORD] = bit(row % WORD)
            self.parities.push(elimination.parities.data[source])
        self.basics.zero(self.inputs.size)
        self.watches.zero(self.inputs.size)
        self.reasons.zero(self.literals.size)
        self.seen.zero(self.literals.size)
        self.seen.data[0] = 1
        self.true.zero(self.words)
        self.unassigned.zero(self.words)
        unassigned = self.unassigned.data
        for column in range(1, self.literals.size):
            unassigned[column // WORD] |= bit(column % WORD)
        return self.ticks.add_and_poll(self.words * self.inputs.size)

    def propagate(self) -> int:
        self.found.size = 0
        if not self.read_values() and self.is_quiet:
            return outcomes.OUTSIDE
        self.is_quiet = False
        for row in range(self.inputs.size):
            if self.seen.data[self.basics.data[row]]:
                self.replace_basic(row)
        conflict = -1
        for row in range(self.inputs.size):
            if self.is_watched(row):
                continue
            if not self.seen.data[self.basics.data[row]]:
                self.found.push(row)
            elif self.missing_parity(row) and (conflict < 0 or self.length_of(row) < self.length_of(conflict)):
                conflict = row
        self.ticks.add_and_poll(1 + (self.inputs.size >> 1))
        if conflict >= 0:
            self.found.size = 0
            self.found.push(conflict)
            return outcomes.UNSATISFIABLE
        self.is_quiet = self.found.size == 0
        return outcomes.OUTSIDE if self.is_quiet else outcomes.IMPLIED

    def read_values(self) -> bool:
        """Copy the search's values of the columns, and return whether any has changed."""
        values = self.values.data
        seen = self.seen.data
        unassigned = self.unassigned.data
        true = self.true.data
        has_changed = False
        for column in range(1, self.literals.size):
            value = values[self.literals.data[column]]
            if value != seen[column]:
                unassigned[column // WORD] ^= bit(column % WORD) * ((value == 0) != (seen[column] == 0))
                true[column // WORD] ^= bit(column % WORD) * ((value > 0) != (seen[column] > 0))
                seen[column] = value
                has_changed = True
        self.ticks.add(1 + (self.literals.size >> 2))
        return has_changed

    def open_column(self, row: int, excluded: int) -> int:
        """An unassigned column of a row, other than `excluded`, or 0 if there is none."""
        self.ticks.add(1 + (self.words >> 2))
        for i in range(self.words):
            word = self.bits.data[row * self.stride + i] & self.unassigned.data[i]
            if i == excluded // WORD:
                word &= ~bit(excluded % WORD)
            if word:
                return i * WORD + trailing_zeros(word)
        return 0

    def has_column(self, row: int, column: int) -> bool:
        return self.bits.data[row * self.stride + column // WORD] & bit(column % WORD) != 0

    def replace_basic(self, row: int) -> int:
        column = self.open_column(row, 0)
        if not column:
            return 0
        self.basics.data[row] = column
        bits = self.bits.data
        parities = self.parities.data
        stride = self.stride
        place = column // WORD
        word = bit(column % WORD)
        sums = 0
        for other in range(self.inputs.size):
            if bits[other * stride + place] & word and other != row:
                for i in range(stride):
                    bits[other * stride + i] ^= bits[row * stride + i]
                parities[other] ^= parities[row]
                sums += 1
        return self.ticks.add_and_poll(1 + (self.inputs.size + sums * (2 + self.words) >> 2))

    def is_watched(self, row: int) -> bool:
        """Whether the row has two unassigned columns."""
        basic = self.basics.data[row]
        watch = self.watches.data[row]
        if self.seen.data[basic]:
            return False
        if self.seen.data[watch] or watch == basic or not self.has_column(row, watch):
            self.watches.data[row] = self.open_column(row, basic)
        return self.watches.data[row] != 0

    def missing_parity(self, row: int) -> int:
        """What the unassigned columns of a row must sum to."""
        word = 0
        for i in range(self.words):
            word ^= self.bits.data[row * self.stride + i] & self.true.data[i]
        self.ticks.add(1 + (self.words >> 2))
        return bit_parity(word) ^ self.parities.data[row]

    def length_of(self, row: int) -> int:
        length = 0
        for i in range(self.words):
            word = self.bits.data[row * self.stride + i]
            while word:
                word &= word - 1
                length += 1
        return length

    def write_lemma(self, row: int, lemma: Ints) -> int:
        """Write the one clause of a found row that is false or unit now."""
        lemma.size = 0
        return self.add_literals(row, 0, lemma)

    def add_literals(self, row: int, skipped: int, lemma: Ints) -> int:
        """Add the guards, the false literal of each assigned column, and the implied literal of an unassigned one."""
        lemma.append_all(self.guards)
        for i in range(self.words):
            word = self.bits.data[row * self.stride + i]
            while word:
                column = i * WORD + trailing_zeros(word)
                word &= word - 1
                value = self.values.data[self.literals.data[column]]
                if column != skipped:
                    lemma.push(self.literals.data[column] + (value > 0 if value else not self.missing_parity(row)))
        self.ticks.add(lemma.size)
        return 0

    def imply_lazily(self, implied: Ints) -> int:
        """List what the found rows imply. Returns 0 if one is a unit clause, which the search should learn instead."""
        implied.size = 0
        for i in range(self.found.size):
            row = self.found.data[i]
            if not self.guards.size and self.is_single(row):
                return 0
            self.reasons.data[self.basics.data[row]] = row
            implied.push(self.literals.data[self.basics.data[row]] + 1 - self.missing_parity(row))
        return 1

    def is_single(self, row: int) -> bool:
        """Whether the basic column is the row's only one."""
        basic = self.basics.data[row]
        for i in range(self.words):
            if self.bits.data[row * self.stride + i] != (bit(basic % WORD) if i == basic // WORD else 0):
                return False
        return True

    def write_reason(self, implied: int, lemma: Ints) -> int:
        """Write the clause that implied a column lazily, with its true literal first."""
        lemma.size = 0
        lemma.push(self.literals.data[implied] + (self.values.data[self.literals.data[implied]] < 0))
        return self.add_literals(self.reasons.data[implied], implied, lemma)

    def write_inputs(self, row: int, inputs: Ints) -> int:
        inputs.size = 0
        for i in range(self.inputs.size):
            if self.has_column(row, self.words * WORD + i):
                inputs.push(self.inputs.data[i])
        return 0

    def write_solution(self, solution: Bytes) -> None:
        """Solve for each unassigned basic variable, with the other unassigned ones false. It follows `propagate`."""
        for row in range(self.inputs.size):
            if not self.seen.data[self.basics.data[row]]:
                solution.data[self.literals.data[self.basics.data[row]] >> 1] = self.missing_parity(row)
