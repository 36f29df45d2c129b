"""The DRAT proof of a search that backtracks chronologically, with one line for each refuted subtree.

That line is the negation of the *open* decisions, those whose second branch is still to come. The assumptions are unit
clauses of the proof.
Invariant: for each decision in its second branch, the proof has the line that forces it, until its node is left.
"""

from __future__ import annotations

from oracles.protocol.proof import Proof
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class TreeProof:
    def __init__(self, proof: Proof, trail: Ints, control: Ints, flipped: Ints) -> None:
        self.proof = proof
        self.trail = trail
        self.control = control
        self.flipped = flipped  # For each of the top levels: whether it is in its second branch.
        self.clause = Ints()

    def decision(self, depth: int) -> int:
        return self.trail.data[self.control.data[self.control.size - self.flipped.size + depth]]

    def refute(self) -> int:
        """Propagation at the current node leads to a conflict."""
        if not self.proof.enabled:
            return 0
        self.deny_open_decisions()
        if not self.clause.size:
            return 0  # The caller writes the empty clause.
        self.proof.add(self.clause)
        depth = self.flipped.size - 1
        while self.flipped.data[depth]:
            self.with_literal(True, self.decision(depth))
            depth -= 1
        return 0

    def deny(self, one: int, other: int) -> int:
        """At the current node these literals fail together; `other` may be 0."""
        if not self.proof.enabled:
            return 0
        self.deny_open_decisions()
        if other:
            self.clause.push(neg(other))
        return self.with_literal(False, neg(one))

    def deny_open_decisions(self) -> int:
        self.clause.size = 0
        for depth in range(self.flipped.size):
            if not self.flipped.data[depth]:
                self.clause.push(neg(self.decision(depth)))
        return 0

    def with_literal(self, deletion: bool, literal: int) -> int:
        self.clause.push(literal)
        self.proof.line(deletion, self.clause, 0, self.clause.size)
        self.clause.size -= 1
        return 0
