"""Finds a small deletion backdoor by local search over the weights of literals, which membership.py defines.

Both literals of a deleted variable weigh 0, and a clause's *load* is the sum of its weights. A move restores one
deleted variable and *evicts*, that is, deletes, those that then overload a clause. Most moves may evict only one.
Invariant: between moves no clause has a load above 2, so the variables in `deleted` are a backdoor.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.resumable import ResumableTask
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import sign, var
from oracles.runtime.random import Random


class BackdoorLocalSearch(ResumableTask):
    """`best` holds the best weights so far, which delete `fewest` variables. Call `offer` before the first run."""

    def __init__(self, view: ResidualView, options: tuple[int, ...], seed: int) -> None:
        self.view = view
        self.ticks = view.ticks
        self.options = Ints()  # These are the weights that the base allows a positive literal.
        self.options.extend(options)
        self.random = Random(seed)
        self.weights = Bytes()
        self.loads = Ints()
        self.deleted = Ints()
        self.evicted = Ints()
        self.violations = Heap()  # It ranks variables by the overloaded clauses in which they have weight.
        self.offered = Bytes()
        self.best = Bytes()
        self.fewest = 2147483647

    def offer(self, weights: bytes) -> None:
        """Repair these weights, and continue from them unless they are worse than the best."""
        self.offered.load(weights)
        self.run_until(0)

    def work(self) -> int:
        self.view.index()
        if self.offered.size:
            self.take(self.offered)
            self.offered.release()
            if self.deleted.size > self.fewest:
                self.take(self.best)
        while self.deleted.size and self.ticks.total < self.deadline:
            self.move()
        return self.keep_if_best()

    def keep_if_best(self) -> int:
        if self.deleted.size < self.fewest:
            self.best.size = 0
            self.best.append_all(self.weights)
            self.fewest = self.deleted.size
            self.ticks.add(self.weights.size >> 5)
        return 0

    def take(self, weights: Bytes) -> int:
        """Delete the variable in most overloaded clauses until none is overloaded, then restore what fits."""
        variables = self.view.clauses.variables
        self.weights.zero(2 * variables + 2)
        self.loads.zero(self.view.clauses.count)
        self.deleted.size = 0
        for variable in range(1, variables + 1):
            if weights.data[2 * variable] + weights.data[2 * variable + 1]:
                self.set_weights(variable, weights.data[2 * variable], weights.data[2 * variable + 1])
            else:
                self.deleted.push(variable)
        self.violations.grow(variables)
        for variable in range(1, variables + 1):
            self.enlist(variable, self.count_violations(variable))
        while self.violations.size:
            self.try_worst()
        for place in range(self.deleted.size - 1, -1, -1):
            self.restore_if_free(place)
        return self.keep_if_best()

    def enlist(self, variable: int, count: int) -> None:
        if count:
            self.violations.rescore(variable, count)
            self.violations.insert(variable)

    def try_worst(self) -> int:
        """Delete the worst variable. Scores only fall, so it is enough to update the one on top of the heap."""
        variable = self.violations.top()
        count = self.count_violations(variable)
        self.violations.pop()
        if count < self.violations.scores.data[variable]:
            self.enlist(variable, count)
            return 0
        self.set_weights(variable, 0, 0)
        return self.deleted.push(variable)

    def count_violations(self, variable: int) -> int:
        starts = self.view.occurrences.starts.data
        count = 0
        for literal in range(2 * variable, 2 * variable + 2):
            if self.weights.data[literal]:
                for at in range(starts[literal], starts[literal + 1]):
                    count += self.loads.data[self.view.occurrences.clauses.data[at]] > 2
                self.ticks.add_and_poll(1 + starts[literal + 1] - starts[literal])
        return count

    def set_weights(self, variable: int, positive: int, negative: int) -> int:
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        loads = self.loads.data
        for literal in range(2 * variable, 2 * variable + 2):
            weight = negative if sign(literal) else positive
            change = weight - self.weights.data[literal]
            if change:
                self.weights.data[literal] = weight
                for at in range(starts[literal], starts[literal + 1]):
                    loads[occurring[at]] += change
                self.ticks.add_and_poll(1 + starts[literal + 1] - starts[literal])
        return 0

    def move(self) -> int:
        allowance = 1 if self.random.below(64) else 2 if self.random.below(16) else 3
        first = self.deleted.size - 1
        if allowance > 1:
            self.keep_if_best()
        weight = self.options.data[self.random.below(self.options.size)]
        if self.restore(self.random.below(self.deleted.size), weight, allowance):
            for place in range(self.deleted.size - 1, first - 1, -1):
                self.restore_if_free(place)  # An evicted variable may fit with other weights.
        return self.ticks.add_and_poll(8)

    def restore_if_free(self, place: int) -> int:
        for i in range(self.options.size):
            if self.restore(place, self.options.data[i], 0):
                return 1
        return 0

    def restore(self, place: int, weight: int, allowance: int) -> int:
        """Restore a deleted variable with this weight, if that evicts no more variables than allowed."""
        variable = self.deleted.data[place]
        self.evicted.size = 0
        if not self.finds_room(2 * variable, weight, allowance):
            return 0
        if not self.finds_room(2 * variable + 1, 2 - weight, allowance):
            return 0
        last = self.deleted.pop()
        self.deleted.data[place] = last
        for i in range(self.evicted.size):
            self.set_weights(self.evicted.data[i], 0, 0)
        self.deleted.append_all(self.evicted)
        self.set_weights(variable, weight, 2 - weight)
        return 1

    def finds_room(self, literal: int, weight: int, allowance: int) -> int:
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        if not weight:
            return 1
        for at in range(starts[literal], starts[literal + 1]):
            self.ticks.add(1)
            if self.loads.data[occurring[at]] + weight > 2:
                if allowance:
                    self.choose_evicted(occurring[at], 2 - weight)
                if not allowance or self.evicted.size > allowance:
                    return 0
        return 1

    def choose_evicted(self, clause: int, room: int) -> int:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        for at in range(starts[clause], starts[clause + 1]):
            weight = self.weights.data[literals[at]]
            if weight and not self.is_evicted(var(literals[at])):
                if weight > room:
                    self.evicted.push(var(literals[at]))
                else:
                    room -= weight
        return self.ticks.add_and_poll(starts[clause + 1] - starts[clause])

    def is_evicted(self, variable: int) -> bool:
        for i in range(self.evicted.size):
            if self.evicted.data[i] == variable:
                return True
        return False
