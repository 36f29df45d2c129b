"""probSAT (Balint and Schöning 2012): flip a literal of a false clause, the likelier the less it breaks.

Invariant: `trues[c]` counts the true literals of clause c, and `broken` lists the clauses that have none.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.propagator import Propagator
from oracles.core.arrays import Bytes, Doubles, Ints
from oracles.core.clauses import Clauses
from oracles.core.dice import Dice
from oracles.core.occurrences import Occurrences

MOST_BREAKS = 40


class Walking:
    def __init__(self, propagator: Propagator, seed: int) -> None:
        self.propagator = propagator
        self.meter = propagator.meter
        self.clauses = Clauses(0)
        self.occurrences = Occurrences()
        self.signs = Bytes()  # for each variable: 1 if it is false, so that 2v + sign is its true literal
        self.trues = Ints()
        self.broken = Ints()
        self.places = Ints()  # for each broken clause: where it is in `broken`
        self.flips = Ints()  # since the best assignment so far
        self.weights = Doubles()  # by the number of breaks
        self.shares = Doubles()
        self.dice = Dice(seed)
        self.walks = 0

    def improve(self, phases: Bytes, budget: int) -> int:
        """Walk from the phases over the problem's open clauses, and leave the best ones met. 1 if those are a model."""
        self.prepare(phases)
        is_model = self.walk(phases, budget)
        self.occurrences.release()
        self.clauses.literals.release()
        return is_model

    def prepare(self, phases: Bytes) -> int:
        self.copy_clauses()
        return self.start(phases)

    def walk(self, phases: Bytes, budget: int) -> int:
        deadline = self.meter.steps + budget
        fewest = self.broken.size
        while self.broken.size and self.meter.steps < deadline:
            self.flip(self.pick(self.broken.data[self.dice.below(self.broken.size)]))
            if self.broken.size < fewest:
                fewest = self.broken.size
                self.keep(phases)
        return fewest == 0

    def copy_clauses(self) -> int:
        arena = self.propagator.arena.data
        values = self.propagator.values.data
        self.clauses.clear()
        self.clauses.variables = self.propagator.variables
        clause = layout.START
        while clause < self.propagator.arena.size:
            end = clause + layout.FIRST + arena[clause + layout.SIZE]
            if not arena[clause + layout.INFO] & (layout.LEARNED | layout.GARBAGE):
                satisfied = 0
                for at in range(clause + layout.FIRST, end):
                    satisfied |= values[arena[at]] > 0
                for at in range(clause + layout.FIRST, clause if satisfied else end):
                    if values[arena[at]] == 0:
                        self.clauses.literals.push(arena[at])
                if not satisfied:
                    self.clauses.close()
            self.meter.tick(2)
            clause = end
        self.occurrences.release()
        return self.occurrences.build(self.clauses, self.meter)

    def start(self, phases: Bytes) -> int:
        self.weigh()
        self.signs.resize(phases.size)
        for variable in range(phases.size):
            self.signs.data[variable] = phases.data[variable] <= 0
        self.trues.resize(self.clauses.count)
        self.places.resize(self.clauses.count)
        self.shares.resize(self.clauses.longest)
        self.broken.size = 0
        self.flips.size = 0
        literals = self.clauses.literals.data
        for clause in range(self.clauses.count):
            count = 0
            for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                count += self.signs.data[literals[at] >> 1] == literals[at] & 1
            self.trues.data[clause] = count
            if not count:
                self.list_broken(clause)
            self.meter.tick(2)
        return 0

    def weigh(self) -> int:
        """The best base rises with the clauses' length. Every other walk uses 2, which suits structured formulas."""
        length = float(self.clauses.literals.size) / max(self.clauses.count, 1)
        base = 2.0 if self.walks & 1 else min(max(2.5 + 0.35 * (length - 3.0) * max(length - 3.5, 1.0), 2.0), 5.4)
        self.walks += 1
        self.weights.resize(MOST_BREAKS + 1)
        weight = 1.0
        for breaks in range(MOST_BREAKS + 1):
            self.weights.data[breaks] = weight
            weight /= base
        return 0

    def list_broken(self, clause: int) -> int:
        self.places.data[clause] = self.broken.size
        return self.broken.push(clause)

    def pick(self, clause: int) -> int:
        start = self.clauses.starts.data[clause]
        size = self.clauses.starts.data[clause + 1] - start
        total = 0.0
        for i in range(size):
            total += self.weights.data[min(self.breaks(self.clauses.literals.data[start + i]), MOST_BREAKS)]
            self.shares.data[i] = total
        drawn = total * self.dice.below(1 << 30) / 1073741824.0
        chosen = 0
        for i in range(size - 1):
            chosen += self.shares.data[i] < drawn
        return self.clauses.literals.data[start + chosen]

    def breaks(self, literal: int) -> int:
        starts = self.occurrences.starts.data
        holders = self.occurrences.clauses.data
        trues = self.trues.data
        count = 0
        for at in range(starts[literal ^ 1], starts[(literal ^ 1) + 1]):
            count += trues[holders[at]] == 1
        self.meter.count(1 + ((starts[(literal ^ 1) + 1] - starts[literal ^ 1]) >> 2))
        return count

    def flip(self, literal: int) -> int:
        starts = self.occurrences.starts.data
        holders = self.occurrences.clauses.data
        trues = self.trues.data
        self.signs.data[literal >> 1] = literal & 1
        for at in range(starts[literal], starts[literal + 1]):
            trues[holders[at]] += 1
            if trues[holders[at]] == 1:
                last = self.broken.pop()
                self.broken.data[self.places.data[holders[at]]] = last
                self.places.data[last] = self.places.data[holders[at]]
        for at in range(starts[literal ^ 1], starts[(literal ^ 1) + 1]):
            trues[holders[at]] -= 1
            if trues[holders[at]] == 0:
                self.list_broken(holders[at])
        if self.flips.size < self.signs.size:
            self.flips.push(literal >> 1)
        return self.meter.tick(4 + ((starts[(literal | 1) + 1] - starts[literal & -2]) >> 1))

    def keep(self, phases: Bytes) -> None:
        overflowed = self.flips.size == self.signs.size
        for i in range(self.flips.size):
            variable = i if overflowed else self.flips.data[i]
            phases.data[variable] = 1 - 2 * self.signs.data[variable]
        self.flips.size = 0
