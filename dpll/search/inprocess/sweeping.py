"""SAT sweeping, as in Kissat: proves from a variable's environment that it is constant or equivalent to another
literal.

The candidates are the literals that have agreed with the variable in all models of its environment so far. Each further
call of the small solver tries to make them all disagree, and a candidate that cannot is equivalent. After a merge the
variables of the rewritten clauses are *urgent* and go first, so that sweeping follows two circuits from their inputs
up. The environments grow after each pass over all variables.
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

CENTRE = 2  # In an environment, this is the positive literal of the variable that is being swept.
FIRST_WORDS = 2000  # This limits the arena of an environment, and doubles with each pass.
MOST_WORDS = 64_000
MOST_CALLS = 24  # At most so many candidates are tried for one variable.
REWARD = 10  # A success moves the deadline by so many times its cost.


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
        """Sweep until the deadline. Past `soft_limit` the reward is halved. Urgent variables wait for the next run."""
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
                rewritten = var(self.db.arena.data[at])
                if not self.is_urgent.data[rewritten]:
                    self.is_urgent.data[rewritten] = 1
                    self.urgent.push(rewritten)
            clause = self.db.next_clause(clause)
        return 1

    def list_candidates(self) -> int:
        """Compare a model for each value of the centre. Returns 0 if one is not found; a refuted value gives a unit."""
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
        """Solve with phases that make each candidate disagree with the centre, and that are random otherwise."""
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
