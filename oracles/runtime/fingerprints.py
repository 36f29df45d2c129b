"""A 124-bit hash of a set of clauses that ignores their order, and a hash table with such keys.

The tables store only the hash. The keys of clauses have 62 bits, so two residuals collide about once in 2^62 pairs.
"""

from __future__ import annotations

from oracles.runtime.arrays import Longs

MASK = (1 << 62) - 1
ODD = 0x1E3779B97F4A7C15
OTHER_ODD = 0x14D049BB133111EB


def mixed(word: int) -> int:
    word = (word + ODD) * OTHER_ODD & MASK
    word = (word ^ word >> 31) * ODD & MASK
    return word ^ word >> 29


class Fingerprint:
    def __init__(self) -> None:
        self.keys = Longs()  # Each literal has a random key, and a clause's key is the exclusive or of those.
        self.begin()

    def cover(self, variables: int) -> int:
        known = self.keys.size
        self.keys.resize(2 * variables + 2)
        for literal in range(known, self.keys.size):
            self.keys.data[literal] = mixed(mixed(literal))
        return 0

    def begin(self) -> None:
        self.high = 0
        self.low = 0

    def add(self, key: int) -> None:
        self.high = self.high + mixed(key) & MASK
        self.low = self.low + mixed(key ^ ODD) & MASK


class Table:
    """A hash table from fingerprints to positive values. It uses open addressing, and is at most half full."""

    def __init__(self) -> None:
        self.cells = Longs()  # Each place has three cells: the two words of a fingerprint, and its value or 0.
        self.spare = Longs()
        self.clear()

    def clear(self) -> int:
        self.cells.release()
        self.places = 16
        self.count = 0
        return self.cells.zero(3 * self.places)

    def cell_of(self, high: int, low: int) -> int:
        cells = self.cells.data
        place = high & (self.places - 1)
        while cells[3 * place + 2] and (cells[3 * place] != high or cells[3 * place + 1] != low):
            place = (place + 1) & (self.places - 1)
        return 3 * place

    def get(self, high: int, low: int) -> int:
        return self.cells.data[self.cell_of(high, low) + 2]

    def put(self, high: int, low: int, value: int) -> int:
        if 2 * self.count >= self.places:
            self.widen()
        cell = self.cell_of(high, low)
        self.count += self.cells.data[cell + 2] == 0
        self.cells.data[cell] = high
        self.cells.data[cell + 1] = low
        self.cells.data[cell + 2] = value
        return 0

    def widen(self) -> int:
        self.spare.append_all(self.cells)
        self.cells.zero(6 * self.places)
        self.places *= 2
        self.count = 0
        for cell in range(0, self.spare.size, 3):
            if self.spare.data[cell + 2]:
                self.put(self.spare.data[cell], self.spare.data[cell + 1], self.spare.data[cell + 2])
        self.spare.release()
        return 0
