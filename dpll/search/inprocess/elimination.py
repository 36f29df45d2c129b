"""Bounded variable elimination (Eén and Biere 2005): replace a variable's clauses by all their resolvents on it.

That keeps satisfiability, and `Reconstruction` later gives the variable a value. At first an elimination may not raise
the number of clauses. Each time that no variable is left to try, a few more are allowed. If some of its clauses define
the variable, only the resolvents with those are needed, since they imply the others.
Invariant: the limits are never polled in the middle of an elimination, and a frozen variable is never eliminated.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.tuning import Tuning
from dpll.search.inprocess.definitions import Definitions
from dpll.search.inprocess.dense import Dense
from dpll.search.inprocess.gates import Gates
from dpll.search.inprocess.reconstruction import Reconstruction
from dpll.search.inprocess.subsumption import MANY_OCCURRENCES, Subsumption
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import neg

MOST_OCCURRENCES = 200  # A variable is not tried if one of its literals has more clauses, unless it is pure.


class Elimination:
    def __init__(self, dense: Dense, subsumption: Subsumption, reconstruction: Reconstruction, tuning: Tuning) -> None:
        self.tuning = tuning
        self.extra_clauses = 0
        self.dense = dense
        self.db = dense.db
        self.arena = dense.arena
        self.lists = dense.lists
        self.subsumption = subsumption
        self.reconstruction = reconstruction
        self.gates = Gates(dense)
        self.definitions = Definitions(self.gates)
        self.schedule = Heap()  # The candidates, with the cheapest on top. Those left over wait for the next round.
        self.resolvents = Ints()  # Each is ended by 0.
        self.resolvent_budget = 0  # How many more may come. It is negative once they are too many or too long.
        self.most_literals = 0
        self.marks = Bytes()
        self.eliminated = 0
        self.gates_found = 0
        self.definitions_found = 0  # This counts only the definitions that are not gates.

    def run(self, deadline: int) -> int:
        self.schedule.grow(self.db.propagator.variables)
        self.marks.resize(self.lists.count)
        self.reschedule()
        while self.schedule.size and self.db.ticks.total < deadline and not self.db.refuted:
            variable = self.schedule.top()
            if self.score(variable) < self.schedule.scores.data[variable]:
                self.schedule.rescore(variable, self.score(variable))
                continue
            self.schedule.pop()
            if self.db.is_free(variable) and not self.db.frozen.data[variable] and self.is_bounded(variable):
                self.eliminate(variable)
                self.subsumption.drain(deadline, MANY_OCCURRENCES)
                self.reschedule()
            self.db.ticks.add_and_poll(10)
        return 0

    def raise_bound(self) -> int:
        if not self.schedule.size and self.extra_clauses < self.tuning.extra_clauses:
            self.extra_clauses = max(2 * self.extra_clauses, 1)
            for variable in range(1, self.db.states.size):
                self.db.touch_variable(variable, layout.ELIMINATE)
        return 0

    def has_work(self) -> bool:
        return self.schedule.size > 0 or self.db.to_eliminate.size > 0

    def score(self, variable: int) -> float:
        positive = self.dense.counts.data[2 * variable]
        negative = self.dense.counts.data[2 * variable + 1]
        return -(positive * negative + positive + negative)

    def reschedule(self) -> int:
        touched = self.db.touched.data
        while self.db.to_eliminate.size:
            variable = self.db.to_eliminate.pop()
            touched[variable] &= layout.SUBSUME
            if self.db.is_free(variable):
                self.schedule.rescore(variable, self.score(variable))
                self.schedule.insert(variable)
            self.db.ticks.add_and_poll(2)
        return 0

    def is_bounded(self, variable: int) -> int:
        """Collect the variable's resolvents. Returns 0 if they are too many or too long."""
        positive = self.dense.counts.data[2 * variable]
        negative = self.dense.counts.data[2 * variable + 1]
        if positive and negative and max(positive, negative) > MOST_OCCURRENCES:
            return 0
        self.dense.flush(2 * variable)
        self.dense.flush(2 * variable + 1)
        self.resolvents.size = 0
        self.resolvent_budget = positive + negative + self.extra_clauses
        words = self.words_of(2 * variable) + self.words_of(2 * variable + 1)
        self.most_literals = int(self.tuning.literal_growth * words)
        self.most_literals += self.tuning.extra_words * self.extra_clauses
        is_gate = self.gates.find(variable) != 0
        defined = is_gate or self.definitions.find(variable) != 0
        self.gates_found += is_gate
        self.definitions_found += defined and not is_gate
        for i in range(positive):
            # Two clauses outside a definition need not be resolved, and two clauses of a gate give a tautology.
            start = self.gates.negative if is_gate and i < self.gates.positive else 0
            end = self.gates.negative if defined and i >= self.gates.positive else negative
            if not self.resolve_with(self.lists.rows[2 * variable].data[i], 2 * variable, start, end):
                return 0
        return 1

    def words_of(self, literal: int) -> int:
        words = 0
        for i in range(self.lists.rows[literal].size):
            words += 1 + self.arena.data[self.lists.rows[literal].data[i] + layout.SIZE]
        return words

    def resolve_with(self, clause: int, pivot: int, start: int, end: int) -> int:
        self.mark(clause, 1)
        for i in range(start, end):
            if self.resolvent_budget >= 0:
                self.resolve(clause, pivot, self.lists.rows[neg(pivot)].data[i])
        self.mark(clause, 0)
        return self.resolvent_budget >= 0

    def mark(self, clause: int, mark: int) -> None:
        arena = self.arena.data
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            self.marks.data[arena[at]] = mark

    def resolve(self, marked: int, pivot: int, other: int) -> int:
        """Append the resolvent of two clauses, unless it is a tautology. The first one's literals must be marked."""
        arena = self.arena.data
        start = self.resolvents.size
        self.db.ticks.add(2 + arena[other + layout.SIZE])
        for at in range(other + layout.FIRST, other + layout.FIRST + arena[other + layout.SIZE]):
            if arena[at] != neg(pivot) and not self.marks.data[arena[at]]:
                if self.marks.data[neg(arena[at])]:
                    self.resolvents.size = start
                    return 0
                self.resolvents.push(arena[at])
        for at in range(marked + layout.FIRST, marked + layout.FIRST + arena[marked + layout.SIZE]):
            if arena[at] != pivot:
                self.resolvents.push(arena[at])
        self.resolvent_budget -= 1
        if self.resolvents.size - start > self.tuning.longest_resolvent or self.resolvents.size > self.most_literals:
            self.resolvent_budget = -1
        return self.resolvents.push(0)

    def eliminate(self, variable: int) -> int:
        for pivot in range(2 * variable, 2 * variable + 2):
            for i in range(self.lists.rows[pivot].size):
                self.reconstruction.keep(self.lists.rows[pivot].data[i], pivot)
                self.dense.mark_garbage(self.lists.rows[pivot].data[i])
            self.lists.release(pivot)
        self.db.states.data[variable] = layout.ELIMINATED
        self.eliminated += 1
        start = 0
        for end in range(self.resolvents.size):
            if self.resolvents.data[end] == 0:
                if self.db.gather(self.resolvents, start, end, 0):
                    self.dense.derive(self.db.clause)
                start = end + 1
        return 0
