"""Collects the clauses that a search offers to the other searches of a portfolio.

A *batch* is a flat array in which each clause is its glue, its size, and its literals.

All searches write to one proof, in which a clause counts as often as it was added. So the sender adds one more copy for
each receiver, while it still has the clause itself, and each receiver later deletes only its own copy.
Invariant: the proof has a copy of each clause of `batch` for each receiver. Units are never deleted, and need only one.
"""

from __future__ import annotations

from oracles.protocol.proof import Proof
from oracles.runtime.arrays import Ints


class Outbox:
    def __init__(self, proof: Proof) -> None:
        self.written = proof.for_oracles()  # The sender's checker has no use for the copies.
        self.batch = Ints()
        self.receivers = 0
        self.highest_glue = 0

    def open(self, receivers: int, highest_glue: int) -> None:
        """With no receivers, nothing is collected."""
        self.receivers = receivers
        self.highest_glue = highest_glue
        if not receivers:
            self.batch.size = 0

    def offer(self, literals: Ints, glue: int) -> int:
        """The clause must follow from the formula, and by unit propagation from the sender's clauses."""
        if self.receivers and glue <= self.highest_glue and literals.size:
            for _ in range(self.receivers if literals.size > 1 else 1):
                self.written.add(literals)
            self.batch.reserve(self.batch.size + 2 + literals.size)
            self.batch.push(glue)
            self.batch.push(literals.size)
            self.batch.append_all(literals)
        return 0

    def take(self) -> bytes:
        """The lines so far go to the proof first, since a receiver's next lines may rest on them."""
        self.written.tracer.flush(False)
        batch = self.batch.tobytes()
        self.batch.size = 0
        return batch
