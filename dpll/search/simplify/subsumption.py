"""Removes clauses that contain another, and literals that one resolution step makes needless (Eén and Biere 2005).

Invariant: between calls all marks are 0.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.simplify.dense import Dense
from oracles.core.arrays import Bytes

MOST_OCCURRENCES = 2000


class Subsumption:
    def __init__(self, dense: Dense) -> None:
        self.dense = dense
        self.store = dense.store
        self.arena = dense.arena
        self.marks = Bytes()  # 1 for the literals of the clause at hand, -1 for their negations

    def schedule(self) -> int:
        """Only a clause whose variables all occur in new clauses can be inside one."""
        touched = self.store.touched.data
        clause = layout.START
        while clause < self.arena.size:
            end = self.store.following(clause)
            grown = 0 if self.arena.data[clause + layout.INFO] & layout.LEARNED else layout.GROWN
            for at in range(clause + layout.FIRST, end):
                grown &= touched[self.arena.data[at] >> 1]
            if grown:
                self.dense.fresh.push(clause)
            self.store.meter.tick(1)
            clause = end
        for variable in range(self.store.touched.size):
            touched[variable] &= layout.SHAKEN
        return 0

    def drain(self, deadline: int) -> int:
        """Try each fresh clause against the others, until the meter passes the deadline."""
        self.marks.resize(self.dense.lists.count)
        self.dense.propagate()
        while self.dense.fresh.size and self.store.meter.steps < deadline and not self.store.refuted:
            clause = self.dense.fresh.pop()
            if self.dense.is_live(clause):
                self.apply(clause)
                self.dense.propagate()
            self.store.meter.tick(2)
        self.dense.fresh.size = 0
        return 0

    def apply(self, clause: int) -> int:
        counts = self.dense.counts.data
        rarest = 0
        fewest = MOST_OCCURRENCES
        for at in range(clause + layout.FIRST, self.store.following(clause)):
            literal = self.arena.data[at]
            if counts[literal] + counts[literal ^ 1] < fewest:
                rarest = literal
                fewest = counts[literal] + counts[literal ^ 1]
        if rarest:
            self.mark(clause, 1)
            self.scan(clause, rarest)
            self.scan(clause, rarest ^ 1)
            self.mark(clause, 0)
        return 0

    def mark(self, clause: int, mark: int) -> None:
        for at in range(clause + layout.FIRST, self.store.following(clause)):
            self.marks.data[self.arena.data[at]] = mark
            self.marks.data[self.arena.data[at] ^ 1] = -mark

    def scan(self, clause: int, literal: int) -> int:
        signature = self.arena.data[clause + layout.SIGNATURE]
        size = self.arena.data[clause + layout.SIZE]
        self.store.meter.count(self.dense.lists.rows[literal].size)
        for i in range(self.dense.lists.rows[literal].size):
            other = self.dense.lists.rows[literal].data[i]
            if not signature & ~self.arena.data[other + layout.SIGNATURE] and other != clause:
                self.compare(size, other)
        return 0

    def compare(self, size: int, other: int) -> int:
        arena = self.arena.data
        if arena[other + layout.SIZE] < size or arena[other + layout.INFO] & layout.GARBAGE:
            return 0
        shared = 0
        opposed = 0
        for at in range(other + layout.FIRST, other + layout.FIRST + arena[other + layout.SIZE]):
            shared += self.marks.data[arena[at]] > 0
            if self.marks.data[arena[at]] < 0:
                opposed = arena[at]
        self.store.meter.count(arena[other + layout.SIZE])
        if shared == size:
            self.dense.discard(other)
        elif shared == size - 1 and opposed:
            self.dense.strengthen(other, opposed)
        return 0
