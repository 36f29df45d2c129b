"""Local search by probSAT (Balint and Schöning 2012), which suits random formulas.

It picks a false clause at random and flips one of its literals, with a probability that falls exponentially with the
number of clauses that the flip would make false (its break count).
Invariant: the phases that are passed along hold the best assignment of the walk so far.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.search.local.walk import Walk
from oracles.runtime.arrays import Bytes, Doubles
from oracles.runtime.literals import neg
from oracles.runtime.random import Random

MOST_BREAKS = 40


class ProbSat:
    def __init__(self, propagator: ClausePropagator, seed: int) -> None:
        self.walk = Walk(propagator)
        self.ticks = propagator.ticks
        self.weights = Doubles()  # For each break count: the relative probability of a flip.
        self.shares = Doubles()  # The running sums of those weights over the clause in `pick`.
        self.random = Random(seed)

    def start(self, phases: Bytes) -> int:
        """The base of the exponential rises with the length of the clauses."""
        self.walk.start(phases)
        self.shares.resize(self.walk.clauses.longest)
        length = float(self.walk.clauses.literals.size) / max(self.walk.clauses.count, 1)
        base = min(max(2.5 + 0.35 * (length - 3.0) * max(length - 3.5, 1.0), 2.0), 5.4)
        self.weights.resize(MOST_BREAKS + 1)
        weight = 1.0
        for breaks in range(MOST_BREAKS + 1):
            self.weights.data[breaks] = weight
            weight /= base
        return 0

    def run(self, phases: Bytes, budget: int) -> int:
        """Go on for so many ticks. Returns 1 if the phases are a model."""
        deadline = self.ticks.total + budget
        while self.walk.broken.size and self.ticks.total < deadline:
            self.flip(self.pick(self.walk.broken.data[self.random.below(self.walk.broken.size)]), phases)
        return self.walk.broken.size == 0

    def pick(self, clause: int) -> int:
        start = self.walk.clauses.starts.data[clause]
        size = self.walk.clauses.starts.data[clause + 1] - start
        total = 0.0
        for i in range(size):
            total += self.weights.data[min(self.breaks(self.walk.clauses.literals.data[start + i]), MOST_BREAKS)]
            self.shares.data[i] = total
        drawn = total * self.random.below(1 << 30) / 1073741824.0
        chosen = 0
        for i in range(size - 1):
            chosen += self.shares.data[i] < drawn
        return self.walk.clauses.literals.data[start + chosen]

    def breaks(self, literal: int) -> int:
        starts = self.walk.occurrences.starts.data
        occurring = self.walk.occurrences.clauses.data
        trues = self.walk.trues.data
        count = 0
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            count += trues[occurring[at]] == 1
        self.ticks.add(1 + ((starts[neg(literal) + 1] - starts[neg(literal)]) >> 2))
        return count

    def flip(self, literal: int, phases: Bytes) -> int:
        starts = self.walk.occurrences.starts.data
        occurring = self.walk.occurrences.clauses.data
        for at in range(starts[literal], starts[literal + 1]):
            self.walk.add_true(occurring[at])
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            self.walk.drop_true(occurring[at])
        return self.walk.finish_flip(literal, phases)
