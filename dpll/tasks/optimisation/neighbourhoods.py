"""Chooses the variables that a search of a large neighbourhood may change (Shaw 1998). All others keep their values.

Invariant: the literals that it returns are true in the model that it was given.
"""

from __future__ import annotations

from dpll.tasks.optimisation.columns import Columns
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import var
from oracles.runtime.random import Random
from oracles.runtime.ticks import Ticks


class Neighbourhoods:
    def __init__(self, columns: Columns, costly: list[int], seed: int, ticks: Ticks) -> None:
        self.columns = columns
        self.ticks = ticks
        self.random = Random(seed)
        self.costly = Ints()
        self.costly.extend(costly)
        self.values = Bytes()
        self.free = Ints()
        self.is_free = Marks()
        self.is_agreed = Marks()
        self.is_visited = Marks()  # For each row.

    def take_model(self, model: bytes) -> None:
        self.columns.take_values(self.values, model)

    def begin(self) -> None:
        self.free.size = 0
        self.is_free.clear(self.columns.variables + 1)

    def release(self, variable: int) -> int:
        return self.free.push(variable) if self.is_free.add(variable) else 0

    def paid_variable(self) -> int:
        literal = 0
        for _ in range(100):
            literal = self.costly.data[self.random.below(self.costly.size)]
            if self.values.data[literal] > 0:
                break
        return var(literal)

    def free_linked(self, count: int) -> None:
        """Start at a literal that is paid for, and free one random row after another that touches the free part."""
        self.is_visited.clear(self.columns.source.terms.count)
        failures = 0
        for _ in range(20 * count):
            if not self.free.size or failures > 50:
                self.release(self.paid_variable())
                failures = 0
            variable = self.free.data[self.random.below(self.free.size)]
            start, before = self.columns.starts.data[variable], self.free.size
            degree = self.columns.starts.data[variable + 1] - start
            if degree:
                self.free_row(self.columns.rows.data[start + self.random.below(degree)], count)
            failures = failures + 1 if self.free.size == before else 0
            self.ticks.add(5)
            if self.free.size >= count:
                break

    def free_row(self, row: int, count: int) -> int:
        start, size = self.columns.source.terms.starts.data[row], self.columns.source.terms.size_of(row)
        offset = self.random.below(size)
        for i in range(size if self.is_visited.add(row) else 0):
            if self.free.size < count:
                self.release(var(self.columns.source.terms.literals.data[start + (offset + i) % size]))
        return 0

    def free_runs(self, count: int) -> None:
        """Free a few runs of consecutive numbers, since people number related variables in a row."""
        runs = 1 + self.random.below(4)
        for _ in range(runs):
            first = self.random.below(self.columns.variables)
            for i in range(1 + count // runs):
                self.release(1 + (first + i) % self.columns.variables)

    def free_at_random(self, count: int) -> None:
        for _ in range(count):
            self.release(1 + self.random.below(self.columns.variables))

    def free_all_but(self, settled: list[int]) -> None:
        """Keep only the values that agree with these literals, as in RINS (Danna, Rothberg and Le Pape 2005)."""
        self.is_agreed.clear(self.columns.variables + 1)
        for literal in settled:
            if self.values.data[literal] > 0:
                self.is_agreed.add(var(literal))
        for variable in range(1, self.columns.variables + 1):
            if not self.is_agreed.contains(variable):
                self.release(variable)

    def free_costly(self) -> None:
        for i in range(self.costly.size):
            self.release(var(self.costly.data[i]))

    def fixed(self, only_positive: bool) -> list[int]:
        literals = []
        for variable in range(1, self.columns.variables + 1):
            is_negative = self.values.data[2 * variable] < 0
            is_used = self.columns.starts.data[variable] < self.columns.starts.data[variable + 1]
            if is_used and not self.is_free.contains(variable) and not (only_positive and is_negative):
                literals.append(2 * variable + is_negative)
        self.ticks.add(self.columns.variables + 6 * len(literals))
        return literals
