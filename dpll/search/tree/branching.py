"""The branching heuristic of DPLL: the variables of a backdoor first, and then the most frequent of the residual.

A literal's weight sums over its unsatisfied clauses, and short ones count more. A variable's score is mainly the
product of its two weights, which favours two easy branches, times an activity that grows with its part in conflicts.
Invariant: `weights`, `lengths` and `satisfiers` are those of the assignment in `applied`.
"""

from __future__ import annotations

from dpll.search.tree.backdoor import Backdoor
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Doubles, Ints, Longs
from oracles.runtime.literals import neg, strip, var
from oracles.runtime.random import Random


class Tournament:
    """Keeps the best of many scores. Node i holds the better of nodes 2i and 2i + 1, the left one on a tie."""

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


class Branching:
    def __init__(self, view: ResidualView, backdoor: Backdoor) -> None:
        self.view = view
        self.backdoor = backdoor
        self.weights = Longs()
        self.activity = Doubles()
        self.increment = 0.1
        self.lengths = Ints()  # For each clause: how many of its literals are not false.
        self.satisfiers = Ints()  # For each clause: how many of its literals are true.
        self.applied = Ints()
        self.valid = 0  # So many literals of `applied` are still on the trail.
        self.tournament = Tournament()  # Each leaf holds the best of a block of 32 variables.
        self.random = Random(0)
        self.stale = Ints()  # The blocks in which a score may have changed.
        self.is_stale = Bytes()

    def start(self, seed: int) -> int:
        variables = self.view.clauses.variables
        starts = self.view.clauses.starts.data
        self.view.index()
        self.tournament.reset((variables >> 5) + 1)
        self.is_stale.zero((variables >> 5) + 1)
        self.stale.reserve((variables >> 5) + 2)
        self.weights.zero(2 * variables + 2)
        self.activity.zero(variables + 1)
        self.random.seed(seed)
        for variable in range(variables + 1):
            noise = self.random.below(1024) if seed else 0  # It is so small that it only breaks near ties.
            self.activity.data[variable] = 1.0 + noise / 16384.0
            self.view.ticks.poll_every(variable)
        self.lengths.zero(self.view.clauses.count)
        self.satisfiers.zero(self.view.clauses.count)
        for clause in range(self.view.clauses.count):
            self.lengths.data[clause] = starts[clause + 1] - starts[clause]
            self.reweigh(clause, self.weight_of(self.lengths.data[clause]))
            self.view.ticks.add_and_poll(self.lengths.data[clause])
        return 0

    def weight_of(self, length: int) -> int:
        """A clause of five or more literals weighs 1, and each literal fewer, down to two, multiplies that by 4."""
        return 1 << 2 * (5 - min(max(length, 2), 5))

    def reweigh(self, clause: int, change: int) -> None:
        literals = self.view.clauses.literals.data
        weights = self.weights.data
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            weights[literals[at]] += change
            self.touch(var(literals[at]))

    def touch(self, variable: int) -> None:
        if not self.is_stale.data[variable >> 5]:
            self.is_stale.data[variable >> 5] = 1
            self.stale.data[self.stale.size] = variable >> 5
            self.stale.size += 1

    def account(self, literal: int, direction: int) -> int:
        """Count a literal as true, or with `direction` -1 take that back."""
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        lengths = self.lengths.data
        satisfiers = self.satisfiers.data
        self.touch(var(literal))
        for at in range(starts[literal], starts[literal + 1]):
            clause = occurring[at]
            satisfiers[clause] += direction
            if satisfiers[clause] == (direction > 0):
                self.reweigh(clause, -direction * self.weight_of(lengths[clause]))
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            clause = occurring[at]
            lengths[clause] -= direction
            if satisfiers[clause] == 0:
                change = self.weight_of(lengths[clause]) - self.weight_of(lengths[clause] + direction)
                if change:
                    self.reweigh(clause, change)
        return self.view.ticks.add_and_poll(1 + 2 * (starts[strip(literal) + 2] - starts[strip(literal)]))

    def follow(self, trail: Ints) -> int:
        """Catch up with the trail. This is done only before a choice, so nodes that end in a conflict cost nothing."""
        while self.applied.size > self.valid:
            self.account(self.applied.pop(), -1)
        while self.valid < trail.size:
            self.applied.push(trail.data[self.valid])
            self.valid += 1
            self.account(trail.data[self.valid - 1], 1)
        return 0

    def retreat(self, trail_size: int) -> None:
        self.valid = min(self.valid, trail_size)

    def bump(self, variable: int) -> None:
        activity = self.activity.data
        activity[variable] += self.increment
        self.touch(variable)

    def decay(self) -> None:
        self.increment *= 1.002
        if self.increment > 1e100:
            self.increment *= 1e-100
            for variable in range(self.activity.size):
                self.activity.data[variable] = max(self.activity.data[variable] * 1e-100, 1e-100)
                self.touch(variable)

    def score(self, variable: int) -> float:
        """The score is above 0 exactly for the variables of the residual."""
        positive = self.weights.data[2 * variable]
        negative = self.weights.data[2 * variable + 1]
        is_free = 1 - (self.view.values.data[2 * variable] & 1)
        return (positive * negative + positive + negative) * self.activity.data[variable] * is_free

    def best_variable(self) -> int:
        while self.stale.size:
            block = self.stale.pop()
            self.is_stale.data[block] = 0
            best = 0
            highest = 0.0
            for variable in range(32 * block, min(32 * block + 32, self.view.clauses.variables + 1)):
                score = self.score(variable)
                if score > highest:
                    best = variable
                    highest = score
            self.tournament.enter(block, best, highest)
            self.view.ticks.add(16)
        return self.tournament.winners.data[1]

    def choose(self, trail: Ints) -> int:
        """The literal to try first, or 0 if every clause is satisfied."""
        self.follow(trail)
        best = 0
        for i in range(self.backdoor.variables.size):
            if self.score(self.backdoor.variables.data[i]) > self.score(best):
                best = self.backdoor.variables.data[i]
        if not best:
            best = self.best_variable()
        if not best:
            return 0
        return 2 * best + (self.weights.data[2 * best + 1] >= self.weights.data[2 * best])
