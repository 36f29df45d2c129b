"""Full occurrence lists of the problem's clauses, kept in the rows that otherwise hold the watches.

Invariant: a literal's row holds every live clause that has it, `counts` of them, and perhaps discarded ones.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.store import Store
from oracles.core.arrays import Ints


class Dense:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.arena = store.arena
        self.lists = store.propagator.watches
        self.counts = Ints()
        self.fresh = Ints()  # clauses that may subsume others
        self.head = 0

    def enter(self) -> int:
        """The store must be detached, at the root, and free of assigned literals."""
        self.counts.zero(self.lists.count)
        self.fresh.size = 0
        self.head = self.store.propagator.head
        clause = layout.START
        while clause < self.arena.size:
            if not self.arena.data[clause + layout.INFO] & (layout.LEARNED | layout.GARBAGE):
                self.connect(clause)
            self.store.meter.tick(1)
            clause = self.store.following(clause)
        return self.propagate()

    def connect(self, clause: int) -> int:
        arena = self.arena.data
        counts = self.counts.data
        signature = 0
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            self.lists.push(arena[at], clause)
            counts[arena[at]] += 1
            signature |= 1 << (arena[at] >> 1) % 31
        arena[clause + layout.SIGNATURE] = signature
        self.store.meter.count(arena[clause + layout.SIZE])
        return 0

    def is_live(self, clause: int) -> bool:
        return not self.arena.data[clause + layout.INFO] & layout.GARBAGE

    def derive(self, literals: Ints) -> int:
        clause = self.store.derive(literals, 0)
        if clause:
            self.connect(clause)
            self.fresh.push(clause)
        return 0

    def discard(self, clause: int) -> int:
        counts = self.counts.data
        for at in range(clause + layout.FIRST, self.store.following(clause)):
            counts[self.arena.data[at]] -= 1
        return self.store.discard(clause)

    def strengthen(self, clause: int, literal: int) -> int:
        """Replace a clause by one without this literal and the false ones, or by none if it is satisfied."""
        self.discard(clause)
        if self.store.gather(self.arena, clause + layout.FIRST, self.store.following(clause), literal):
            self.derive(self.store.clause)
        return 0

    def flush(self, literal: int) -> None:
        row = self.lists.rows[literal].data
        if self.lists.rows[literal].size > self.counts.data[literal]:
            kept = 0
            for i in range(self.lists.rows[literal].size):
                row[kept] = row[i]
                kept += self.is_live(row[i])
            self.store.meter.count(self.lists.rows[literal].size)
            self.lists.rows[literal].size = kept

    def propagate(self) -> int:
        while self.head < self.store.propagator.trail.size and not self.store.refuted:
            literal = self.store.propagator.trail.data[self.head]
            self.head += 1
            for sign in range(2):
                for i in range(self.lists.rows[literal ^ sign].size):
                    clause = self.lists.rows[literal ^ sign].data[i]
                    if self.is_live(clause):
                        self.strengthen(clause, 0)
                    self.store.meter.tick(2)
        return 0
