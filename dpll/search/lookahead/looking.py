"""Looks at the candidates of one node, to score them and to find literals that are forced.

A literal that implies another is looked at on top of it (tree-based look-ahead). One that shortens unusually much is
followed by a second look at all others (double look-ahead), and what fails there is learned for the subtree.

Invariant: between two calls of `explore` from outside, the probe's trail is empty.
"""

from __future__ import annotations

from dpll.search.lookahead.candidates import Candidates
from dpll.search.lookahead.probe import Probe
from dpll.search.lookahead.snapshot import Snapshot
from dpll.search.tree_proof import TreeProof
from oracles.core.arrays import Doubles, Ints, Longs

TALLEST = 20  # of the trees
DECAY = 0.9995  # of the trigger, with each look


class Looking:
    def __init__(self, snapshot: Snapshot, proof: TreeProof) -> None:
        self.snapshot = snapshot
        self.values = snapshot.view.values
        self.proof = proof
        self.probe = Probe(snapshot)
        self.candidates = Candidates(snapshot)
        self.scores = Doubles()
        self.rounds = Longs()  # for each literal: the round in which it is due for a look
        self.round = 0
        self.forced = Ints()
        self.refuted = Ints()  # the literals that failed in a second look
        self.trigger = 0.0  # the score beyond which a second look is tried; a fruitless one raises it

    def start(self) -> int:
        self.probe.trail.reserve(self.values.size)
        self.scores.zero(self.values.size)
        return self.rounds.zero(self.values.size)

    def begin_round(self) -> None:
        self.round += 1
        for i in range(self.candidates.literals.size):
            self.rounds.data[self.candidates.literals.data[i]] = self.round

    def is_due(self, literal: int) -> bool:
        return self.rounds.data[literal] == self.round

    def look_at(self, literal: int) -> int:
        """Start from a candidate that it implies, so that they share their work. It leaves what is `forced`."""
        self.forced.size = 0
        for _ in range(TALLEST):
            parent = self.parent_of(literal)
            if not parent:
                break
            literal = parent
        self.probe.score = 0.0
        return self.explore(literal, 0)

    def parent_of(self, literal: int) -> int:
        for at in range(self.snapshot.lists.data[4 * literal], self.snapshot.lists.data[4 * literal + 1]):
            implied = self.snapshot.implied.data[at]
            if self.is_due(implied) and not self.values.data[implied]:
                return implied
        return 0

    def explore(self, literal: int, height: int) -> int:
        size = self.probe.trail.size
        inherited = self.probe.score
        self.rounds.data[literal] = 0
        failed = self.probe.fails(literal)
        self.scores.data[literal] = self.probe.score
        self.trigger *= DECAY
        self.refuted.size = 0
        if failed or (self.probe.score > self.trigger and self.fails_twice(literal) != 0):
            self.forced.push(literal ^ 1)
        elif not self.probe.score and not self.proof.proof.enabled:
            self.force_autarky()
        elif height < TALLEST and not self.refuted.size:
            self.explore_children(literal, height)
        self.probe.undo(size)
        self.probe.score = inherited
        return self.learn(literal)

    def force_autarky(self) -> int:
        """It satisfies every clause that it touches, so any model can be changed to agree. DRAT cannot say that."""
        return self.forced.append_all(self.probe.trail)

    def explore_children(self, literal: int, height: int) -> int:
        lists = self.snapshot.lists.data
        for at in range(lists[4 * (literal ^ 1)], lists[4 * (literal ^ 1) + 1]):
            child = self.snapshot.implied.data[at] ^ 1
            if self.is_due(child) and not self.forced.size and not self.values.data[child]:
                self.explore(child, height + 1)
        return 0

    def fails_twice(self, first: int) -> int:
        score = self.probe.score
        for i in range(self.candidates.literals.size):
            second = self.candidates.literals.data[i]
            if not self.values.data[second]:
                size = self.probe.trail.size
                failed = self.probe.fails(second)
                self.probe.undo(size)
                if failed:
                    self.refuted.push(second)
                    self.proof.deny(first, second)
                    if self.probe.fails(second ^ 1):
                        self.refuted.size = 0
                        return 1
        self.probe.score = score
        self.trigger = score
        return 0

    def learn(self, first: int) -> int:
        while self.refuted.size:
            self.snapshot.learn(first ^ 1, self.refuted.pop() ^ 1)
        return 0

    def best_literal(self) -> int:
        """Of the variable that shortens most on both sides, the side that shortens less; 0 if all are assigned."""
        scores = self.scores.data
        best = 0
        highest = -1.0
        for i in range(0, self.candidates.literals.size, 2):
            literal = self.candidates.literals.data[i]
            product = (scores[literal] + 0.01) * (scores[literal + 1] + 0.01)
            if product > highest and not self.values.data[literal]:
                best = literal + (scores[literal + 1] < scores[literal])
                highest = product
        return best
