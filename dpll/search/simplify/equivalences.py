"""Replaces literals that imply each other through binary clauses by one of them.

The cycles are the strong components of the implication graph, found by Tarjan's method with an explicit stack.

Invariant: until a variable is gone from all other clauses, two clauses of the problem tie it to its representative.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.simplify.reconstruction import Reconstruction
from dpll.search.store import Store
from oracles.core.arrays import Bytes, Ints

DONE = 2147483647


class Equivalences:
    def __init__(self, store: Store, reconstruction: Reconstruction) -> None:
        self.store = store
        self.watches = store.propagator.watches
        self.reconstruction = reconstruction
        self.representatives = Ints()  # for each literal that is to go
        self.replaced = Ints()  # their variables
        self.lows = Ints()  # for each literal: 0, the earliest place in `open` that it reaches, or DONE
        self.open = Ints()
        self.path = Ints()  # triples: a literal, its place in `open`, and its next watch
        self.marks = Bytes()

    def find(self) -> int:
        """At the root, with the watches up; 1 if there is something to substitute."""
        self.representatives.zero(self.watches.count)
        self.lows.zero(self.watches.count)
        self.replaced.size = 0
        self.open.zero(1)
        self.path.size = 0
        for literal in range(2, self.watches.count):
            if not self.lows.data[literal] and self.store.is_free(literal >> 1):
                self.explore(literal)
        self.lows.release()
        return self.replaced.size > 0 and not self.store.refuted

    def enter(self, literal: int) -> int:
        self.lows.data[literal] = self.open.size
        self.path.push(literal)
        self.path.push(self.open.size)
        self.open.push(literal)
        return self.path.push(0)

    def explore(self, root: int) -> int:
        self.enter(root)
        while self.path.size and not self.store.refuted:
            top = self.path.size - 3
            literal = self.path.data[top]
            unvisited = self.advance(top)
            if unvisited:
                self.enter(unvisited)
                continue
            self.path.size = top
            if self.lows.data[literal] == self.path.data[top + 1]:
                self.close_component(self.lows.data[literal])
            self.store.meter.tick(2 + (self.watches.rows[literal ^ 1].size >> 1))
        return 0

    def advance(self, top: int) -> int:
        lows = self.lows.data
        literal = self.path.data[top]
        watches = self.watches.rows[literal ^ 1].data
        for at in range(self.path.data[top + 2], self.watches.rows[literal ^ 1].size, 2):
            implied = watches[at]
            if watches[at + 1] < 0 and self.store.values.data[implied] == 0:
                if not lows[implied]:
                    self.path.data[top + 2] = at  # seen again on return, for its low
                    return implied
                lows[literal] = min(lows[literal], lows[implied])
        return 0

    def close_component(self, start: int) -> int:
        members = self.open.data
        chosen = members[start]
        for i in range(start, self.open.size):
            if DONE > self.lows.data[members[i] ^ 1] >= start:
                return self.store.derive_unit(members[i])  # it implies its negation too, so this refutes
            if self.rank(members[i]) < self.rank(chosen):
                chosen = members[i]
        for i in range(start, self.open.size):
            self.lows.data[members[i]] = DONE
            if members[i] != chosen and not self.store.frozen.data[members[i] >> 1] and not chosen & 1:
                self.representatives.data[members[i]] = chosen  # the mirror component has the negation of `chosen`
                self.representatives.data[members[i] ^ 1] = chosen ^ 1
                self.replaced.push(members[i] >> 1)
        self.open.size = start
        return 0

    def rank(self, literal: int) -> int:
        return -literal if self.store.frozen.data[literal >> 1] else literal

    def substitute(self) -> int:
        """With the watches down."""
        self.marks.resize(self.watches.count)
        ties = self.store.arena.size
        for i in range(2 * self.replaced.size):
            literal = 2 * self.replaced.data[i >> 1] + (i & 1)
            self.store.clause.size = 0
            self.store.clause.push(literal)
            self.store.clause.push(self.representatives.data[literal ^ 1])
            self.store.derive(self.store.clause, 0)
        clause = layout.START
        while clause < ties:
            if self.is_affected(clause):
                self.rewrite(clause)
            self.store.meter.tick(self.store.arena.data[clause + layout.SIZE])
            clause = self.store.following(clause)
        for i in range(2 * self.replaced.size):
            self.reconstruction.keep(clause, self.store.arena.data[clause + layout.FIRST])
            self.store.discard(clause)
            self.store.states.data[self.replaced.data[i >> 1]] = layout.ELIMINATED
            clause = self.store.following(clause)
        return 0

    def is_affected(self, clause: int) -> bool:
        arena = self.store.arena.data
        affected = 0
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            affected |= self.representatives.data[arena[at]]
        return affected != 0 and not arena[clause + layout.INFO] & layout.GARBAGE

    def rewrite(self, clause: int) -> int:
        marks = self.marks.data
        self.store.clause.size = 0
        satisfied = 0
        for at in range(clause + layout.FIRST, self.store.following(clause)):
            literal = self.representatives.data[self.store.arena.data[at]] or self.store.arena.data[at]
            satisfied |= marks[literal ^ 1] | (self.store.values.data[literal] > 0)
            if not marks[literal] and self.store.values.data[literal] == 0:
                marks[literal] = 1
                self.store.clause.push(literal)
        for i in range(self.store.clause.size):
            marks[self.store.clause.data[i]] = 0
        return self.store.discard(clause) if satisfied else self.store.replace(clause, self.store.clause)
