"""Shortens a learned clause by making its literals false one by one, until propagation shows that fewer do.

Frequent literals go first, and clauses that start alike follow each other, so that they share their decisions.

Invariant: each clause is tried once; a run ends at the root.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.cone import Cone
from dpll.search.sorter import Sorter
from dpll.search.store import Store
from oracles.core.arrays import Ints


class Vivification:
    def __init__(self, store: Store, cone: Cone) -> None:
        self.store = store
        self.propagator = store.propagator
        self.arena = store.arena
        self.cone = cone
        self.counts = Ints()
        self.plans = Ints()  # for each candidate: its reference, then its literals in the order of trial
        self.schedule = Ints()  # places in `plans`
        self.literals = Ints()
        self.keys = Ints()
        self.sorter = Sorter()

    def run(self, budget: int) -> int:
        self.select(budget // 50)
        self.plan()
        deadline = self.store.meter.steps + budget
        while self.schedule.size and self.store.meter.steps < deadline and not self.store.refuted:
            self.vivify(self.schedule.pop())
        self.propagator.backtrack(0)
        return 0

    def select(self, most: int) -> int:
        self.counts.zero(2 * self.propagator.variables + 2)
        counts = self.counts.data
        arena = self.arena.data
        self.schedule.size = 0
        clause = self.store.first_learned
        while clause < self.arena.size and self.schedule.size < most:
            info = arena[clause + layout.INFO]
            end = clause + layout.FIRST + arena[clause + layout.SIZE]
            is_untried = info & (layout.LEARNED | layout.GARBAGE | layout.VIVIFIED) == layout.LEARNED
            if is_untried and info >> layout.GLUE_SHIFT <= layout.TIER_GLUE and arena[clause + layout.SIZE] > 2:
                self.schedule.push(clause)
                for at in range(clause + layout.FIRST, end):
                    counts[arena[at]] += 1
            self.store.meter.tick(1)
            clause = end
        return 0

    def plan(self) -> int:
        self.plans.size = 0
        for i in range(self.schedule.size):
            clause = self.schedule.data[i]
            self.literals.size = 0
            self.keys.size = 0
            for at in range(clause + layout.FIRST, self.store.following(clause)):
                self.literals.push(self.arena.data[at])
                self.keys.push(self.rank(self.arena.data[at]))
            self.sorter.sort(self.literals, self.keys)
            self.schedule.data[i] = self.plans.size
            self.plans.push(clause)
            self.plans.append_all(self.literals)
            self.store.meter.tick(2 * self.literals.size)
        for position in range(3, 0, -1):
            self.keys.size = 0
            for i in range(self.schedule.size):
                self.keys.push(2147483647 - self.rank(self.plans.data[self.schedule.data[i] + position]))
            self.sorter.sort(self.schedule, self.keys)
            self.store.meter.tick(self.schedule.size)
        return 0

    def rank(self, literal: int) -> int:
        return (32767 - min(self.counts.data[literal], 32767)) << 16 | literal & 65535

    def vivify(self, plan: int) -> int:
        clause = self.plans.data[plan]
        arena = self.arena.data
        arena[clause + layout.INFO] |= layout.VIVIFIED
        self.store.meter.tick(arena[clause + layout.SIZE])
        level = 0
        for at in range(plan + 1, plan + 1 + arena[clause + layout.SIZE]):
            literal = self.plans.data[at]
            if level < self.propagator.control.size:
                if self.propagator.trail.data[self.propagator.control.data[level]] == literal ^ 1:
                    level += 1
                    continue
                if self.store.values.data[literal] >= 0 or self.propagator.levels.data[literal >> 1] > level:
                    self.propagator.backtrack(level)
            if self.store.values.data[literal] > 0:
                return self.implied(clause, literal)
            if self.store.values.data[literal] == 0:
                level += 1
                if self.fails(literal ^ 1):
                    return self.shorten(clause)
        return 0

    def fails(self, literal: int) -> int:
        """Decide a literal. On a conflict take it back, and leave the decisions to blame in the cone."""
        self.propagator.decide(literal)
        conflict = self.propagator.propagate()
        if conflict:
            self.cone.trace_conflict(conflict, 0)
            self.propagator.backtrack(self.propagator.control.size - 1)
        return conflict

    def implied(self, clause: int, literal: int) -> int:
        if not self.propagator.levels.data[literal >> 1]:
            return self.store.discard(clause)
        self.cone.trace_literal(literal)
        self.cone.frontier.push(literal)
        if self.cone.frontier.size < self.arena.data[clause + layout.SIZE]:
            return self.shorten(clause)
        # The last decision may be needless: without it the clause itself propagates, which may lead to a conflict.
        self.propagator.backtrack(self.propagator.levels.data[literal >> 1] - 1)
        return self.shorten(clause) if self.fails(literal ^ 1) else 0

    def shorten(self, clause: int) -> int:
        if self.cone.frontier.size < self.arena.data[clause + layout.SIZE]:
            self.propagator.backtrack(0)
            self.store.replace(clause, self.cone.frontier)
            self.store.propagate_root()
        return 0
