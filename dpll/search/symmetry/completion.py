"""Guesses the permutation that maps one partition to another, and moves as few literals as it can.

A literal *differs* if the two partitions have it in different cells. The guess fixes all other literals. The differing
ones are then told apart by how they hang together with the fixed ones, through a few rounds of hashing on each side.
So the exchange of two rows of a matrix costs only the clauses of those rows, even if the columns are symmetric too.
Invariant: `offsets` is all 0 between two calls. A guess may be wrong, so the caller must verify it.
"""

from __future__ import annotations

from dpll.search.symmetry.partition import Partition
from oracles.runtime.arrays import Ints, Longs, Marks
from oracles.runtime.fingerprints import Table, mixed
from oracles.runtime.literals import neg


class Completion:
    def __init__(self, left: Partition, right: Partition) -> None:
        self.left = left
        self.right = right
        self.graph = self.left.graph
        self.differing = Ints()
        self.is_differing = Marks()
        self.images = Ints()  # After a guess, each differing literal has its image here.
        self.keys = Longs()  # A literal has a random key, and a clause the sum of its literals' keys.
        self.offsets = Longs()  # The hash of a vertex is its key plus this.
        self.hashes = Longs()  # The next hash of each differing literal, in their order.
        self.owners = Table()  # It maps each hash of the left side to a literal.

    def start(self) -> int:
        """Call this after each build of the graph."""
        self.images.resize(self.graph.literals)
        self.offsets.zero(self.graph.vertices)
        self.keys.zero(self.graph.vertices)
        keys = self.keys.data
        for literal in range(self.graph.literals):
            keys[literal] = short_hash(literal)
        for clause in range(self.graph.literals, self.graph.vertices):
            for at in range(self.graph.starts.data[clause], self.graph.starts.data[clause + 1]):
                keys[clause] += keys[self.graph.neighbours.data[at]]
        return self.graph.ticks.add_and_poll(self.graph.neighbours.size >> 1)

    def collect(self, common: int) -> int:
        """Find the differing literals. The partitions were equal when they had `common` cells."""
        self.differing.size = 0
        self.is_differing.clear(self.graph.literals)
        for cell in range(common, self.left.count):
            if self.left.member(cell, 0) < self.graph.literals:
                for position in range(self.left.sizes.data[cell]):
                    self.consider(self.left.member(cell, position))
                    self.consider(self.right.member(cell, position))
                self.graph.ticks.add(self.left.sizes.data[cell])
        return self.graph.ticks.add_and_poll(self.left.count - common)

    def consider(self, literal: int) -> int:
        if self.left.cells.data[literal] != self.right.cells.data[literal] and self.is_differing.add(literal):
            self.differing.push(literal)
        return 0

    def open_literal(self) -> int:
        """A differing literal whose image the partitions do not settle, or 0."""
        for i in range(self.differing.size):
            if not self.left.is_alone(self.differing.data[i]):
                return self.differing.data[i]
        return 0

    def image_of(self, literal: int) -> int:
        return self.images.data[literal] if self.is_differing.contains(literal) else literal

    def guess(self, deadline: int) -> int:
        """Returns 1 if it has found a permutation of the differing literals. A chain needs a round for each link."""
        rounds = distinct = 0
        self.hash_cells(self.left)
        while distinct < self.note_owners() < self.differing.size and self.graph.ticks.total < deadline:
            distinct = self.owners.count
            self.hash_neighbours()
            rounds += 1
        if self.owners.count < self.differing.size:
            return 0
        self.hash_cells(self.right)
        for _ in range(rounds):
            self.hash_neighbours()
        for i in range(self.differing.size):
            literal = self.owners.get(self.hashes.data[i], 0)
            if not literal:
                return 0
            self.images.data[literal] = self.differing.data[i]
        return 1

    def hash_cells(self, partition: Partition) -> int:
        self.hashes.resize(self.differing.size)
        for i in range(self.differing.size):
            self.hashes.data[i] = mixed(self.graph.literals + partition.cells.data[self.differing.data[i]])
        return 0

    def note_owners(self) -> int:
        """Returns how many different hashes there are."""
        self.owners.clear()
        for i in range(self.differing.size):
            self.owners.put(self.hashes.data[i], 0, self.differing.data[i])
            self.images.data[self.differing.data[i]] = 0
        self.graph.ticks.add_and_poll(4 * self.differing.size)
        return self.owners.count

    def hash_neighbours(self) -> int:
        """Mix into the hash of each differing literal those of its negation and its clauses."""
        keys = self.keys.data
        offsets = self.offsets.data
        neighbours = self.graph.neighbours.data
        self.shift_keys(1)
        for i in range(self.differing.size):
            literal = self.differing.data[i]
            total = self.hashes.data[i] + keys[neg(literal)] + offsets[neg(literal)]
            for at in range(self.graph.starts.data[literal], self.graph.starts.data[literal + 1]):
                total += short_hash(keys[neighbours[at]] + offsets[neighbours[at]])
            self.hashes.data[i] = mixed(total)
            self.graph.ticks.add_and_poll(2 * self.graph.degree(literal))
        self.shift_keys(0)
        return 0

    def shift_keys(self, is_on: int) -> None:
        """Let the hash of each differing literal stand for its key, also in its clauses, or take that back."""
        offsets = self.offsets.data
        neighbours = self.graph.neighbours.data
        for i in range(self.differing.size):
            literal = self.differing.data[i]
            offsets[literal] = is_on * (short_hash(self.hashes.data[i]) - self.keys.data[literal])
            for at in range(self.graph.starts.data[literal], self.graph.starts.data[literal + 1]):
                if neighbours[at] >= self.graph.literals:
                    offsets[neighbours[at]] = is_on * (offsets[neighbours[at]] + offsets[literal])


def short_hash(word: int) -> int:
    """It has 30 bits, so no sum of such hashes overflows."""
    return mixed(word) >> 32
