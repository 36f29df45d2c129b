"""Garbage collection: compacts the arena, and redirects watches and reasons. It also rebuilds all watches.

Invariant: the arena alone says what the clauses are, so `attach` can always finish what an interruption cut short.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.clause_db import ClauseDb
from oracles.runtime.literals import var


class GarbageCollector:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.propagator = db.propagator
        self.arena = db.arena
        self.logged = 0  # This much of the root's trail is in the proof.

    def collect(self) -> int:
        first = self.db.first_garbage
        if first < self.arena.size and not self.db.refuted:
            self.log_root()
            self.forward(first)
            if self.db.attached:
                self.redirect_watches(first)
                self.redirect_reasons(first)
            self.move(first)
            self.db.note_collected()
        return 0

    def log_root(self) -> int:
        """A checker must have the root's literals as units before their reasons are deleted."""
        end = self.propagator.root_size()
        while self.logged < end:
            self.db.proof.line(False, self.propagator.trail, self.logged, self.logged + 1)
            self.logged += 1
        return 0

    def forward(self, clause: int) -> int:
        """Leave the reference that each clause will have in its SEARCHED field, or 0 for garbage."""
        arena = self.arena.data
        target = clause
        while clause < self.arena.size:
            end = clause + layout.FIRST + arena[clause + layout.SIZE]
            if arena[clause + layout.INFO] & layout.GARBAGE:
                if arena[clause + layout.INFO] & layout.LEARNED or not self.db.proof.keeps_irredundant:
                    self.db.proof.line(True, self.arena, clause + layout.FIRST, end)
                arena[clause + layout.SEARCHED] = 0
            else:
                arena[clause + layout.SEARCHED] = target
                target += end - clause
            clause = end
        return 0

    def redirect_watches(self, first: int) -> None:
        arena = self.arena.data
        for literal in range(self.propagator.watches.count):
            watches = self.propagator.watches.rows[literal].data
            kept = 0
            for at in range(0, self.propagator.watches.rows[literal].size, 2):
                clause = watches[at + 1]
                if clause >= first:
                    clause = arena[clause + layout.SEARCHED]
                elif -clause >= first:
                    clause = -arena[-clause + layout.SEARCHED]
                watches[kept] = watches[at]
                watches[kept + 1] = clause
                kept += 2 * (clause != 0)
            self.propagator.watches.rows[literal].size = kept

    def redirect_reasons(self, first: int) -> None:
        stored = self.propagator.reasons.data
        for i in range(self.propagator.trail.size):
            variable = var(self.propagator.trail.data[i])
            if not self.propagator.levels.data[variable]:
                stored[variable] = reasons.NONE
            elif reasons.clause_of(stored[variable]) >= first:
                stored[variable] = self.arena.data[stored[variable] + layout.SEARCHED]

    def move(self, clause: int) -> None:
        arena = self.arena.data
        target = clause
        while clause < self.arena.size:
            length = layout.FIRST + arena[clause + layout.SIZE]
            if arena[clause + layout.SEARCHED]:
                arena[clause + layout.SEARCHED] = 2
                for i in range(length):
                    arena[target + i] = arena[clause + i]
                target += length
            clause += length
        self.arena.size = target

    def attach(self) -> int:
        """At the root: drop what is satisfied or eliminated, watch the rest, and propagate."""
        self.db.detach()
        self.clean()
        self.collect()
        if not self.db.refuted:
            self.db.watch_all()
        return self.db.propagate_root()

    def clean(self) -> int:
        clause = layout.START
        while clause < self.arena.size:
            end = clause + layout.FIRST + self.arena.data[clause + layout.SIZE]
            if self.arena.data[clause + layout.INFO] & layout.TRANSIENT:
                self.db.mark_garbage(clause)
            elif not self.arena.data[clause + layout.INFO] & layout.GARBAGE:
                self.clean_clause(clause, end)
            self.db.ticks.add_and_poll(2)
            clause = end
        return 0

    def clean_clause(self, clause: int, end: int) -> int:
        assigned = 0
        eliminated = 0
        for at in range(clause + layout.FIRST, end):
            assigned |= self.db.values.data[self.arena.data[at]]
            eliminated |= self.db.states.data[var(self.arena.data[at])] == layout.ELIMINATED
        if not assigned and not eliminated:
            return 0
        if not eliminated and self.db.gather(self.arena, clause + layout.FIRST, end, 0):
            return self.db.replace(clause, self.db.clause)
        return self.db.mark_garbage(clause)
