"""A small CDCL solver for the *environment* of a variable, which is the clauses near it. Sweeping puts questions to it.

What follows from those clauses follows from the formula. The solver has its own instances of the search's propagator
and analysis. It numbers its variables from 1 by their distance from the centre, and decides them in that order.
Invariant: each clause that it learns is a temporary line of the proof.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.analysis import Analysis
from dpll.core.propagator import ClausePropagator
from dpll.search.inprocess.merging import Merging
from oracles.cnf.view import unassigned
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, var

MOST_CONFLICTS = 400  # One call of `solve` gives up after so many.
MOST_NEIGHBOURS = 100  # At most so many clauses are taken from one literal.


class Environment:
    def __init__(self, merging: Merging) -> None:
        self.merging = merging
        self.dense = self.merging.dense
        self.db = self.merging.db
        self.propagator = ClausePropagator(unassigned(0), self.db.ticks)
        self.values = self.propagator.values
        self.analysis = Analysis(self.propagator)
        self.variables = Ints()  # For each of its own variables: the search's variable.
        self.numbers = Ints()  # For each of the search's variables: its own variable, or 0.
        self.phases = Bytes()
        self.clause = Ints()
        self.is_refuted = False

    def begin(self) -> int:
        """Prepare for a round. An interrupted round may have left an environment half loaded."""
        self.variables.resize(max(self.variables.size, 1))
        self.numbers.resize(self.db.states.size)
        self.propagator.grow(max(self.variables.size, self.propagator.variables))
        self.unload()
        return 0

    def to_outer(self, literal: int) -> int:
        return 2 * self.variables.data[var(literal)] + sign(literal)

    def load(self, centre: int, depth: int, most_words: int) -> int:
        """Take the clauses of the variables that are fewer than `depth` clauses away, breadth first."""
        self.unload()
        self.add_variable(centre)
        done = 1
        for _ in range(depth):
            end = self.variables.size
            while done < end and self.propagator.arena.size < most_words:
                self.take_clauses(2 * self.variables.data[done], done)
                self.take_clauses(2 * self.variables.data[done] + 1, done)
                done += 1
        self.propagator.grow(max(self.variables.size, self.propagator.variables))
        clause = layout.START
        while clause < self.propagator.arena.size:
            self.propagator.watch(clause)
            clause += layout.FIRST + self.propagator.arena.data[clause + layout.SIZE]
        return self.phases.resize(self.variables.size)

    def unload(self) -> None:
        self.propagator.backtrack(0)
        for variable in range(1, self.variables.size):
            self.numbers.data[self.variables.data[variable]] = 0
            for literal in range(2 * variable, 2 * variable + 2):
                self.values.data[literal] = 0
                self.propagator.watches.rows[literal].size = 0
        self.propagator.trail.size = 0
        self.propagator.rewind_to(0)
        self.propagator.arena.size = layout.START
        self.variables.size = 1
        self.is_refuted = False

    def add_variable(self, variable: int) -> int:
        if not self.numbers.data[variable]:
            self.numbers.data[variable] = self.variables.size
            self.variables.push(variable)
        return self.numbers.data[variable]

    def take_clauses(self, literal: int, number: int) -> int:
        self.dense.flush(literal)
        for i in range(min(self.dense.lists.rows[literal].size, MOST_NEIGHBOURS)):
            clause = self.dense.lists.rows[literal].data[i]
            if self.is_new(clause, number):
                self.clause.size = 0
                for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
                    self.clause.push(2 * self.add_variable(var(self.db.arena.data[at])) + sign(self.db.arena.data[at]))
                self.propagator.allocate(self.clause, 0)
            self.db.ticks.add(2 + self.db.arena.data[clause + layout.SIZE])
        return 0

    def is_new(self, clause: int, number: int) -> bool:
        """Whether the clause was not taken with an earlier variable, and has no variable that a merge has replaced."""
        for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
            variable = var(self.db.arena.data[at])
            if 0 < self.numbers.data[variable] < number or self.merging.is_replaced(variable):
                return False
        return True

    def solve(self, one: int, other: int) -> int:
        """Solve under two assumptions, of which `other` may be 0. A refutation puts their negations in the proof."""
        self.propagator.backtrack(0)
        conflicts = 0
        cursor = 1
        while conflicts < MOST_CONFLICTS:
            conflict = self.propagator.propagate()
            level = self.propagator.control.size
            if self.is_refuted or (conflict and not level):
                self.is_refuted = True
                return self.refuted(one, other)
            if conflict:
                self.learn(conflict)
                conflicts += 1
                cursor = 1
            elif level < 2:
                if self.values.data[other if level else one] < 0:
                    return self.refuted(one, other)
                self.propagator.decide(other if level else one)
            else:
                while cursor < self.variables.size and self.values.data[2 * cursor]:
                    cursor += 1
                if cursor == self.variables.size:
                    return outcomes.SATISFIABLE
                self.propagator.decide(2 * cursor + self.phases.data[cursor])
        return outcomes.UNKNOWN

    def refuted(self, one: int, other: int) -> int:
        self.db.proof.derive(self.to_outer(neg(one)), self.to_outer(neg(other)), 1)
        return outcomes.UNSATISFIABLE

    def learn(self, conflict: int) -> int:
        self.analysis.analyse(conflict, True)
        self.propagator.backtrack(self.analysis.jump)
        if self.db.proof.enabled:
            for i in range(self.analysis.learned.size):
                self.db.proof.push(self.to_outer(self.analysis.learned.data[i]))
            self.db.proof.end_clause()
        reason = 0
        if self.analysis.learned.size > 1:
            reason = self.propagator.allocate(self.analysis.learned, 0)
            self.propagator.watch(reason)
        self.propagator.assign(self.analysis.learned.data[0], reason)
        return self.db.ticks.add_and_poll(10)
