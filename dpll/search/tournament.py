"""The best of many scores that change a few at a time.

Invariant: node i of the tree holds the better of nodes 2i and 2i + 1, the left one on a tie; node 1 is the root.
"""

from __future__ import annotations

from oracles.core.arrays import Doubles, Ints


class Tournament:
    def __init__(self) -> None:
        self.scores = Doubles()
        self.winners = Ints()
        self.leaves = 0

    def reset(self, entrants: int) -> int:
        self.leaves = 1
        while self.leaves < entrants:
            self.leaves *= 2
        self.scores.zero(2 * self.leaves)
        return self.winners.zero(2 * self.leaves)

    def enter(self, leaf: int, winner: int, score: float) -> None:
        scores = self.scores.data
        winners = self.winners.data
        node = self.leaves + leaf
        scores[node] = score
        winners[node] = winner
        while node > 1:
            better = node | 1 if scores[node | 1] > scores[node & -2] else node & -2
            node >>= 1
            scores[node] = scores[better]
            winners[node] = winners[better]

    def winner(self) -> int:
        return self.winners.data[1]
