"""SAT sweeping: finds that a variable is constant, or equivalent to a neighbour, from the clauses around it alone.

The candidates are the literals that agree with the variable in all models of its environment so far. Each further call
tries to make them all disagree. After a merge the variables of the rewritten clauses go first, so that a sweep follows
two circuits from their inputs up. The environments grow each time that all variables have had their turn.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.search.inprocess.environment import Environment
from dpll.search.inprocess.merging import Merging
from dpll.search.inprocess.subsumption import FEW_OCCURRENCES, Subsumption
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.random import Random

CENTRE = 2  # its positive literal in the environment
FIRST_WORDS = 2000
MOST_WORDS = 64_000
MOST_CALLS = 24  # for one variable
REWARD = 10  # times the ticks of a sweep that succeeds


class Sweeping:
    def __init__(self, merging: Merging, subsumption: Subsumption) -> None:
        self.merging = merging
        self.subsumption = subsumption
        self.db = self.merging.db
        self.environment = Environment(merging)
        self.random = Random(0)
        self.candidates = Ints()
        self.urgent = Ints()
        self.is_urgent = Bytes()
        self.cursor = 0
        self.passes = 0

    def run(self, deadline: int, soft_limit: int) -> int:
        """A success moves the deadline, half as far past `soft_limit`. What is left urgent starts the next run."""
        self.environment.begin()
        self.is_urgent.resize(self.db.states.size)
        left = self.db.propagator.variables
        done = 0
        while (left or done < self.urgent.size) and self.db.ticks.total < deadline and not self.db.refuted:
            if done < self.urgent.size:
                variable = self.urgent.data[done]
                self.is_urgent.data[variable] = 0
                done += 1
            else:
                left -= 1
                self.passes += self.cursor == self.db.propagator.variables
                variable = self.cursor = self.cursor % self.db.propagator.variables + 1
            before = self.db.ticks.total
            if self.db.is_free(variable) and not self.merging.is_replaced(variable) and self.sweep(variable):
                deadline += (REWARD if deadline < soft_limit else REWARD >> 1) * (self.db.ticks.total - before)
            self.db.ticks.add_and_poll(1)
        for i in range(done, self.urgent.size):
            self.urgent.data[i - done] = self.urgent.data[i]
        self.urgent.size -= done
        self.environment.unload()
        return 0

    def sweep(self, variable: int) -> int:
        mark = self.db.proof.temporary.size
        merges = self.merging.merges
        clause = self.db.arena.size
        self.environment.load(variable, min(2 + self.passes, 4), min(FIRST_WORDS << min(self.passes, 8), MOST_WORDS))
        if self.list_candidates():
            self.refine()
        self.db.proof.forget(mark)
        if merges == self.merging.merges:
            return 0
        self.subsumption.drain(self.db.ticks.total + 100_000, FEW_OCCURRENCES)
        while clause < self.db.arena.size:
            for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
                self.hurry(var(self.db.arena.data[at]))
            clause = self.db.next_clause(clause)
        return 1

    def hurry(self, variable: int) -> int:
        if not self.is_urgent.data[variable]:
            self.is_urgent.data[variable] = 1
            self.urgent.push(variable)
        return 0

    def list_candidates(self) -> int:
        """From one model for each value of the centre. Returns 0 if there is none, and then fixes it if it can."""
        self.candidates.size = 0
        for literal in range(CENTRE, CENTRE + 2):
            outcome = self.solve(literal, 0)
            if outcome != outcomes.SATISFIABLE:
                return self.merging.fix(self.environment.to_outer(neg(literal))) if outcome else 0
            for other in range(2, self.environment.variables.size if literal == CENTRE else 0):
                self.candidates.push(2 * other + (self.environment.values.data[2 * other] < 0))
        self.drop_disagreeing()
        return 1

    def solve(self, centre: int, other: int) -> int:
        bits = 0
        for variable in range(self.environment.variables.size):
            bits = bits >> 1 if variable & 15 else self.random.below(1 << 16)
            self.environment.phases.data[variable] = bits & 1
        for i in range(self.candidates.size):
            self.environment.phases.data[var(self.candidates.data[i])] = sign(self.candidates.data[i]) == sign(centre)
        self.db.ticks.add(self.environment.variables.size >> 1)
        return self.environment.solve(centre, other)

    def drop_disagreeing(self) -> None:
        kept = 0
        for i in range(self.candidates.size):
            self.candidates.data[kept] = self.candidates.data[i]
            kept += self.environment.values.data[self.candidates.data[i]] == self.environment.values.data[CENTRE]
        self.candidates.size = kept

    def refine(self) -> int:
        for _ in range(MOST_CALLS):
            if not self.candidates.size:
                break
            candidate = self.candidates.pop()
            outcome = self.solve(CENTRE, neg(candidate))
            if outcome == outcomes.UNSATISFIABLE:
                outcome = self.solve(neg(CENTRE), candidate)
            if outcome == outcomes.UNSATISFIABLE:
                return self.merging.merge(self.environment.to_outer(CENTRE), self.environment.to_outer(candidate))
            if outcome == outcomes.SATISFIABLE:
                self.drop_disagreeing()
        return 0
