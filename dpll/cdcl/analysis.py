"""Conflict analysis: resolve back to the first unique implication point (UIP), then minimise the learned clause.

Minimisation removes each literal whose reasons lead only to other literals of the clause (Sörensson and Biere 2009).
Shrinking then replaces the literals of a lower level by that level's own UIP, if this brings in no other literal.
The glue of a clause is the number of decision levels in it.
Invariant: `learned` starts with the one literal of the conflict's level, then one of the highest level below it.
"""

from __future__ import annotations

from dpll.engine import clause_layout as layout
from dpll.engine.propagator import Propagator
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.literals import neg, var

SEEN = 1
REMOVABLE = 2
POISONED = 3
DEEPEST = 120
GLUES = 64  # higher ones are counted as one


class Analysis:
    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator
        self.learned = Ints()
        self.glue = 0
        self.jump = 0
        self.analysed = Ints()  # the variables that took part
        self.minimized = Ints()  # those that only minimisation marked
        self.marks = Bytes()
        self.level_counts = Ints()  # for each level: how many literals of `learned` it has
        self.stamps = Ints()  # for each level: the last count of glue that met it
        self.stamp = 0
        self.assumed = 0  # the levels of assumptions count as one towards glue
        self.open = 0
        self.glue_uses = Longs()  # how often a learned clause of each glue took part
        self.highest_info = 2147483647  # minimisation uses no reason with a higher INFO
        self.shrinks = True
        self.is_shrinkable = Bytes()
        self.shrinkable = Ints()
        self.level_ends = Ints()  # for each level of `learned`: the last place of its literals on the trail
        self.minimised_literals = 0
        self.shrunk_literals = 0

    def analyse(self, conflict: int) -> int:
        """The conflict must have a literal of the current level."""
        self.make_room()
        self.resolve_to_first_uip(conflict)
        self.minimise()
        if self.shrinks:
            self.shrink()
        self.clear_marks()
        self.place_second_watch()
        self.glue = self.glue_of(self.learned, 0, self.learned.size) - 1
        return 0

    def make_room(self) -> int:
        if self.marks.size <= self.propagator.variables:
            self.marks.resize(self.propagator.variables + 1)
            self.is_shrinkable.resize(self.marks.size)
            self.glue_uses.resize(GLUES)
        if self.level_counts.size <= self.propagator.control.size:
            self.level_counts.resize(self.propagator.control.size + 1)
            self.stamps.resize(self.level_counts.size)
            self.level_ends.resize(self.level_counts.size)
        return 0

    def resolve_to_first_uip(self, reason: int) -> int:
        trail = self.propagator.trail.data
        marks = self.marks.data
        self.analysed.size = 0
        self.learned.size = 0
        self.learned.push(0)
        self.open = 0
        at = self.propagator.trail.size
        while True:
            if reason > 0:
                self.use(reason)
            else:
                self.reach(-reason)
            at -= 1
            while not marks[var(trail[at])]:
                at -= 1
            self.open -= 1
            if not self.open:
                break
            reason = self.propagator.reasons.data[var(trail[at])]
        self.learned.data[0] = neg(trail[at])
        self.propagator.ticks.add(3 * self.analysed.size)
        return 0

    def use(self, clause: int) -> int:
        arena = self.propagator.arena.data
        end = clause + layout.FIRST + arena[clause + layout.SIZE]
        if arena[clause + layout.INFO] & layout.LEARNED:
            glue = arena[clause + layout.INFO] >> layout.GLUE_SHIFT
            if glue > 2:
                glue = min(glue, self.glue_of(self.propagator.arena, clause + layout.FIRST, end))
            arena[clause + layout.INFO] = arena[clause + layout.INFO] & layout.FLAGS | self.info_for(glue)
            glue_uses = self.glue_uses.data
            glue_uses[min(glue, GLUES - 1)] += 1
        for at in range(clause + layout.FIRST, end):
            self.reach(arena[at])
        return 0

    def info_for(self, glue: int) -> int:
        return layout.LEARNED | layout.USED | min(glue, 1 << 20) << layout.GLUE_SHIFT

    def reach(self, false: int) -> int:
        variable = var(false)
        if self.marks.data[variable]:
            return 0
        level = self.propagator.levels.data[variable]
        if level:
            self.marks.data[variable] = SEEN
            self.analysed.push(variable)
            if level == self.propagator.control.size:
                self.open += 1
            else:
                self.learned.push(false)
                level_counts = self.level_counts.data
                level_counts[level] += 1
        return 0

    def glue_of(self, literals: Ints, start: int, end: int) -> int:
        if self.stamp == 2147483647:
            self.stamp = 0
            self.stamps.zero(self.stamps.size)
        self.stamp += 1
        stamps = self.stamps.data
        levels = self.propagator.levels.data
        stamp = self.stamp
        assumed = self.assumed
        glue = 0
        for at in range(start, end):
            level = levels[var(literals.data[at])]
            level = 0 if level <= assumed else level
            glue += stamps[level] != stamp
            stamps[level] = stamp
        return glue

    def minimise(self) -> int:
        learned = self.learned.data
        levels = self.propagator.levels.data
        self.minimized.size = 0
        kept = 1
        for i in range(1, self.learned.size):
            variable = var(learned[i])
            if self.level_counts.data[levels[variable]] < 2 or not self.has_implied_reason(variable, 0):
                learned[kept] = learned[i]
                kept += 1
            else:
                level_counts = self.level_counts.data
                level_counts[levels[variable]] -= 1
        self.minimised_literals += self.learned.size - kept
        self.learned.size = kept
        return 0

    def shrink(self) -> int:
        learned = self.learned.data
        levels = self.propagator.levels.data
        self.shrinkable.size = 0
        for i in range(1, self.learned.size):
            variable = var(learned[i])
            if self.level_counts.data[levels[variable]] > 1:
                self.mark_shrinkable(variable)
                end = max(self.level_ends.data[levels[variable]], self.propagator.positions.data[variable])
                self.level_ends.data[levels[variable]] = end
        kept = 1
        for i in range(1, self.learned.size if self.shrinkable.size else 0):
            level = levels[var(learned[i])]
            learned[kept] = learned[i]
            if self.level_ends.data[level] > 0:
                learned[kept] = self.uip_of(level) or learned[i]
            elif self.level_ends.data[level] < 0:
                continue
            kept += 1
        if self.shrinkable.size:
            self.shrunk_literals += self.learned.size - kept
            self.learned.size = kept
        for i in range(self.shrinkable.size):
            self.is_shrinkable.data[self.shrinkable.data[i]] = 0
            self.level_ends.data[levels[self.shrinkable.data[i]]] = 0
        self.propagator.ticks.add(2 * self.shrinkable.size)
        return 0

    def mark_shrinkable(self, variable: int) -> int:
        self.is_shrinkable.data[variable] = 1
        return self.shrinkable.push(variable)

    def uip_of(self, level: int) -> int:
        """The false literal that can stand for all of a level's, or 0. The level's end becomes -1 or 0 to match."""
        trail = self.propagator.trail.data
        at = self.level_ends.data[level]
        self.level_ends.data[level] = 0
        self.open = self.level_counts.data[level]
        while self.open > 1:
            if not self.resolve_within(var(trail[at]), level):
                return 0
            self.open -= 1
            at -= 1
            while not self.is_shrinkable.data[var(trail[at])]:
                at -= 1
        self.level_ends.data[level] = -1
        if self.marks.data[var(trail[at])] != SEEN:
            self.marks.data[var(trail[at])] = SEEN
            self.analysed.push(var(trail[at]))
        return neg(trail[at])

    def resolve_within(self, variable: int, level: int) -> int:
        reason = self.propagator.reasons.data[variable]
        if reason <= 0:
            return reason < 0 and self.may_reach(var(-reason), level)
        arena = self.propagator.arena.data
        for at in range(reason + layout.FIRST, reason + layout.FIRST + arena[reason + layout.SIZE]):
            if not self.may_reach(var(arena[at]), level):
                return 0
        return 1

    def may_reach(self, variable: int, level: int) -> int:
        if self.propagator.levels.data[variable] != level:
            return self.is_implied(variable, 0)
        if not self.is_shrinkable.data[variable]:
            self.open += 1
            self.mark_shrinkable(variable)
        return 1

    def clear_marks(self) -> int:
        levels = self.propagator.levels.data
        for i in range(self.analysed.size):
            self.marks.data[self.analysed.data[i]] = 0
            self.level_counts.data[levels[self.analysed.data[i]]] = 0
        for i in range(self.minimized.size):
            self.marks.data[self.minimized.data[i]] = 0
        self.propagator.ticks.add(3 * self.minimized.size)
        return 0

    def has_implied_reason(self, variable: int, depth: int) -> int:
        reason = self.propagator.reasons.data[variable]
        if reason <= 0:
            return reason < 0 and self.is_implied(var(-reason), depth)
        arena = self.propagator.arena.data
        if arena[reason + layout.INFO] > self.highest_info:
            return 0
        for at in range(reason + layout.FIRST, reason + layout.FIRST + arena[reason + layout.SIZE]):
            if var(arena[at]) != variable and not self.is_implied(var(arena[at]), depth):
                return 0
        return 1

    def is_implied(self, variable: int, depth: int) -> int:
        if self.marks.data[variable]:
            return self.marks.data[variable] != POISONED
        level = self.propagator.levels.data[variable]
        if not level:
            return 1
        if not self.level_counts.data[level] or depth == DEEPEST:
            return 0
        implied = self.has_implied_reason(variable, depth + 1)
        self.marks.data[variable] = REMOVABLE if implied else POISONED
        self.minimized.push(variable)
        return implied

    def place_second_watch(self) -> None:
        learned = self.learned.data
        self.jump = 0
        for i in range(1, self.learned.size):
            literal = learned[i]
            if self.propagator.levels.data[var(literal)] > self.jump:
                self.jump = self.propagator.levels.data[var(literal)]
                learned[i] = learned[1]
                learned[1] = literal

    def add_reason_side(self) -> int:
        """Count the variables in the reasons of the learned clause as having taken part (Liang and others 2016)."""
        marks = self.marks.data
        arena = self.propagator.arena.data
        most = 10 * self.analysed.size
        for i in range(self.analysed.size):
            marks[self.analysed.data[i]] = SEEN
        for i in range(self.learned.size):
            reason = self.propagator.reasons.data[var(self.learned.data[i])]
            if reason < 0:
                self.include_variable(var(-reason))
            elif reason and self.analysed.size + arena[reason + layout.SIZE] < most:
                for at in range(reason + layout.FIRST, reason + layout.FIRST + arena[reason + layout.SIZE]):
                    self.include_variable(var(arena[at]))
        for i in range(self.analysed.size):
            marks[self.analysed.data[i]] = 0
        return 0

    def include_variable(self, variable: int) -> int:
        if not self.marks.data[variable] and self.propagator.levels.data[variable]:
            self.marks.data[variable] = SEEN
            self.analysed.push(variable)
        return 0
