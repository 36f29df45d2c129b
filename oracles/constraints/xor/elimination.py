"""Gaussian elimination on sparse rows, with the pivot that causes the least fill-in first (Markowitz's rule).

A row is never changed: the sum of two is a new row, which remembers its parents. So the history is also a proof.
Invariant: the live rows and the pivots' rows together have the solutions of the input, and a pivot's variable is in no
live row and in no later pivot's row.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.heap import Heap
from oracles.runtime.literals import var
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

INPUT = -1  # An input row has this as its first parent, and the number of its XOR as the second.


class SparseElimination:
    def __init__(self, ticks: Ticks) -> None:
        self.ticks = ticks
        self.keeps_history = False  # Whether a row keeps its variables after it has been replaced by a sum.
        self.rows = Vectors()  # A row lists its variables in ascending order.
        self.count = 0
        self.parities = Ints()
        self.parents = Ints()  # Each row has two.
        self.is_live = Ints()
        self.occurring = Vectors()  # Each variable lists its live rows, and perhaps some dead ones.
        self.degrees = Ints()  # This counts each variable's live rows, and `lengths` sums their lengths.
        self.lengths = Longs()
        self.heap = Heap()
        self.pivots = Ints()  # It holds pairs of an eliminated variable and its row.
        self.contradiction = -1  # This is a row that says 0 = 1, once there is one.
        self.chosen = Ints()

    def start(self, variables: int, keeps_history: bool) -> int:
        self.keeps_history = keeps_history
        for row in range(self.count):
            self.rows.release(row)
        for variable in range(min(self.degrees.size, self.occurring.count)):
            self.occurring.release(variable)
        self.occurring.extend_to(variables + 1)
        self.count = self.parities.size = self.parents.size = self.is_live.size = self.pivots.size = 0
        self.contradiction = -1
        self.degrees.zero(variables + 1)
        self.lengths.zero(variables + 1)
        return self.heap.grow(variables)

    def add_input(self, xors: Clauses, xor: int, parity: int) -> int:
        self.begin_row(INPUT, xor, parity)
        for at in range(xors.starts.data[xor], xors.starts.data[xor + 1]):
            self.rows.push(self.count, var(xors.literals.data[at]))
        return self.end_row()

    def begin_row(self, one: int, other: int, parity: int) -> int:
        self.rows.extend_to(self.count + 1)
        self.rows.rows[self.count].size = 0
        self.parents.push(one)
        self.parents.push(other)
        return self.parities.push(parity)

    def end_row(self) -> int:
        row = self.count
        self.count += 1
        self.is_live.push(self.size_of(row) > 0)
        for i in range(self.size_of(row)):
            self.occurring.push(self.rows.rows[row].data[i], row)
        self.tally(row, 1)
        if not self.size_of(row) and self.parities.data[row]:
            self.contradiction = row
        return self.ticks.add_and_poll(4 + 3 * self.size_of(row))

    def size_of(self, row: int) -> int:
        return self.rows.rows[row].size

    def tally(self, row: int, change: int) -> None:
        degrees = self.degrees.data
        lengths = self.lengths.data
        variables = self.rows.rows[row].data
        for i in range(self.size_of(row)):
            degrees[variables[i]] += change
            lengths[variables[i]] += change * self.size_of(row)

    def score(self, variable: int) -> float:
        return (1.0 - self.degrees.data[variable]) * self.lengths.data[variable]

    def eliminate_all(self, is_spared: Bytes, deadline: int) -> int:
        """Eliminate each variable that is not spared. Returns 0 if the deadline or a contradiction came first."""
        while self.heap.size:
            self.heap.pop()
        for variable in range(self.degrees.size):
            if self.degrees.data[variable] and (variable >= is_spared.size or not is_spared.data[variable]):
                self.heap.rescore(variable, self.score(variable))
                self.heap.insert(variable)
        while self.heap.size and self.contradiction < 0 and self.ticks.total < deadline:
            variable = self.heap.top()
            if self.score(variable) < self.heap.scores.data[variable]:  # A lower score is noticed only on top.
                self.heap.rescore(variable, self.score(variable))
            else:
                self.heap.pop()
                self.eliminate(variable)
            self.ticks.add_and_poll(4)
        return not self.heap.size and self.contradiction < 0

    def eliminate(self, variable: int) -> int:
        self.chosen.size = 0
        pivot = -1
        for i in range(self.occurring.rows[variable].size):
            row = self.occurring.rows[variable].data[i]
            if self.is_live.data[row]:
                self.chosen.push(row)
                pivot = row if pivot < 0 or self.size_of(row) < self.size_of(pivot) else pivot
        self.occurring.release(variable)
        if pivot < 0:
            return 0
        for i in range(self.chosen.size):
            self.is_live.data[self.chosen.data[i]] = 0
            self.tally(self.chosen.data[i], -1)
            if self.chosen.data[i] != pivot:
                self.add_sum(self.chosen.data[i], pivot)
        for i in range(self.size_of(pivot)):
            other = self.rows.rows[pivot].data[i]
            if self.score(other) > self.heap.scores.data[other]:
                self.heap.rescore(other, self.score(other))
        self.pivots.push(variable)
        return self.pivots.push(pivot)

    def add_sum(self, row: int, pivot: int) -> int:
        self.begin_row(row, pivot, self.parities.data[row] ^ self.parities.data[pivot])
        one = self.rows.rows[row].data
        other = self.rows.rows[pivot].data
        j = 0
        for i in range(self.size_of(row)):
            while j < self.size_of(pivot) and other[j] < one[i]:
                self.rows.push(self.count, other[j])
                j += 1
            if j < self.size_of(pivot) and other[j] == one[i]:
                j += 1
            else:
                self.rows.push(self.count, one[i])
        for rest in range(j, self.size_of(pivot)):
            self.rows.push(self.count, other[rest])
        if not self.keeps_history:
            self.rows.release(row)
        return self.end_row()

    def substitute_back(self, solution: Bytes) -> None:
        """Set the pivots' variables, to 1 or 0, from all others."""
        for i in range(self.pivots.size - 2, -1, -2):
            row = self.pivots.data[i + 1]
            solution.data[self.pivots.data[i]] = 0
            value = self.parities.data[row]
            for at in range(self.size_of(row)):
                value ^= solution.data[self.rows.rows[row].data[at]]
            solution.data[self.pivots.data[i]] = value
            self.ticks.add(self.size_of(row))

    def inputs_of(self, rows: Ints, xors: Ints) -> int:
        """List the input XORs that have the same sum as these rows."""
        xors.size = 0
        self.chosen.zero(self.count)
        uses = self.chosen.data  # Uses are counted modulo 2.
        for i in range(rows.size):
            uses[rows.data[i]] ^= 1
        for row in range(self.count - 1, -1, -1):
            if uses[row] and self.parents.data[2 * row] == INPUT:
                xors.push(self.parents.data[2 * row + 1])
            elif uses[row]:
                uses[self.parents.data[2 * row]] ^= 1
                uses[self.parents.data[2 * row + 1]] ^= 1
        return 0
