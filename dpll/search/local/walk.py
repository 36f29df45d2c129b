"""The state of a local search: a copy of the irredundant clauses, a complete assignment, and the clauses it breaks.

A method of local search owns a walk, and tells it which literal to make true next.
Invariant: `trues[c]` counts the true literals of clause c, and `broken` lists the clauses that have none.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.propagator import ClausePropagator
from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import sign, strip, var


class Walk:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.propagator = propagator
        self.ticks = propagator.ticks
        self.clauses = Clauses(0)
        self.occurrences = Occurrences()
        self.signs = Bytes()  # For each variable: 1 if it is false, so that 2v + sign is its true literal.
        self.trues = Ints()
        self.broken = Ints()
        self.places = Ints()  # For each broken clause: where it is in `broken`.
        self.flips = Ints()  # The variables that were flipped since the best assignment so far.
        self.fewest = 0  # How many clauses that one breaks.
        self.improvements = 0  # How often a better assignment was saved as the phases.

    def start(self, phases: Bytes) -> int:
        """Begin at these phases. The variables that the propagator has assigned are left out, and never flipped."""
        self.copy_clauses()
        self.signs.resize(phases.size)
        for variable in range(phases.size):
            self.signs.data[variable] = phases.data[variable] <= 0
        self.trues.resize(self.clauses.count)
        self.places.resize(self.clauses.count)
        self.broken.size = 0
        self.flips.size = 0
        for clause in range(self.clauses.count):
            count = 0
            for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                count += self.is_true(self.clauses.literals.data[at])
            self.trues.data[clause] = count
            if not count:
                self.list_broken(clause)
            self.ticks.add_and_poll(2)
        self.fewest = self.broken.size
        return 0

    def release(self) -> int:
        self.occurrences.release()
        self.clauses.release()
        self.trues.release()
        self.places.release()
        return 0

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

    def is_true(self, literal: int) -> bool:
        return self.signs.data[var(literal)] == sign(literal)

    def list_broken(self, clause: int) -> int:
        self.places.data[clause] = self.broken.size
        return self.broken.push(clause)

    def add_true(self, clause: int) -> int:
        """One more literal of the clause is true. Returns how many are."""
        trues = self.trues.data
        trues[clause] += 1
        if trues[clause] == 1:
            last = self.broken.pop()
            self.broken.data[self.places.data[clause]] = last
            self.places.data[last] = self.places.data[clause]
        return trues[clause]

    def drop_true(self, clause: int) -> int:
        """One literal fewer of the clause is true. Returns how many are."""
        trues = self.trues.data
        trues[clause] -= 1
        if trues[clause] == 0:
            self.list_broken(clause)
        return trues[clause]

    def finish_flip(self, literal: int, phases: Bytes) -> int:
        """The clauses have been told that the literal is true. If that is the best assignment so far, save it."""
        starts = self.occurrences.starts.data
        self.signs.data[var(literal)] = sign(literal)
        if self.flips.size < self.signs.size:
            self.flips.push(var(literal))
        if self.broken.size < self.fewest:
            self.keep(phases)
        return self.ticks.add_and_poll(4 + ((starts[strip(literal) + 2] - starts[strip(literal)]) >> 1))

    def keep(self, phases: Bytes) -> None:
        """Save the assignment as the phases. Only the flipped variables are copied, unless `flips` is full."""
        self.improvements += 1
        self.fewest = self.broken.size
        overflowed = self.flips.size == self.signs.size
        for i in range(self.flips.size):
            variable = i if overflowed else self.flips.data[i]
            phases.data[variable] = 1 - 2 * self.signs.data[variable]
        self.flips.size = 0
