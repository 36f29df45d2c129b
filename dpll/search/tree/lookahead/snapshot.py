"""The residual of one node, listed by literal for fast looks, and each literal's recursive weight.

A weight estimates how much making a literal true constrains the rest (Mijnders, de Wilde and Heule 2010). Each node
refines the weights of the one before it.

Invariant: the lists of literal x hold the unsatisfied clauses with ¬x, without their false literals and without ¬x.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Doubles, Ints
from oracles.runtime.literals import neg

ROOM = 12  # Each literal's list of implications has at least so many places for learned ones.
BINARY = 4.5  # A binary clause weighs so many times as much as a ternary one.
SHORTER = 0.25  # Each literal beyond the third multiplies a clause's weight by this.
HEAVIEST = 20.0


class Snapshot:
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.live = Ints()  # The unsatisfied clauses. The others lie past its size, so restoring that undoes a node.
        self.learned = Ints()  # The binary clauses that hold below the nodes of the current path.
        self.frames = Ints()  # For each of those nodes: its level, and the sizes of `live` and `learned`.
        self.free = Ints()  # The variables of the residual.
        self.lists = Ints()  # For each literal: the common start of its lists in the next three arrays, and their ends.
        self.implied = Ints()  # The other literal of each binary clause.
        self.pairs = Ints()  # The other two literals of each ternary clause.
        self.longs = Ints()  # The place in `rests` of each longer clause.
        self.rests = Ints()  # The unassigned literals of the longer clauses. Each clause is ended by 0.
        self.weights = Doubles()
        self.sums = Doubles()  # The next weights, before they are scaled.

    def start(self) -> int:
        self.view.index()
        starts = self.view.occurrences.starts.data
        literals = 2 * self.view.clauses.variables + 2
        self.lists.zero(4 * literals + 4)
        place = 0
        for literal in range(literals):
            place += starts[neg(literal) + 1] - starts[neg(literal)] + ROOM
            if place > 500_000_000:
                raise MemoryError("the formula is too large for look-ahead; use clause learning")
            self.lists.data[4 * literal + 4] = place
        self.implied.reserve(place)
        self.pairs.reserve(2 * place)
        self.longs.reserve(place)
        self.rests.reserve(self.view.clauses.literals.size + self.view.clauses.starts.size + 1)
        self.sums.zero(literals)
        self.weights.zero(literals)
        for literal in range(literals):
            self.weights.data[literal] = 1.0
        for clause in range(self.view.clauses.count):
            self.live.push(clause)
        return 0

    def take(self, level: int) -> int:
        """List the residual of the current node, which is at this decision level."""
        while self.frames.size and self.frames.data[self.frames.size - 3] >= level:
            self.frames.size -= 3
        if self.frames.size:
            self.live.size = self.frames.data[self.frames.size - 2]
            self.learned.size = self.frames.data[self.frames.size - 1]
        self.clear()
        self.list_clauses()
        self.reweigh()
        for i in range(0, self.learned.size, 2):
            self.list_learned(self.learned.data[i], self.learned.data[i + 1])
        self.frames.push(level)
        self.frames.push(self.live.size)
        return self.frames.push(self.learned.size)

    def clear(self) -> None:
        lists = self.lists.data
        for literal in range(self.sums.size):
            lists[4 * literal + 1] = lists[4 * literal + 2] = lists[4 * literal + 3] = lists[4 * literal]
            self.sums.data[literal] = 0.0
        self.rests.size = 0

    def list_clauses(self) -> int:
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        live = self.live.data
        rests = self.rests.data
        self.view.ticks.add_and_poll(3 * self.live.size + self.sums.size)
        for i in range(self.live.size - 1, -1, -1):
            clause = live[i]
            first = self.rests.size
            end = first
            satisfied = 0
            for at in range(starts[clause], starts[clause + 1]):
                value = values[literals[at]]
                satisfied |= value > 0
                rests[end] = literals[at]
                end += value == 0
            if satisfied:
                self.live.size -= 1
                live[i] = live[self.live.size]
                live[self.live.size] = clause
            elif end - first == 3:
                self.list_ternary(rests[first], rests[first + 1], rests[first + 2])
                self.list_ternary(rests[first + 1], rests[first], rests[first + 2])
                self.list_ternary(rests[first + 2], rests[first], rests[first + 1])
            elif end - first == 2:
                self.list_binary(rests[first], rests[first + 1])
                self.list_binary(rests[first + 1], rests[first])
            else:
                self.list_long(first, end)
        return 0

    def list_binary(self, literal: int, other: int) -> None:
        sums = self.sums.data
        sums[neg(literal)] += BINARY * self.weights.data[other]
        self.imply(neg(literal), other)

    def imply(self, literal: int, implied: int) -> None:
        lists = self.lists.data
        self.implied.data[lists[4 * literal + 1]] = implied
        lists[4 * literal + 1] += 1

    def list_ternary(self, literal: int, one: int, other: int) -> None:
        lists = self.lists.data
        sums = self.sums.data
        end = lists[4 * neg(literal) + 2]
        lists[4 * neg(literal) + 2] = end + 1
        self.pairs.data[2 * end] = one
        self.pairs.data[2 * end + 1] = other
        sums[neg(literal)] += self.weights.data[one] * self.weights.data[other]

    def list_long(self, first: int, end: int) -> None:
        lists = self.lists.data
        sums = self.sums.data
        rests = self.rests.data
        worth = 1.0 / (SHORTER * SHORTER * SHORTER)
        for at in range(first, end):
            worth = min(worth * SHORTER * self.weights.data[rests[at]], 1e6)
        for at in range(first, end):
            true = neg(rests[at])
            self.longs.data[lists[4 * true + 3]] = first
            lists[4 * true + 3] += 1
            sums[true] += worth / self.weights.data[rests[at]] + 1e-30
        rests[end] = 0
        self.rests.size = end + 1

    def reweigh(self) -> int:
        sums = self.sums.data
        self.free.reserve(self.sums.size)
        self.free.size = 0
        total = 0.0
        for variable in range(1, self.sums.size >> 1):
            self.free.data[self.free.size] = variable
            self.free.size += sums[2 * variable] + sums[2 * variable + 1] > 0
            total += sums[2 * variable] + sums[2 * variable + 1]
        scale = 2 * self.free.size / max(total, 1e-200)
        for i in range(self.free.size):
            for literal in range(2 * self.free.data[i], 2 * self.free.data[i] + 2):
                self.weights.data[literal] = min(0.02 + scale * sums[literal], HEAVIEST)
        return 0

    def learn(self, one: int, other: int) -> int:
        self.learned.push(one)
        self.learned.push(other)
        self.frames.data[self.frames.size - 1] = self.learned.size
        self.list_learned(one, other)
        return 0

    def list_learned(self, one: int, other: int) -> None:
        values = self.view.values.data
        if not values[one] | values[other] and self.has_room(one) and self.has_room(other):
            self.imply(neg(one), other)
            self.imply(neg(other), one)

    def has_room(self, literal: int) -> bool:
        return self.lists.data[4 * neg(literal) + 1] < self.lists.data[4 * neg(literal) + 4]
