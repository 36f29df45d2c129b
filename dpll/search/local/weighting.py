"""Local search with weighted clauses, which suits structured formulas.

It flips the variable that most lowers the weight of the false clauses. Where none does, those clauses grow heavier, as
in Morris's breakout method (1993). Now and then all weights decay, much as in PAWS (Thornton and others 2004).
Invariant: `gains[v]` is the weight of the clauses that a flip of v would make true, less that of those it would break.
Each variable with a positive gain is among the `candidates`.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.search.local.walk import Walk
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.literals import neg, var

LEAST_WEIGHT = 1000
RAISE = 100
DECAY_INTERVAL = 200  # After so many raises, each clause loses a fifth of what it has above the least weight.
MOST_COMPARED = 64  # Only the latest candidates compete, or the first descent on a large formula would be quadratic.


class ClauseWeighting:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.walk = Walk(propagator)
        self.ticks = propagator.ticks
        self.weights = Ints()
        self.heavy = Ints()  # The clauses above the least weight.
        self.critical = Ints()  # For each clause: the XOR of its true variables, so the variable if there is only one.
        self.gains = Longs()
        self.candidates = Ints()
        self.is_candidate = Bytes()
        self.flipped_at = Longs()  # Among equal gains, the variable that was flipped longest ago wins.
        self.raises = 0
        # These describe the local minima of the last run, by their false clauses.
        self.minima = self.sum_of_minima = self.least_minimum = 0

    def start(self, phases: Bytes) -> int:
        self.walk.start(phases)
        self.weights.zero(self.walk.clauses.count)
        self.critical.zero(self.walk.clauses.count)
        self.gains.zero(phases.size)
        self.flipped_at.zero(phases.size)
        self.is_candidate.zero(phases.size)
        self.candidates.size = self.heavy.size = self.raises = 0
        critical = self.critical.data
        literals = self.walk.clauses.literals.data
        for clause in range(self.walk.clauses.count):
            for at in range(self.walk.clauses.starts.data[clause], self.walk.clauses.starts.data[clause + 1]):
                critical[clause] ^= var(literals[at]) * self.walk.is_true(literals[at])
            self.add_weight(clause, LEAST_WEIGHT)
            self.ticks.add_and_poll(2)
        return 0

    def release(self) -> int:
        self.weights.release()
        self.critical.release()
        return self.walk.release()

    def run(self, phases: Bytes, budget: int) -> int:
        """Go on for so many ticks, and keep the best assignment in the phases. Returns 1 if that is a model."""
        deadline = self.ticks.total + budget
        self.minima = self.sum_of_minima = 0
        while self.walk.broken.size and self.ticks.total < deadline:
            variable = self.best_candidate()
            if variable:
                self.flip(neg(2 * variable + self.walk.signs.data[variable]), phases)
            else:
                self.note_minimum(self.walk.broken.size)
                self.raise_broken()
        return self.walk.broken.size == 0

    def note_minimum(self, broken: int) -> None:
        self.least_minimum = min(self.least_minimum, broken) if self.minima else broken
        self.sum_of_minima += broken
        self.minima += 1

    def promise(self) -> float:
        """How far the best local minimum of the last run was on the way from the average one to a model, from 0 to 1.

        Few false clauses alone promise nothing: on a circuit, a single one can move around for ever.
        """
        return 1 - float(self.least_minimum) * self.minima / self.sum_of_minima if self.minima else 0

    def best_candidate(self) -> int:
        """Returns 0 in a local minimum. The candidates that it meets without a gain are dropped."""
        gains = self.gains.data
        flipped_at = self.flipped_at.data
        at = self.candidates.size
        best = 0
        while at and self.candidates.size - at < MOST_COMPARED:
            at -= 1
            variable = self.candidates.data[at]
            if gains[variable] <= 0:
                self.is_candidate.data[variable] = 0
                self.candidates.data[at] = self.candidates.data[self.candidates.size - 1]
                self.candidates.size -= 1
            elif gains[variable] > gains[best] - (flipped_at[variable] < flipped_at[best]):
                best = variable
        self.ticks.add(2 + ((self.candidates.size - at) >> 1))
        return best

    def flip(self, literal: int, phases: Bytes) -> int:
        starts = self.walk.occurrences.starts.data
        occurring = self.walk.occurrences.clauses.data
        critical = self.critical.data
        weights = self.weights.data
        gains = self.gains.data
        variable = var(literal)
        gain = gains[variable]
        for at in range(starts[literal], starts[literal + 1]):
            clause = occurring[at]
            trues = self.walk.add_true(clause)
            if trues == 1:
                self.add_to_gains(clause, -weights[clause])
            elif trues == 2:
                self.add_gain(critical[clause], weights[clause])
            critical[clause] ^= variable
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            clause = occurring[at]
            trues = self.walk.drop_true(clause)
            critical[clause] ^= variable
            if trues == 0:
                self.add_to_gains(clause, weights[clause])
            elif trues == 1:
                gains[critical[clause]] -= weights[clause]
        gains[variable] = -gain
        self.flipped_at.data[variable] = self.ticks.total
        return self.walk.finish_flip(literal, phases)

    def raise_broken(self) -> int:
        for i in range(self.walk.broken.size):
            clause = self.walk.broken.data[i]
            if self.weights.data[clause] == LEAST_WEIGHT:
                self.heavy.push(clause)
            self.add_weight(clause, RAISE)
        self.raises += 1
        if self.raises == DECAY_INTERVAL:
            self.decay()
        return self.ticks.add_and_poll(1)

    def decay(self) -> int:
        self.raises = kept = 0
        for i in range(self.heavy.size):
            clause = self.heavy.data[i]
            excess = self.weights.data[clause] - LEAST_WEIGHT
            self.add_weight(clause, -min(excess // 5 + 5, excess))
            self.heavy.data[kept] = clause
            kept += self.weights.data[clause] > LEAST_WEIGHT
        self.ticks.add(self.heavy.size)
        self.heavy.size = kept
        return 0

    def add_weight(self, clause: int, amount: int) -> int:
        weights = self.weights.data
        weights[clause] += amount
        if self.walk.trues.data[clause] == 0:
            self.add_to_gains(clause, amount)
        elif self.walk.trues.data[clause] == 1:
            self.add_gain(self.critical.data[clause], -amount)
        return 0

    def add_to_gains(self, clause: int, amount: int) -> int:
        starts = self.walk.clauses.starts.data
        for at in range(starts[clause], starts[clause + 1]):
            self.add_gain(var(self.walk.clauses.literals.data[at]), amount)
        self.ticks.add(1 + ((starts[clause + 1] - starts[clause]) >> 2))
        return 0

    def add_gain(self, variable: int, amount: int) -> int:
        gains = self.gains.data
        gains[variable] += amount
        if gains[variable] > 0 and not self.is_candidate.data[variable]:
            self.is_candidate.data[variable] = 1
            self.candidates.push(variable)
        return 0
