"""Forgets learned clauses: of those not used lately, the three quarters with the highest glue.

Invariant: a reason is never forgotten; a binary clause or one of the core tier only if it is subsumed.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.sorter import Sorter
from dpll.search.store import Store
from oracles.core.arrays import Bytes, Ints


class Reduction:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.candidates = Ints()
        self.keys = Ints()
        self.sorter = Sorter()
        self.recent = Ints()  # the clauses learned since the arena last moved
        self.subsumed = Ints()  # among those
        self.marks = Bytes()

    def note_learned(self, clause: int) -> int:
        """A new clause often subsumes one of the last few."""
        arena = self.store.arena.data
        self.marks.resize(self.store.values.size)
        end = clause + layout.FIRST + arena[clause + layout.SIZE]
        for at in range(clause + layout.FIRST, end):
            self.marks.data[arena[at]] = 1
        for i in range(max(0, self.recent.size - 4), self.recent.size):
            earlier = self.recent.data[i]
            if self.holds_marked(earlier, arena[clause + layout.SIZE]):
                self.subsumed.push(earlier)
        for at in range(clause + layout.FIRST, end):
            self.marks.data[arena[at]] = 0
        return self.recent.push(clause)

    def holds_marked(self, clause: int, count: int) -> bool:
        arena = self.store.arena.data
        if arena[clause + layout.SIZE] <= count:
            return False
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            count -= self.marks.data[arena[at]]
        return count == 0

    def drop_subsumed(self) -> int:
        """This must come before each collection."""
        self.recent.size = 0
        while self.subsumed.size:
            clause = self.subsumed.pop()
            if not self.is_reason(clause):
                self.store.discard(clause)
        return 0

    def reduce(self) -> int:
        self.drop_subsumed()
        self.candidates.size = 0
        self.keys.size = 0
        clause = self.store.first_learned
        while clause < self.store.arena.size:
            following = self.store.following(clause)
            if self.store.arena.data[clause + layout.INFO] & layout.LEARNED:
                self.consider(clause)
            elif clause == self.store.first_learned:
                self.store.first_learned = following
            clause = following
        self.sorter.sort(self.candidates, self.keys)
        for i in range(self.candidates.size // 4, self.candidates.size):
            self.store.discard(self.candidates.data[i])
        return 0

    def consider(self, clause: int) -> int:
        arena = self.store.arena.data
        info = arena[clause + layout.INFO]
        size = arena[clause + layout.SIZE]
        glue = info >> layout.GLUE_SHIFT
        if info & layout.LIVES:
            arena[clause + layout.INFO] -= layout.LIFE
        elif size > 2 and glue > layout.CORE_GLUE and not self.is_reason(clause):
            self.candidates.push(clause)
            self.keys.push(min(glue, 32767) << 16 | min(size, 65535))
        return 0

    def is_reason(self, clause: int) -> bool:
        for at in range(clause + layout.FIRST, clause + layout.FIRST + 2):
            literal = self.store.arena.data[at]
            if self.store.values.data[literal] > 0 and self.store.propagator.reasons.data[literal >> 1] == clause:
                return True
        return False
