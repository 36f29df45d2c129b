"""A small deletion backdoor, by local search over weights. Both literals of a deleted variable weigh 0.

A move brings one deleted variable back and deletes those in its way, mostly no more than one.

Invariant: between moves no clause has a load above 2, so the variables in `deleted` are a backdoor.
"""

from __future__ import annotations

from dpll.search.heap import Heap
from oracles.core.arrays import Bytes, Ints
from oracles.core.dice import Dice
from oracles.core.slices import Sliced
from oracles.core.view import View


class Deletion(Sliced):
    """`run` takes in the `offered` weights, if any, and walks until the `deadline`. `best` has `fewest` deleted."""

    def __init__(self, view: View, options: tuple[int, ...], seed: int) -> None:
        self.view = view
        self.meter = view.meter
        self.options = Ints()  # the weights that the base allows a positive literal
        self.options.extend(options)
        self.dice = Dice(seed)
        self.weights = Bytes()
        self.loads = Ints()
        self.deleted = Ints()
        self.victims = Ints()
        self.offenders = Heap()  # by the overloaded clauses in which they have weight
        self.offered = Bytes()
        self.best = Bytes()
        self.fewest = 2147483647
        self.deadline = 0

    def work(self) -> int:
        self.view.index()
        if self.offered.size:
            self.take(self.offered)
            self.offered.release()
            if self.deleted.size > self.fewest:
                self.take(self.best)
        while self.deleted.size and self.meter.steps < self.deadline:
            self.move()
        return self.keep()

    def keep(self) -> int:
        if self.deleted.size < self.fewest:
            self.best.size = 0
            self.best.append_all(self.weights)
            self.fewest = self.deleted.size
            self.meter.count(self.weights.size >> 5)
        return 0

    def take(self, weights: Bytes) -> int:
        """Delete the worst offender until no clause is overloaded, then bring back what fits."""
        variables = self.view.clauses.variables
        self.weights.zero(2 * variables + 2)
        self.loads.zero(self.view.clauses.count)
        self.deleted.size = 0
        for variable in range(1, variables + 1):
            if weights.data[2 * variable] + weights.data[2 * variable + 1]:
                self.set_weights(variable, weights.data[2 * variable], weights.data[2 * variable + 1])
            else:
                self.deleted.push(variable)
        self.offenders.grow(variables)
        for variable in range(1, variables + 1):
            self.enlist(variable, self.offences(variable))
        while self.offenders.size:
            self.try_worst()
        for place in range(self.deleted.size - 1, -1, -1):
            self.restore_if_free(place)
        return self.keep()

    def enlist(self, variable: int, offences: int) -> None:
        if offences:
            self.offenders.rescore(variable, offences)
            self.offenders.insert(variable)

    def try_worst(self) -> int:
        """Scores only fall, so they are brought up to date on top of the heap alone."""
        variable = self.offenders.top()
        offences = self.offences(variable)
        self.offenders.pop()
        if offences < self.offenders.scores.data[variable]:
            self.enlist(variable, offences)
            return 0
        self.set_weights(variable, 0, 0)
        return self.deleted.push(variable)

    def offences(self, variable: int) -> int:
        starts = self.view.occurrences.starts.data
        count = 0
        for literal in range(2 * variable, 2 * variable + 2):
            if self.weights.data[literal]:
                for at in range(starts[literal], starts[literal + 1]):
                    count += self.loads.data[self.view.occurrences.clauses.data[at]] > 2
                self.meter.tick(1 + starts[literal + 1] - starts[literal])
        return count

    def set_weights(self, variable: int, positive: int, negative: int) -> int:
        starts = self.view.occurrences.starts.data
        holders = self.view.occurrences.clauses.data
        loads = self.loads.data
        for literal in range(2 * variable, 2 * variable + 2):
            weight = negative if literal & 1 else positive
            change = weight - self.weights.data[literal]
            if change:
                self.weights.data[literal] = weight
                for at in range(starts[literal], starts[literal + 1]):
                    loads[holders[at]] += change
                self.meter.tick(1 + starts[literal + 1] - starts[literal])
        return 0

    def move(self) -> int:
        allowance = 1 if self.dice.below(64) else 2 if self.dice.below(16) else 3
        first = self.deleted.size - 1
        if allowance > 1:
            self.keep()
        weight = self.options.data[self.dice.below(self.options.size)]
        if self.restore(self.dice.below(self.deleted.size), weight, allowance):
            for place in range(self.deleted.size - 1, first - 1, -1):
                self.restore_if_free(place)  # a victim may fit with other weights
        return self.meter.tick(8)

    def restore_if_free(self, place: int) -> int:
        for i in range(self.options.size):
            if self.restore(place, self.options.data[i], 0):
                return 1
        return 0

    def restore(self, place: int, weight: int, allowance: int) -> int:
        """Bring back a deleted variable with this weight, if that costs no more victims than allowed."""
        variable = self.deleted.data[place]
        self.victims.size = 0
        if not self.finds_room(2 * variable, weight, allowance):
            return 0
        if not self.finds_room(2 * variable + 1, 2 - weight, allowance):
            return 0
        last = self.deleted.pop()
        self.deleted.data[place] = last
        for i in range(self.victims.size):
            self.set_weights(self.victims.data[i], 0, 0)
        self.deleted.append_all(self.victims)
        self.set_weights(variable, weight, 2 - weight)
        return 1

    def finds_room(self, literal: int, weight: int, allowance: int) -> int:
        starts = self.view.occurrences.starts.data
        holders = self.view.occurrences.clauses.data
        if not weight:
            return 1
        for at in range(starts[literal], starts[literal + 1]):
            self.meter.count(1)
            if self.loads.data[holders[at]] + weight > 2:
                if allowance:
                    self.choose_victims(holders[at], 2 - weight)
                if not allowance or self.victims.size > allowance:
                    return 0
        return 1

    def choose_victims(self, clause: int, room: int) -> int:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        for at in range(starts[clause], starts[clause + 1]):
            weight = self.weights.data[literals[at]]
            if weight and not self.is_victim(literals[at] >> 1):
                if weight > room:
                    self.victims.push(literals[at] >> 1)
                else:
                    room -= weight
        return self.meter.tick(starts[clause + 1] - starts[clause])

    def is_victim(self, variable: int) -> bool:
        for i in range(self.victims.size):
            if self.victims.data[i] == variable:
                return True
        return False
