"""The proof of a search that backtracks chronologically: a lemma for each refuted subtree.

The lemma denies the open decisions, those whose other branch is still to come. Assumptions are units of the proof.

Invariant: for each decision in its second branch, the proof has the lemma that forces it, until its node is left.
"""

from __future__ import annotations

from dpll.formats.drat import Drat
from dpll.search.propagator import Propagator
from oracles.core.arrays import Ints


class TreeProof:
    def __init__(self, proof: Drat, propagator: Propagator, flipped: Ints) -> None:
        self.proof = proof
        self.propagator = propagator
        self.flipped = flipped  # for each of the top levels: whether it is in its second branch
        self.lemma = Ints()

    def decision(self, depth: int) -> int:
        level = self.propagator.control.size - self.flipped.size + depth
        return self.propagator.trail.data[self.propagator.control.data[level]]

    def refute(self, pivot: int) -> int:
        """The current node has a conflict; or, if there is a pivot, both of its values lead to one."""
        if not self.proof.enabled:
            return 0
        self.deny_open_decisions()
        if pivot:
            self.with_literal(False, pivot ^ 1)
        if not self.lemma.size:
            return 0  # the empty clause is the caller's
        self.proof.add(self.lemma)
        if pivot:
            self.with_literal(True, pivot ^ 1)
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
            self.lemma.push(other ^ 1)
        return self.with_literal(False, one ^ 1)

    def deny_open_decisions(self) -> int:
        self.lemma.size = 0
        for depth in range(self.flipped.size):
            if not self.flipped.data[depth]:
                self.lemma.push(self.decision(depth) ^ 1)
        return 0

    def with_literal(self, deletion: bool, literal: int) -> int:
        self.lemma.push(literal)
        self.proof.line(deletion, self.lemma, 0, self.lemma.size)
        self.lemma.size -= 1
        return 0
