"""Counts the true and the unassigned literals of wide clauses as the trail changes.

Reading a clause of n literals at each of n decisions would make one model cost n² ticks. The counts catch up with the
trail only when they are asked for.

Invariant: the counts are those under the literals in `applied`, of which the first `valid` are still on the trail.
No literal of a clause before its cursor is unassigned under them.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, strip, var
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.vectors import Vectors

WIDE = 64  # A clause with more literals gets counters. Shorter clauses are read each time.


class WideClauses:
    def __init__(self, view: ResidualView, is_projected: Bytes, trail: Ints) -> None:
        self.view = view
        self.is_projected = is_projected
        self.trail = trail
        self.applied = Ints()
        self.valid = 0
        self.ranked = Ints()  # It lists each wide clause's literals, the projected ones first, by falling frequency.
        self.places = Vectors()  # A literal's row holds pairs of a wide clause and the literal's index in `ranked`.
        self.cursors = Ints()  # Each wide clause has an index into `ranked`.
        self.satisfiers = Ints()
        self.unassigned = Ints()
        self.unassigned_projected = Ints()
        self.literals = Ints()
        self.keys = Ints()
        self.sorter = RadixSort()

    def start(self) -> int:
        """The view's occurrence lists must be built."""
        for clause in range(self.view.clauses.count):
            if self.view.clauses.size_of(clause) > WIDE:
                self.add(clause)
        return 0

    def add(self, clause: int) -> int:
        self.places.extend_to(self.view.values.size)
        self.applied.reserve(self.view.clauses.variables + 1)
        self.cursors.resize(clause + 1)
        self.satisfiers.resize(clause + 1)
        self.unassigned.resize(clause + 1)
        self.unassigned_projected.resize(clause + 1)
        starts = self.view.occurrences.starts.data
        projected = self.literals.size = self.keys.size = 0
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = self.view.clauses.literals.data[at]
            frequency = min(starts[strip(literal) + 2] - starts[strip(literal)], (1 << 30) - 1)
            projected += self.is_projected.data[var(literal)]
            self.literals.push(literal)
            self.keys.push(2147483647 - (self.is_projected.data[var(literal)] << 30) - frequency)
        self.sorter.sort(self.literals, self.keys)
        self.cursors.data[clause] = self.ranked.size
        self.unassigned.data[clause] = self.literals.size
        self.unassigned_projected.data[clause] = projected
        for i in range(self.literals.size):
            self.places.push_pair(self.literals.data[i], clause, self.ranked.size)
            self.ranked.push(self.literals.data[i])
            self.view.ticks.add_and_poll(2)
        return 0

    def retreat(self) -> None:
        """Note the length of the trail. This must be called after each backtrack, before the trail grows again."""
        self.valid = min(self.valid, self.trail.size)

    def catch_up(self) -> None:
        self.view.ticks.add(1)
        while self.applied.size > self.valid:
            self.account(self.applied.pop(), -1)
        while self.valid < self.trail.size:
            self.applied.data[self.valid] = self.trail.data[self.valid]
            self.account(self.trail.data[self.valid], 1)
            self.valid += 1
        self.applied.size = self.valid

    def account(self, literal: int, direction: int) -> None:
        """Count a literal as true, or with `direction` -1 take that back."""
        satisfiers = self.satisfiers.data
        unassigned = self.unassigned.data
        unassigned_projected = self.unassigned_projected.data
        for i in range(0, self.places.rows[literal].size, 2):
            satisfiers[self.places.rows[literal].data[i]] += direction
        places = self.places.rows[neg(literal)].data
        for i in range(0, self.places.rows[neg(literal)].size, 2):
            unassigned[places[i]] -= direction
            unassigned_projected[places[i]] -= direction * self.is_projected.data[var(literal)]
            if direction < 0:
                self.cursors.data[places[i]] = min(self.cursors.data[places[i]], places[i + 1])
        self.view.ticks.add((self.places.rows[literal].size + self.places.rows[neg(literal)].size) >> 1)

    def open_literals(self, clause: int, projected_only: bool) -> int:
        """Count the unassigned literals of a clause, or return 0 if it is satisfied."""
        self.catch_up()
        if self.satisfiers.data[clause]:
            return 0
        return self.unassigned_projected.data[clause] if projected_only else self.unassigned.data[clause]

    def most_frequent(self, clause: int) -> int:
        """Choose a literal, a projected one if possible, of a clause in which `open_literals` has just found some."""
        place = self.cursors.data[clause]
        while self.view.values.data[self.ranked.data[place]]:
            place += 1
        self.view.ticks.add(1 + place - self.cursors.data[clause])
        self.cursors.data[clause] = place
        return self.ranked.data[place]
