"""The checker's clauses, in one arena, with a hash table in which a deletion finds its clause by the literals.

A caller pushes literals onto `pending`, and then calls `store` or `find`. A clause is a set: neither the order of its
literals nor repetitions matter.
Invariant: each clause that is not DELETED is in the chain of its bucket, and no clause repeats a literal.
"""

from __future__ import annotations

from dpll.verification import fields
from oracles.runtime.arrays import Bytes, Ints


class ClauseTable:
    def __init__(self) -> None:
        self.arena = Ints()
        self.arena.zero(fields.START)
        self.buckets = Ints()
        self.buckets.zero(16)
        self.count = 0  # The number of clauses that are not deleted.
        self.garbage = 0  # The number of words that the deleted ones take.
        self.pending = Ints()
        self.is_marked = Bytes()  # For each literal. All are 0 between two calls.

    def grow(self, variables: int) -> int:
        return self.is_marked.resize(2 * variables + 2)

    def end_of(self, clause: int) -> int:
        """The place where a clause's literals end, which is the reference of the next clause."""
        return clause + fields.FIRST + self.arena.data[clause + fields.SIZE]

    def mark_pending(self) -> None:
        """Mark the pending literals, and drop the repeated ones."""
        literals = self.pending.data
        is_marked = self.is_marked.data
        kept = 0
        for i in range(self.pending.size):
            literal = literals[i]
            literals[kept] = literal
            kept += 1 - is_marked[literal]
            is_marked[literal] = 1
        self.pending.size = kept

    def clear_pending(self) -> None:
        for i in range(self.pending.size):
            self.is_marked.data[self.pending.data[i]] = 0
        self.pending.size = 0

    def bucket_of(self, literals: Ints, start: int, end: int) -> int:
        """The hash is a sum, so it does not depend on the order of the literals."""
        total = 0
        for at in range(start, end):
            mixed = literals.data[at]
            mixed = mixed * 1597334677 & 2147483647
            total += (mixed ^ mixed >> 15) * 1640531527 >> 24 & 2147483647
        return total & (self.buckets.size - 1)

    def link(self, clause: int) -> None:
        bucket = self.bucket_of(self.arena, clause + fields.FIRST, self.end_of(clause))
        self.arena.data[clause + fields.LINK] = self.buckets.data[bucket]
        self.buckets.data[bucket] = clause

    def relink(self, buckets: int) -> int:
        self.buckets.zero(buckets)
        clause = fields.START
        while clause < self.arena.size:
            if self.arena.data[clause + fields.STATE] != fields.DELETED:
                self.link(clause)
            clause = self.end_of(clause)
        return 0

    def store(self, line: int, state: int) -> int:
        """Make a clause of the pending literals, and return its reference."""
        # The table is rebuilt by a pass over the arena, so it grows in steps large enough to pay for that pass.
        if self.count >= self.buckets.size:
            self.relink(4 * self.buckets.size)
        clause = self.arena.size
        if self.pending.size > 2147483647 - fields.FIRST - clause:
            self.refuse()
        self.arena.reserve(clause + fields.FIRST + self.pending.size)
        given = self.pending.size
        self.mark_pending()
        header = self.arena.data
        header[clause + fields.LINE] = fields.HAD_REPEATS if not line and self.pending.size < given else line
        header[clause + fields.PIVOT] = self.pending.data[0] if self.pending.size else 0
        header[clause + fields.STATE] = state
        header[clause + fields.SIZE] = self.pending.size
        header[clause + fields.SEARCHED] = 2
        self.arena.size = clause + fields.FIRST
        self.arena.append_all(self.pending)
        self.clear_pending()
        self.link(clause)
        self.count += 1
        return clause

    def refuse(self) -> int:
        raise MemoryError("the proof checker can hold at most 8 GiB of clauses")

    def find(self) -> int:
        """A clause that has exactly the pending literals, or 0."""
        self.mark_pending()
        clause = self.buckets.data[self.bucket_of(self.pending, 0, self.pending.size)]
        while clause and not self.is_pending(clause):
            clause = self.arena.data[clause + fields.LINK]
        self.clear_pending()
        return clause

    def is_pending(self, clause: int) -> bool:
        if self.arena.data[clause + fields.SIZE] != self.pending.size:
            return False
        for at in range(clause + fields.FIRST, self.end_of(clause)):
            if not self.is_marked.data[self.arena.data[at]]:
                return False
        return True

    def delete(self, clause: int) -> None:
        arena = self.arena.data
        bucket = self.bucket_of(self.arena, clause + fields.FIRST, self.end_of(clause))
        earlier = self.buckets.data[bucket]
        if earlier == clause:
            self.buckets.data[bucket] = arena[clause + fields.LINK]
        else:
            while arena[earlier + fields.LINK] != clause:
                earlier = arena[earlier + fields.LINK]
            arena[earlier + fields.LINK] = arena[clause + fields.LINK]
        arena[clause + fields.STATE] = fields.DELETED
        self.count -= 1
        self.garbage += self.end_of(clause) - clause

    def compact(self) -> int:
        """Drop the deleted clauses. This changes the references of the others."""
        arena = self.arena.data
        kept = clause = fields.START
        while clause < self.arena.size:
            end = self.end_of(clause)
            if arena[clause + fields.STATE] != fields.DELETED:
                for at in range(clause, end):
                    arena[kept] = arena[at]
                    kept += 1
            clause = end
        self.arena.size = kept
        self.garbage = 0
        return self.relink(self.buckets.size)

    def release_buckets(self) -> None:
        """No clause is stored, found or deleted after this, and the invariant no longer holds."""
        self.buckets.release()
