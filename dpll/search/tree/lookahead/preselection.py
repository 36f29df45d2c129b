"""Preselection chooses the variables to look ahead on, because looking at all of them would cost more than it gains.

It rates a variable by the product of the weights of its two literals, and chooses more of them near the root.
Invariant: `literals` holds both literals of each chosen variable, the heaviest variable first.
"""

from __future__ import annotations

from dpll.search.tree.lookahead.snapshot import Snapshot
from oracles.runtime.arrays import Doubles, Ints

FEWEST = 20
AT_THE_ROOT = 240  # Deeper nodes divide this number of variables by their depth.


class Preselection:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.literals = Ints()
        self.best = Ints()
        self.ratings = Doubles()
        # The longer the clauses, the less a look propagates, so fewer looks are worth their cost.
        self.divisor = max(len(snapshot.view.clauses.literals) // max(snapshot.view.clauses.count, 1) - 2, 1)

    def select(self, depth: int) -> int:
        weights = self.snapshot.weights.data
        wanted = min(max(max(FEWEST, AT_THE_ROOT // (depth + 1)) // self.divisor, 4), self.snapshot.free.size)
        self.best.resize(wanted)
        self.ratings.zero(wanted)
        for i in range(self.snapshot.free.size):
            variable = self.snapshot.free.data[i]
            rating = weights[2 * variable] * weights[2 * variable + 1]
            if rating > self.ratings.data[wanted - 1]:
                self.insert(variable, rating)
        self.literals.size = 0
        for i in range(2 * wanted):
            self.literals.push(2 * self.best.data[i >> 1] + (i & 1))
        return 0

    def insert(self, variable: int, rating: float) -> None:
        ratings = self.ratings.data
        best = self.best.data
        place = self.best.size - 1
        while place and ratings[place - 1] < rating:
            ratings[place] = ratings[place - 1]
            best[place] = best[place - 1]
            place -= 1
        ratings[place] = rating
        best[place] = variable
