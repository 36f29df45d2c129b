"""The branching rules of the search for nogoods: VSIDS, the shortest positive clause, or a fixed order of separators.

The cost of a derivation depends on the shape of its tree, and no one rule gives the cheapest on all formulas.
Invariant: the heap holds every unassigned variable that is in a clause.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import sign, var
from oracles.runtime.random import Random


class NogoodBranching:
    """If `order` is not empty, the variables are decided in that order, and conflicts do not change it."""

    def __init__(self, view: ResidualView, prefers_positive: bool, order: Ints, seed: int) -> None:
        self.view = view
        self.prefers_positive = prefers_positive
        self.order = order
        self.bumps: bool = self.order.size == 0
        self.random = Random(seed)
        self.activity = Heap()
        self.increment = 1.0
        self.signs = Bytes()  # These are the saved phases.
        self.positive = Ints()  # These are the clauses without a negative literal.

    def start(self) -> int:
        self.view.index()
        starts = self.view.occurrences.starts.data
        self.activity.grow(self.view.clauses.variables)
        self.signs.zero(self.view.clauses.variables + 1)
        for variable in range(1, self.signs.size):
            positive = starts[2 * variable + 1] - starts[2 * variable]
            negative = starts[2 * variable + 2] - starts[2 * variable + 1]
            if positive or negative:
                self.signs.data[variable] = positive > negative
                self.activity.rescore(variable, 1e-6 * (positive + negative) * (100 + self.random.below(50)))
                self.activity.insert(variable)
            self.view.ticks.add_and_poll(4)
        for i in range(self.order.size):  # Only the variables that occur have a score.
            if self.order.data[i] < self.signs.size and self.activity.scores.data[self.order.data[i]]:
                self.activity.rescore(self.order.data[i], 1e9 - i)
        for clause in range(self.view.clauses.count if self.prefers_positive else 0):
            negations = 0
            for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
                negations |= sign(self.view.clauses.literals.data[at])
            if not negations:
                self.positive.push(clause)
            self.view.ticks.add_and_poll(1)
        return 0

    def choose(self) -> int:
        literal = self.in_shortest_positive()
        while not literal and self.activity.size:
            variable = self.activity.top()
            if self.view.values.data[2 * variable]:
                self.activity.pop()
                self.view.ticks.add(3)
            else:
                literal = 2 * variable + self.signs.data[variable]
        return literal

    def in_shortest_positive(self) -> int:
        """Return the most active literal of a shortest positive clause, or 0 if all of those are satisfied."""
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        scores = self.activity.scores.data
        best = 0
        shortest = 2147483647
        for i in range(self.positive.size):
            chosen = length = 0
            for at in range(starts[self.positive.data[i]], starts[self.positive.data[i] + 1]):
                if values[literals[at]] > 0:
                    length = 0
                    break
                if not values[literals[at]]:
                    length += 1
                    chosen = literals[at] if not chosen or scores[var(literals[at])] > scores[var(chosen)] else chosen
            if length and (length < shortest or (length == shortest and scores[var(chosen)] > scores[var(best)])):
                best = chosen
                shortest = length
        self.view.ticks.add(3 * self.positive.size)
        return best

    def prefer(self, literal: int) -> None:
        self.signs.data[var(literal)] = sign(literal)

    def release(self, trail: Ints, start: int) -> None:
        for i in range(start, trail.size):
            self.prefer(trail.data[i])
            self.activity.insert(var(trail.data[i]))

    def bump(self, variables: Ints) -> None:
        scores = self.activity.scores.data
        for i in range(variables.size if self.bumps else 0):
            self.activity.rescore(variables.data[i], scores[variables.data[i]] + self.increment)
        self.increment /= 0.95 if self.bumps else 1.0
        if self.increment > 1e150:
            self.increment *= 1e-150
            for variable in range(self.activity.scores.size):
                scores[variable] *= 1e-150
