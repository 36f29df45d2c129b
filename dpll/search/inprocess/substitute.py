"""Equivalent-literal substitution: literals that imply each other through binary clauses are replaced by one of them.

They are the strongly connected components of the binary implication graph.
Invariant: until a variable is gone from all other clauses, two irredundant clauses tie it to its representative.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from dpll.search.inprocess.reconstruction import Reconstruction
from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.scc import Tarjan
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, var


class Substitute:
    def __init__(self, db: ClauseDb, reconstruction: Reconstruction) -> None:
        self.db = db
        self.watches = db.propagator.watches
        self.reconstruction = reconstruction
        self.graph = ImplicationGraph()
        self.tarjan = Tarjan(self.graph, db.ticks)
        self.representatives = Ints()  # for each literal that is to go
        self.replaced = Ints()  # their variables
        self.marks = Bytes()
        self.substituted = 0

    def find(self) -> int:
        """At the root, with the watches attached. Returns 1 if there is something to substitute."""
        self.representatives.zero(self.watches.count)
        self.replaced.size = 0
        self.copy_binary_clauses()
        self.tarjan.find()
        members = self.tarjan.finished.data
        ranks = self.tarjan.ranks.data
        start = 0
        for end in range(1, self.tarjan.finished.size + 1):
            if end == self.tarjan.finished.size or ranks[members[end]] != ranks[members[start]]:
                if ranks[members[start]] == ranks[neg(members[start])]:
                    return self.db.derive_unit(members[start])  # it implies its negation too, so this refutes
                self.choose_representative(start, end)
                start = end
        return self.replaced.size > 0

    def copy_binary_clauses(self) -> int:
        values = self.db.values.data
        self.graph.starts.size = self.graph.targets.size = 0
        for literal in range(self.watches.count):
            self.graph.starts.push(self.graph.targets.size)
            watches = self.watches.rows[neg(literal)].data
            for at in range(0, 0 if values[literal] else self.watches.rows[neg(literal)].size, 2):
                if watches[at + 1] < 0 and not values[watches[at]]:
                    self.graph.targets.push(watches[at])
            self.db.ticks.add_and_poll(self.watches.rows[neg(literal)].size >> 2)
        self.graph.starts.push(self.graph.targets.size)
        return self.graph.starts.push(self.graph.targets.size)

    def choose_representative(self, start: int, end: int) -> int:
        members = self.tarjan.finished.data
        chosen = members[start]
        for i in range(start, end):
            if self.rank(members[i]) < self.rank(chosen):
                chosen = members[i]
        for i in range(start, end):
            if members[i] != chosen and not self.db.frozen.data[var(members[i])] and not sign(chosen):
                self.representatives.data[members[i]] = chosen  # the mirror component has the negation of `chosen`
                self.representatives.data[neg(members[i])] = neg(chosen)
                self.replaced.push(var(members[i]))
        return 0

    def rank(self, literal: int) -> int:
        return -literal if self.db.frozen.data[var(literal)] else literal

    def substitute(self) -> int:
        """With the watches detached."""
        self.marks.resize(self.watches.count)
        ties = self.db.arena.size
        for i in range(2 * self.replaced.size):
            literal = 2 * self.replaced.data[i >> 1] + (i & 1)
            self.db.clause.size = 0
            self.db.clause.push(literal)
            self.db.clause.push(self.representatives.data[neg(literal)])
            self.db.derive(self.db.clause, 0)
        clause = layout.START
        while clause < ties:
            if self.is_affected(clause):
                self.rewrite(clause)
            self.db.ticks.add_and_poll(self.db.arena.data[clause + layout.SIZE])
            clause = self.db.next_clause(clause)
        for i in range(2 * self.replaced.size):
            self.reconstruction.keep(clause, self.db.arena.data[clause + layout.FIRST])
            self.db.mark_garbage(clause)
            self.db.states.data[self.replaced.data[i >> 1]] = layout.ELIMINATED
            clause = self.db.next_clause(clause)
        self.substituted += self.replaced.size
        return 0

    def is_affected(self, clause: int) -> bool:
        arena = self.db.arena.data
        affected = 0
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            affected |= self.representatives.data[arena[at]]
        return affected != 0 and not arena[clause + layout.INFO] & layout.GARBAGE

    def rewrite(self, clause: int) -> int:
        marks = self.marks.data
        self.db.clause.size = 0
        satisfied = 0
        for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
            literal = self.representatives.data[self.db.arena.data[at]] or self.db.arena.data[at]
            satisfied |= marks[neg(literal)] | (self.db.values.data[literal] > 0)
            if not marks[literal] and self.db.values.data[literal] == 0:
                marks[literal] = 1
                self.db.clause.push(literal)
        for i in range(self.db.clause.size):
            marks[self.db.clause.data[i]] = 0
        return self.db.mark_garbage(clause) if satisfied else self.db.replace(clause, self.db.clause)
