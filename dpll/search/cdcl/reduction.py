"""Forgets learned clauses: of those not used lately, the three quarters with the highest glue.

Invariant: a binary clause, a clause of the core tier and the reason of an assigned literal are never forgotten.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.sorter import Sorter
from dpll.search.store import Store
from oracles.core.arrays import Ints


class Reduction:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.candidates = Ints()
        self.keys = Ints()
        self.sorter = Sorter()

    def reduce(self) -> int:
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
