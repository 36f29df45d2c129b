"""Vivification shortens a learned clause by unit propagation (Piette and others 2008; Luo and others 2017).

It assumes the negations of the clause's literals one by one. If that leads to a conflict, or makes another of its
literals true, then the assumptions that were needed for this form a clause that follows from the formula, and it
replaces the old one. Frequent literals go first, and clauses that start alike follow each other, so that they share
their decisions. Only the clauses of tier 1 are tried, since shortening the others costs steps and saves no conflicts.
Invariant: each run starts and ends at the root.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.clause_db import ClauseDb
from dpll.core.reason_cone import ReasonCone
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.radix_sort import RadixSort


class Vivification:
    def __init__(self, db: ClauseDb, cone: ReasonCone) -> None:
        self.db = db
        self.propagator = db.propagator
        self.arena = db.arena
        self.cone = cone
        self.counts = Ints()  # For each literal: how many candidates have it.
        self.plans = Ints()  # For each candidate: its reference, and then its literals in the order of trial.
        self.schedule = Ints()  # The candidates, first as references and after `plan` as places in `plans`.
        self.tried = Ints()  # The clauses of tier 1 that an earlier run has tried.
        self.conflict = 0
        self.literals = Ints()
        self.keys = Ints()
        self.sorter = RadixSort()
        self.shortened = 0

    def is_in_tier_one(self, clause: int) -> bool:
        info = self.arena.data[clause + layout.INFO]
        return info & layout.LEARNED != 0 and info >> layout.RANK_SHIFT <= self.db.tier1

    def run(self, budget: int) -> int:
        if budget <= 0 or self.db.refuted:
            return 0
        self.select(budget // 100 + 1)
        deadline = self.db.ticks.total + budget
        self.plan()
        while self.schedule.size and self.db.ticks.total < deadline and not self.db.refuted:
            self.vivify(self.schedule.pop())
        self.propagator.backtrack(0)
        return 0

    def thin_out(self, budget: int) -> int:
        """Shorten the irredundant clauses, and drop those that the others imply, the longest first.

        That does not pay in a search, but it loosens a formula that is to be counted. No clause may be learned or
        garbage, and the caller must make the watches anew afterwards.
        """
        deadline, clause = self.db.ticks.total + budget, layout.START
        self.schedule.size = self.keys.size = 0
        while clause < self.arena.size:
            self.schedule.push(clause)
            self.keys.push(self.arena.data[clause + layout.SIZE])
            clause = self.db.next_clause(clause)
        self.sorter.sort(self.schedule, self.keys)
        while self.schedule.size and self.db.ticks.total < deadline and not self.db.refuted:
            self.thin_out_clause(self.schedule.pop())
        return 0

    def thin_out_clause(self, clause: int) -> int:
        if not self.db.gather(self.arena, clause + layout.FIRST, self.db.next_clause(clause), 0):
            return 0
        self.literals.size = 0
        self.literals.append_all(self.db.clause)
        self.propagator.unwatch(clause)
        is_implied, kept = False, 0
        for i in range(self.literals.size):
            literal = self.literals.data[i]
            if not is_implied and self.db.values.data[literal] >= 0:
                self.literals.data[kept] = literal
                kept += 1
                is_implied = self.db.values.data[literal] > 0
                if not is_implied:
                    self.propagator.decide(neg(literal))
                    is_implied = self.propagator.propagate() != 0
        self.propagator.backtrack(0)
        self.literals.size = kept
        if is_implied:
            return self.db.mark_garbage(clause)
        if kept == self.arena.data[clause + layout.SIZE]:
            return self.propagator.watch(clause)
        self.db.replace(clause, self.literals)
        return self.db.propagate_root()

    def select(self, most: int) -> int:
        """Schedule up to `most` untried clauses. If few are left, the tried ones become candidates for the next run."""
        self.counts.zero(2 * self.propagator.variables + 2)
        counts = self.counts.data
        arena = self.arena.data
        self.schedule.size = 0
        self.tried.size = 0
        clause = self.db.first_learned
        while clause < self.arena.size and self.schedule.size < most:
            info = arena[clause + layout.INFO]
            end = clause + layout.FIRST + arena[clause + layout.SIZE]
            is_live = not info & (layout.GARBAGE | layout.TRANSIENT)
            if is_live and self.is_in_tier_one(clause) and arena[clause + layout.SIZE] > 2:
                if info & layout.VIVIFIED:
                    self.tried.push(clause)
                else:
                    self.schedule.push(clause)
                    for at in range(clause + layout.FIRST, end):
                        counts[arena[at]] += 1
            self.db.ticks.add_and_poll(1)
            clause = end
        for i in range(self.tried.size if 4 * self.schedule.size < min(most, self.tried.size) else 0):
            arena[self.tried.data[i] + layout.INFO] -= layout.VIVIFIED
        return 0

    def plan(self) -> int:
        """Sort the literals of each candidate by rank, and then the candidates by their first three literals."""
        self.plans.size = 0
        for i in range(self.schedule.size):
            clause = self.schedule.data[i]
            self.literals.size = 0
            self.keys.size = 0
            for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
                self.literals.push(self.arena.data[at])
                self.keys.push(self.rank(self.arena.data[at]))
            self.sorter.sort(self.literals, self.keys)
            self.schedule.data[i] = self.plans.size
            self.plans.push(clause)
            self.plans.append_all(self.literals)
            self.db.ticks.add_and_poll(2 * self.literals.size)
        for position in range(3, 0, -1):
            self.keys.size = 0
            for i in range(self.schedule.size):
                self.keys.push(2147483647 - self.rank(self.plans.data[self.schedule.data[i] + position]))
            self.sorter.sort(self.schedule, self.keys)
            self.db.ticks.add_and_poll(self.schedule.size)
        return 0

    def rank(self, literal: int) -> int:
        return (32767 - min(self.counts.data[literal], 32767)) << 16 | literal & 65535

    def vivify(self, plan: int) -> int:
        clause = self.plans.data[plan]
        arena = self.arena.data
        arena[clause + layout.INFO] |= layout.VIVIFIED
        self.db.ticks.add_and_poll(arena[clause + layout.SIZE])
        level = 0
        for at in range(plan + 1, plan + 1 + arena[clause + layout.SIZE]):
            literal = self.plans.data[at]
            if level < self.propagator.control.size:
                if self.propagator.decision_at(level) == neg(literal):
                    level += 1
                    continue
                if self.db.values.data[literal] >= 0 or self.propagator.levels.data[var(literal)] > level:
                    self.propagator.backtrack(level)
            if self.db.values.data[literal] > 0:
                return self.implied(clause, literal)
            if self.db.values.data[literal] == 0:
                level += 1
                if self.fails(neg(literal)):
                    return self.shorten(clause)
        return 0

    def fails(self, literal: int) -> int:
        """Decide a literal. On a conflict, undo that and leave the responsible decisions in the cone's frontier."""
        self.propagator.decide(literal)
        conflict = self.conflict = self.propagator.propagate()
        if conflict:
            self.cone.trace_conflict(conflict, 0)
            self.propagator.backtrack(self.propagator.control.size - 1)
        return conflict

    def implied(self, clause: int, literal: int) -> int:
        """Handle a literal of the clause that the decisions so far have made true."""
        if not self.propagator.levels.data[var(literal)]:
            return self.db.mark_garbage(clause)
        self.conflict = reasons.clause_of(self.propagator.reason_of(var(literal)))
        self.cone.trace_literal(literal)
        self.cone.frontier.push(literal)
        if self.cone.frontier.size < self.arena.data[clause + layout.SIZE]:
            return self.shorten(clause)
        # The last decision may be needless: without it the clause itself propagates, which may lead to a conflict.
        self.propagator.backtrack(self.propagator.levels.data[var(literal)] - 1)
        return self.shorten(clause) if self.fails(neg(literal)) else 0

    def shorten(self, clause: int) -> int:
        if self.cone.frontier.size >= self.arena.data[clause + layout.SIZE]:
            return 0
        if self.is_subsumed():
            return self.db.mark_garbage(clause)
        self.propagator.backtrack(self.level_for_watches())
        self.shortened += 1
        glue = min(self.arena.data[clause + layout.INFO] >> layout.RANK_SHIFT, self.cone.frontier.size - 1)
        if self.db.replace(clause, self.cone.frontier):  # Units are offered from the trail.
            self.db.outbox.offer(self.cone.frontier, glue)
        return 0 if self.propagator.control.size else self.db.propagate_root()

    def is_subsumed(self) -> bool:
        """Whether the shorter clause exists already, as the conflict, and is as safe from reduction as this one."""
        if not self.conflict or self.arena.data[self.conflict + layout.SIZE] != self.cone.reached.size:
            return False
        info = self.arena.data[self.conflict + layout.INFO]
        is_as_safe = not info & layout.LEARNED or self.is_in_tier_one(self.conflict)
        return self.cone.reached.size == self.cone.frontier.size and is_as_safe and not info & layout.GARBAGE

    def level_for_watches(self) -> int:
        """Move the two literals of the highest levels to the front. Returns the level at which neither is assigned."""
        literals = self.cone.frontier.data
        levels = self.propagator.levels.data
        if self.cone.frontier.size < 2:
            return 0
        for place in range(2):
            for i in range(place + 1, self.cone.frontier.size):
                if levels[var(literals[i])] > levels[var(literals[place])]:
                    literals[i], literals[place] = literals[place], literals[i]
        return levels[var(literals[1])] - 1
