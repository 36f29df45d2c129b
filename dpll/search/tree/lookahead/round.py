"""One round of look-ahead over the preselected literals, which scores them and finds failed ones.

A *look* assigns a literal and propagates. If that ends in a conflict, the literal has *failed* and its negation is
forced. A literal that implies another is propagated on top of it, so that they share the work (tree-based look-ahead).
After a look that shortens unusually many clauses, all others are tried on top of it (double look-ahead), and each pair
that fails becomes a binary clause for the subtree. A look that satisfies every clause that it touches is an *autarky*:
any model can be changed to agree with it, so it is forced too, except under a proof, where it would not follow.
Invariant: between two calls of `look_at`, the look-ahead propagator's trail is empty and its score is 0.
"""

from __future__ import annotations

from dpll.proof.tree_proof import TreeProof
from dpll.search.tree.lookahead.preselection import Preselection
from dpll.search.tree.lookahead.propagator import LookaheadPropagator
from dpll.search.tree.lookahead.snapshot import Snapshot
from oracles.runtime.arrays import Doubles, Ints, Longs
from oracles.runtime.literals import neg

TALLEST = 20  # At most so many looks are stacked on each other.
DECAY = 0.9995  # Each look multiplies the trigger by this.


class LookaheadRound:
    def __init__(self, snapshot: Snapshot, proof: TreeProof) -> None:
        self.snapshot = snapshot
        self.values = snapshot.view.values
        self.proof = proof
        self.propagator = LookaheadPropagator(snapshot)
        self.preselection = Preselection(snapshot)
        self.scores = Doubles()
        self.rounds = Longs()  # For each literal: the round in which it is due for a look.
        self.round = 0
        self.forced = Ints()
        self.refuted = Ints()  # The literals that failed in the current double look-ahead.
        self.trigger = 0.0  # A higher score starts a double look-ahead. One that refutes no literal raises it.
        self.failed_literals = 0
        self.failed_pairs = 0
        self.autarkies = 0
        self.shared_looks = 0  # How many looks began on top of another.

    def start(self) -> int:
        self.propagator.trail.reserve(self.values.size)
        self.scores.zero(self.values.size)
        return self.rounds.zero(self.values.size)

    def begin_round(self) -> None:
        self.round += 1
        for i in range(self.preselection.literals.size):
            self.rounds.data[self.preselection.literals.data[i]] = self.round

    def is_due(self, literal: int) -> bool:
        return self.rounds.data[literal] == self.round

    def look_at(self, literal: int) -> int:
        """Look at a tree of candidates, rooted at one that the literal implies. The findings are left in `forced`."""
        self.forced.size = 0
        for _ in range(TALLEST):
            parent = self.parent_of(literal)
            if not parent:
                break
            literal = parent
        return self.explore(literal, 0)

    def parent_of(self, literal: int) -> int:
        for at in range(self.snapshot.lists.data[4 * literal], self.snapshot.lists.data[4 * literal + 1]):
            implied = self.snapshot.implied.data[at]
            if self.is_due(implied) and not self.values.data[implied]:
                return implied
        return 0

    def explore(self, literal: int, height: int) -> int:
        size = self.propagator.trail.size
        inherited = self.propagator.score
        self.rounds.data[literal] = 0
        failed = self.propagator.fails(literal)
        self.scores.data[literal] = self.propagator.score
        self.trigger *= DECAY
        self.refuted.size = 0
        self.shared_looks += height > 0
        if failed or (self.propagator.score > self.trigger and self.double_lookahead(literal) != 0):
            self.failed_literals += failed != 0
            self.forced.push(neg(literal))
        elif not self.propagator.score and not self.proof.proof.enabled:
            self.autarkies += 1
            self.forced.append_all(self.propagator.trail)
        elif height < TALLEST and not self.refuted.size:
            self.explore_children(literal, height)
        self.propagator.undo(size, inherited)
        while self.refuted.size:
            self.snapshot.learn(neg(literal), neg(self.refuted.pop()))
        return 0

    def explore_children(self, literal: int, height: int) -> int:
        lists = self.snapshot.lists.data
        for at in range(lists[4 * neg(literal)], lists[4 * neg(literal) + 1]):
            child = neg(self.snapshot.implied.data[at])
            if self.is_due(child) and not self.forced.size and not self.values.data[child]:
                self.explore(child, height + 1)
        return 0

    def double_lookahead(self, first: int) -> int:
        """Look at each candidate on top of `first`. Returns 1 if one fails both ways, which refutes `first`."""
        score = self.propagator.score
        for i in range(self.preselection.literals.size):
            second = self.preselection.literals.data[i]
            if not self.values.data[second]:
                size = self.propagator.trail.size
                failed = self.propagator.fails(second)
                self.propagator.undo(size, score)
                if failed:
                    self.failed_pairs += 1
                    self.refuted.push(second)
                    self.proof.deny(first, second)
                    if self.propagator.fails(neg(second)):
                        self.refuted.size = 0
                        return 1
        self.trigger = score
        return 0

    def best_literal(self) -> int:
        """Of the variable with the best product of scores, the literal that shortens less. It is 0 if none is left."""
        scores = self.scores.data
        best = 0
        highest = -1.0
        for i in range(0, self.preselection.literals.size, 2):
            literal = self.preselection.literals.data[i]
            product = (scores[literal] + 0.01) * (scores[literal + 1] + 0.01)
            if product > highest and not self.values.data[literal]:
                best = literal + (scores[literal + 1] < scores[literal])
                highest = product
        return best
