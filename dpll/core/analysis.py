"""Conflict analysis: resolve back to the first unique implication point (UIP), and shorten the learned clause.

Minimisation removes each literal whose reasons lead only to other literals of the clause (Sörensson and Biere 2009).
Shrinking then replaces all literals of a lower level by that level's own UIP, if this brings in no other literal
(Fleury and Biere 2021). The *glue* of a clause is the number of decision levels in it, and a low glue predicts a useful
clause.
Invariant: `learned` starts with the one literal of the conflict's level, then one of the highest level below it.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.propagator import ClausePropagator
from oracles.runtime.arrays import Bytes, Ints, Longs, Marks
from oracles.runtime.literals import neg, var

# These are the marks of variables.
SEEN = 1  # It has taken part in the resolution.
REMOVABLE = 2  # The literals of the learned clause imply its value.
POISONED = 3  # They do not.
DEEPEST = 120  # Minimisation follows at most so many reasons in a row.
GLUES = 64  # The statistics count all higher glues as one.
ANY_INFO = 2147483647


class Analysis:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.propagator = propagator
        self.arena = self.propagator.arena
        self.learned = Ints()
        self.glue = 0
        self.jump = 0  # The level at which the learned clause is unit.
        self.analysed = Ints()  # The variables that took part.
        self.minimized = Ints()  # The variables that only minimisation has marked.
        self.marks = Bytes()
        self.has_marks = False  # This stays true if an exception, from fetching a lazy reason, cuts the work short.
        self.level_counts = Ints()  # For each level: how many literals of `learned` it has.
        self.glue_levels = Marks()
        self.assumed = 0  # The levels of the assumptions count as one towards the glue.
        self.open = 0  # How many literals of the level in question are still to be resolved.
        self.glue_uses = Longs()  # How often a learned clause of each glue took part.
        self.highest_info = ANY_INFO  # Minimisation uses no reason with a higher INFO.
        self.is_shrinkable = Bytes()
        self.shrinkable = Ints()
        self.level_ends = Ints()  # For each level of `learned`: the last place of its literals on the trail.
        self.minimised_literals = 0
        self.shrunk_literals = 0

    def assume(self, levels: int) -> None:
        self.assumed = levels

    def analyse(self, conflict: int, shrinks: bool) -> int:
        """The conflict must have a literal of the current level."""
        self.resolve_to_first_uip(conflict)
        self.minimise()
        if shrinks:
            self.shrink()
        self.clear_marks()
        self.place_second_watch()
        self.glue = self.glue_of(self.learned, 0, self.learned.size) - 1
        return 0

    def finish_within(self, highest_rank: int) -> int:
        """After `resolve_to_first_uip`: minimise with the clauses up to this rank alone, and do not shrink."""
        self.highest_info = highest_rank << layout.RANK_SHIFT | layout.FLAGS
        self.minimise()
        self.clear_marks()
        self.place_second_watch()
        return 0

    def make_room(self) -> int:
        if self.has_marks:
            self.marks.size = self.is_shrinkable.size = self.level_counts.size = self.level_ends.size = 0
        if self.marks.size <= self.propagator.variables:
            self.marks.resize(self.propagator.variables + 1)
            self.is_shrinkable.resize(self.marks.size)
            self.glue_uses.resize(GLUES)
        if self.level_counts.size <= self.propagator.control.size:
            self.level_counts.resize(self.propagator.control.size + 1)
            self.level_ends.resize(self.level_counts.size)
        self.has_marks = True
        return 0

    def resolve_to_first_uip(self, reason: int) -> int:
        self.make_room()
        trail = self.propagator.trail.data
        marks = self.marks.data
        self.analysed.size = 0
        self.learned.size = 0
        self.learned.push(0)
        self.open = 0
        at = self.propagator.trail.size
        while True:
            self.use(reasons.clause_of(reason))
            for i in range(reasons.size_of(self.arena, reason)):
                self.reach(reasons.literal_at(self.arena, reason, i))
            at -= 1
            while not marks[var(trail[at])]:
                at -= 1
            self.open -= 1
            if not self.open:
                break
            reason = self.propagator.reason_of(var(trail[at]))
        self.learned.data[0] = neg(trail[at])
        self.propagator.ticks.add(3 * self.analysed.size)
        return 0

    def use(self, clause: int) -> int:
        """A learned clause that takes part is marked as used, and its glue is lowered if it has fewer levels now."""
        arena = self.arena.data
        if clause and arena[clause + layout.INFO] & layout.LEARNED:
            glue = arena[clause + layout.INFO] >> layout.RANK_SHIFT
            if glue > 2:
                first = clause + layout.FIRST
                glue = min(glue, self.glue_of(self.arena, first, first + arena[clause + layout.SIZE]))
            arena[clause + layout.INFO] = arena[clause + layout.INFO] & layout.FLAGS | self.info_for(glue)
            glue_uses = self.glue_uses.data
            glue_uses[min(glue, GLUES - 1)] += 1
        return 0

    def info_for(self, glue: int) -> int:
        return layout.LEARNED | layout.USED | min(glue, 1 << 20) << layout.RANK_SHIFT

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
        self.glue_levels.clear(self.propagator.control.size + 1)
        levels = self.propagator.levels.data
        glue = 0
        for at in range(start, end):
            level = levels[var(literals.data[at])]
            glue += self.glue_levels.add(0 if level <= self.assumed else level)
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
        reason = self.propagator.reason_of(variable)
        for i in range(reasons.size_of(self.arena, reason)):
            if not self.may_reach(var(reasons.literal_at(self.arena, reason, i)), level):
                return 0
        return reason != reasons.NONE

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
        self.has_marks = False
        return 0

    def has_implied_reason(self, variable: int, depth: int) -> int:
        """Whether the learned clause's literals imply all other literals of this variable's reason."""
        reason = self.propagator.reason_of(variable)
        if reasons.clause_of(reason) and self.arena.data[reason + layout.INFO] > self.highest_info:
            return 0
        for i in range(reasons.size_of(self.arena, reason)):
            other = var(reasons.literal_at(self.arena, reason, i))
            if other != variable and not self.is_implied(other, depth):
                return 0
        return reason != reasons.NONE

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
        self.has_marks = True
        most = 10 * self.analysed.size
        for i in range(self.analysed.size):
            marks[self.analysed.data[i]] = SEEN
        for i in range(self.learned.size):
            reason = self.propagator.reason_of(var(self.learned.data[i]))
            size = reasons.size_of(self.arena, reason)
            for place in range(size if reasons.is_binary(reason) or self.analysed.size + size < most else 0):
                self.include_variable(var(reasons.literal_at(self.arena, reason, place)))
        for i in range(self.analysed.size):
            marks[self.analysed.data[i]] = 0
        self.has_marks = False
        return 0

    def include_variable(self, variable: int) -> int:
        if not self.marks.data[variable] and self.propagator.levels.data[variable]:
            self.marks.data[variable] = SEEN
            self.analysed.push(variable)
        return 0
