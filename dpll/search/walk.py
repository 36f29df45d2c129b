"""Local search by probSAT (Balint and Schöning 2012).

It picks a false clause at random and flips one of its literals, with a probability that falls exponentially with the
number of clauses that the flip would make false (its break count).
Invariant: `trues[c]` counts the true literals of clause c, and `broken` lists the clauses that have none.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.propagator import ClausePropagator
from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Bytes, Doubles, Ints
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.random import Random

MOST_BREAKS = 40


class ProbSat:
    def __init__(self, propagator: ClausePropagator, seed: int) -> None:
        self.propagator = propagator
        self.ticks = propagator.ticks
        self.clauses = Clauses(0)
        self.occurrences = Occurrences()
        self.signs = Bytes()  # For each variable: 1 if it is false, so that 2v + sign is its true literal.
        self.trues = Ints()
        self.broken = Ints()
        self.places = Ints()  # For each broken clause: where it is in `broken`.
        self.flips = Ints()  # The variables that were flipped since the best assignment so far.
        self.weights = Doubles()  # For each break count: the relative probability of a flip.
        self.shares = Doubles()  # The running sums of those weights over the clause in `pick`.
        self.random = Random(seed)
        self.walks = 0
        self.improvements = 0  # How often a walk has saved a better assignment as the phases.

    def improve(self, phases: Bytes, budget: int) -> int:
        """Walk from the phases over the irredundant clauses, and leave the best ones met. Returns 1 for a model."""
        self.prepare(phases)
        is_model = self.walk(phases, budget)
        self.occurrences.release()
        self.clauses.literals.release()
        return is_model

    def walk(self, phases: Bytes, budget: int) -> int:
        deadline = self.ticks.total + budget
        fewest = self.broken.size
        while self.broken.size and self.ticks.total < deadline:
            self.flip(self.pick(self.broken.data[self.random.below(self.broken.size)]))
            if self.broken.size < fewest:
                fewest = self.broken.size
                self.keep(phases)
        return fewest == 0

    def copy_clauses(self) -> int:
        arena = self.propagator.arena.data
        values = self.propagator.values.data
        self.clauses.clear()
        self.clauses.set_variables(self.propagator.variables)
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
            self.ticks.add_and_poll(2)
            clause = end
        self.occurrences.release()
        return self.occurrences.build(self.clauses, self.ticks)

    def prepare(self, phases: Bytes) -> int:
        self.copy_clauses()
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
                count += self.signs.data[var(literals[at])] == sign(literals[at])
            self.trues.data[clause] = count
            if not count:
                self.list_broken(clause)
            self.ticks.add_and_poll(2)
        return 0

    def weigh(self) -> int:
        """The exponential's base rises with clause length. Every other walk uses 2, which suits structured formulas."""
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
        drawn = total * self.random.below(1 << 30) / 1073741824.0
        chosen = 0
        for i in range(size - 1):
            chosen += self.shares.data[i] < drawn
        return self.clauses.literals.data[start + chosen]

    def breaks(self, literal: int) -> int:
        starts = self.occurrences.starts.data
        occurring = self.occurrences.clauses.data
        trues = self.trues.data
        count = 0
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            count += trues[occurring[at]] == 1
        self.ticks.add(1 + ((starts[neg(literal) + 1] - starts[neg(literal)]) >> 2))
        return count

    def flip(self, literal: int) -> int:
        starts = self.occurrences.starts.data
        occurring = self.occurrences.clauses.data
        trues = self.trues.data
        self.signs.data[var(literal)] = sign(literal)
        for at in range(starts[literal], starts[literal + 1]):
            trues[occurring[at]] += 1
            if trues[occurring[at]] == 1:
                last = self.broken.pop()
                self.broken.data[self.places.data[occurring[at]]] = last
                self.places.data[last] = self.places.data[occurring[at]]
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            trues[occurring[at]] -= 1
            if trues[occurring[at]] == 0:
                self.list_broken(occurring[at])
        if self.flips.size < self.signs.size:
            self.flips.push(var(literal))
        return self.ticks.add_and_poll(4 + ((starts[strip(literal) + 2] - starts[strip(literal)]) >> 1))

    def keep(self, phases: Bytes) -> None:
        """Save the assignment as the phases. Only the flipped variables are copied, unless `flips` is full."""
        self.improvements += 1
        overflowed = self.flips.size == self.signs.size
        for i in range(self.flips.size):
            variable = i if overflowed else self.flips.data[i]
            phases.data[variable] = 1 - 2 * self.signs.data[variable]
        self.flips.size = 0
