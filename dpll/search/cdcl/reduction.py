"""Reduces the learned clauses: of those not used lately, it deletes the three quarters with the highest glue.

Clauses of low glue are protected for longer. One of tier 1 is safe for 31 reductions after it last took part in a
conflict, and one of tier 2 for one reduction. `ClauseDb.update_tiers` says where the tiers end.

Invariant: a reason is never deleted, and a binary clause only if it is subsumed.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.radix_sort import RadixSort


class Reduction:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.candidates = Ints()
        self.keys = Ints()
        self.sorter = RadixSort()
        self.recent = Ints()  # The clauses that were learned since the last garbage collection.
        self.subsumed = Ints()  # Those of them that a later one subsumes.
        self.marks = Marks()
        self.reduced = 0  # How many learned clauses the reductions have deleted.

    def note_learned(self, clause: int) -> int:
        """Note which of the last few learned clauses this new one subsumes, as it often does."""
        arena = self.db.arena.data
        self.marks.clear(self.db.values.size)
        for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
            self.marks.add(arena[at])
        for i in range(max(0, self.recent.size - 4), self.recent.size):
            earlier = self.recent.data[i]
            if self.holds_marked(earlier, arena[clause + layout.SIZE]):
                self.subsumed.push(earlier)
        return self.recent.push(clause)

    def holds_marked(self, clause: int, count: int) -> bool:
        arena = self.db.arena.data
        if arena[clause + layout.SIZE] <= count:
            return False
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            count -= self.marks.contains(arena[at])
        return count == 0

    def drop_subsumed(self) -> int:
        """This must come before each collection, which would make the stored references stale."""
        self.recent.size = 0
        while self.subsumed.size:
            clause = self.subsumed.pop()
            if not self.db.is_reason(clause):
                self.db.mark_garbage(clause)
        return 0

    def drop_transient(self) -> int:
        self.drop_subsumed()
        clause = self.db.first_learned if self.db.propagator.take_transient_words() else self.db.arena.size
        while clause < self.db.arena.size:
            if self.db.arena.data[clause + layout.INFO] & layout.TRANSIENT and not self.db.is_reason(clause):
                self.db.mark_garbage(clause)
            clause = self.db.next_clause(clause)
        return 0

    def reduce(self) -> int:
        self.drop_transient()
        self.candidates.size = 0
        self.keys.size = 0
        self.db.skip_irredundant()
        clause = self.db.first_learned
        while clause < self.db.arena.size:
            if self.db.arena.data[clause + layout.INFO] & layout.LEARNED:
                self.consider(clause)
            clause = self.db.next_clause(clause)
        self.sorter.sort(self.candidates, self.keys)
        for i in range(self.candidates.size // 4, self.candidates.size):
            self.db.mark_garbage(self.candidates.data[i])
            self.reduced += 1
        return 0

    def consider(self, clause: int) -> int:
        """Age a learned clause, and make it a candidate for deletion unless it is protected."""
        arena = self.db.arena.data
        info = arena[clause + layout.INFO]
        size = arena[clause + layout.SIZE]
        glue = info >> layout.RANK_SHIFT
        if info & (layout.TRANSIENT | layout.GARBAGE):
            return 0
        used = info & layout.USED
        if used:
            arena[clause + layout.INFO] -= layout.USED_ONCE
        if (used and glue <= self.db.tier1) or (used == layout.USED and glue <= self.db.tier2):
            return 0
        if size > 2 and not self.db.is_reason(clause):
            self.candidates.push(clause)
            self.keys.push(min(glue, 32767) << 16 | min(size, 65535))
        return 0
