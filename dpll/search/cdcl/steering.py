"""Goal-directed branching for formulas that repeat in time steps (Rintanen 2012).

The goals are the call's assumptions. From each goal it goes back in time, to the action that makes the goal true, or
to the step after which the goal is no longer false. There an action is missing, and becomes a candidate for the next
decision. The preconditions of either action are the next subgoals. Once no action is missing, all other variables are
decided false, the earliest first.

All literals here are the user's, unless they are called codes.
Invariant: it only chooses among free variables, so no table, however wrong, changes whether a model exists.
"""

from __future__ import annotations

from dpll.core.clause_db import ClauseDb
from dpll.core.tuning import Tuning
from dpll.search.cdcl.supports import CONJUNCTION, DISJUNCTION, FLUENT, Supports, shifted
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import code_of, var
from oracles.runtime.random import Random


class Steering:
    def __init__(self, supports: Supports, var_map: VarMap, db: ClauseDb, tuning: Tuning, seed: int) -> None:
        self.supports = supports
        self.period = self.supports.period
        self.rows = self.supports.rows
        self.var_map = var_map
        self.db = db
        self.values = self.db.values
        self.tuning = tuning
        self.random = Random(seed)
        self.agenda = Ints()  # Pairs of a subgoal and its rank. The lowest rank is last, and is taken first.
        self.visited = Marks()  # The codes that this search for candidates has followed.
        self.candidates = Ints()  # These are codes.
        self.first_offset = 0  # The step of the first candidate. All others must come before it.
        self.last_offset = 0  # The step of the latest goal.
        self.scores = Ints()  # For each code: how often it was in a learned clause lately.
        self.scored = Ints()  # The codes whose score is not 0.
        self.conflicts = 0
        self.next_variable = 0  # Unless this is 0, no action is missing and the variables before it have values.

    def reconsider(self) -> int:
        """The search may have gone back, or got new variables, so actions may be missing again."""
        self.next_variable = 0
        return self.scores.resize(self.values.size)

    def note_learned(self, clause: Ints) -> int:
        self.reconsider()
        scores = self.scores.data
        for i in range(clause.size):
            if not scores[clause.data[i]]:
                self.scored.push(clause.data[i])
            scores[clause.data[i]] += 1
        self.conflicts += 1
        if self.conflicts % self.tuning.steering_decay == 0:
            self.halve_scores()
        return 0

    def halve_scores(self) -> None:
        scores = self.scores.data
        kept = 0
        for i in range(self.scored.size):
            code = self.scored.data[i]
            scores[code] >>= 1
            self.scored.data[kept] = code
            kept += scores[code] != 0
        self.scored.size = kept

    def choose(self, goals: Ints) -> int:
        """The code to decide, or 0 if every active variable has a value."""
        if not self.next_variable:
            self.find_candidates(goals)
            if self.candidates.size:
                return self.best_candidate()
        # The search may have gone back without a conflict, so the end is trusted only after a look from the start.
        return self.next_false(max(self.next_variable, 1)) or self.next_false(1)

    def next_false(self, start: int) -> int:
        for variable in range(start, self.db.states.size):
            if self.db.is_free(variable):
                self.next_variable = variable
                self.db.ticks.add(1 + ((variable - start) >> 3))
                return 2 * variable + 1
        return 0

    def best_candidate(self) -> int:
        """The candidate with the highest score. Ties are broken at random."""
        best = 0
        ties = 0
        for i in range(self.candidates.size):
            code = self.candidates.data[i]
            if self.scores.data[code] > self.scores.data[best]:
                ties = 0
            if self.scores.data[code] >= self.scores.data[best]:
                ties += 1
                best = best if self.random.below(ties) else code
        return best

    def code_of(self, literal: int) -> int:
        """A variable that the search does not know gives the code of the constant false."""
        code = code_of(literal) if abs(literal) <= self.var_map.direct else self.look_up(literal)
        return code if code < self.values.size else 1

    def look_up(self, literal: int) -> int:
        return self.var_map.to_internal(literal) or 1

    def value_of(self, literal: int) -> int:
        return self.values.data[self.code_of(literal)]

    def find_candidates(self, goals: Ints) -> int:
        self.agenda.size = self.candidates.size = self.last_offset = 0
        self.visited.clear(self.values.size)
        for i in range(goals.size):
            goal = self.var_map.to_external(goals.data[i])
            if 0 < abs(goal) <= 2147483647 - self.period:  # No literal of its step may be beyond the largest.
                self.last_offset = max(self.last_offset, self.supports.offset_of(goal))
                self.add_subgoal(goal)
        while self.agenda.size and self.candidates.size < self.tuning.steering_candidates:
            self.agenda.size -= 2
            self.support(self.agenda.data[self.agenda.size])
        return 0

    def add_subgoal(self, literal: int) -> int:
        """A subgoal that is true from an early step on ranks low, and so comes first."""
        earliest = literal
        steps = 0
        while self.value_of(earliest) > 0 and abs(earliest) > self.period:
            earliest = shifted(earliest, -self.period)
            steps += 1
        if self.value_of(earliest) > 0 and self.is_fluent(literal):
            return self.db.ticks.add_and_poll(1 + steps)  # It holds from the first step on.
        rank = self.supports.offset_of(earliest)
        self.agenda.push(0)
        self.agenda.push(0)
        agenda = self.agenda.data
        at = self.agenda.size - 2
        while at and agenda[at - 1] < rank:
            agenda[at] = agenda[at - 2]
            agenda[at + 1] = agenda[at - 1]
            at -= 2
        agenda[at] = literal
        agenda[at + 1] = rank
        return self.db.ticks.add_and_poll(1 + steps + ((self.agenda.size - at) >> 4))

    def is_fluent(self, literal: int) -> bool:
        return self.supports.kinds.data[self.supports.place_of(literal, self.supports.offset_of(literal))] == FLUENT

    def support(self, literal: int) -> int:
        if self.value_of(literal) < 0 or not self.visited.add(self.code_of(literal)):
            return 0
        offset = self.supports.offset_of(literal)
        place = self.supports.place_of(literal, offset)
        kind = self.supports.kinds.data[place]
        if kind == FLUENT:
            return self.regress(literal, offset, place)
        if kind == DISJUNCTION:
            chosen = self.true_in(place, offset) or self.best_in(place, offset)
            return self.add_subgoal(chosen) if chosen else 0
        if kind == CONJUNCTION:
            for at in range(self.rows.starts.data[place - 1], self.rows.starts.data[place]):
                self.add_subgoal(shifted(self.rows.literals.data[at], offset))
        return 0

    def regress(self, fluent: int, offset: int, place: int) -> int:
        """Go back in time from a fluent that is not false, and follow the action that achieves it."""
        is_true = self.value_of(fluent) > 0
        while offset:
            offset -= self.period
            fluent = shifted(fluent, -self.period)
            before = self.value_of(fluent)
            self.db.ticks.add(1)
            action = self.true_in(place, offset) if is_true and before <= 0 else 0
            if not action and before < 0:
                action = self.best_in(place, offset)
            if action:
                return self.follow(action, offset)
            if before < 0 or not self.visited.add(self.code_of(fluent)):
                break
            is_true = before > 0
        return 0

    def follow(self, action: int, offset: int) -> int:
        code = self.code_of(action)
        if self.visited.contains(code):
            return 0
        if self.candidates.size and offset >= self.first_offset:
            self.agenda.size = 0  # The first open subgoal is finished before the search turns to another.
            return 0
        if self.db.is_free(var(code)):
            self.first_offset = self.first_offset if self.candidates.size else offset
            self.candidates.push(code)
        return 0 if self.is_fluent(action) else self.support(action)

    def true_in(self, place: int, offset: int) -> int:
        """A literal of this row that is true in the step at this offset, or 0."""
        self.db.ticks.add(1 + (self.rows.size_of(place - 1) >> 1))
        for at in range(self.rows.starts.data[place - 1], self.rows.starts.data[place]):
            if self.value_of(shifted(self.rows.literals.data[at], offset)) > 0:
                return shifted(self.rows.literals.data[at], offset)
        return 0

    def best_in(self, place: int, offset: int) -> int:
        """The first of the row's literals that are not false and could be put off longest, or 0."""
        best = 0
        most = -1
        self.db.ticks.add(1 + (self.rows.size_of(place - 1) >> 1))
        for at in range(self.rows.starts.data[place - 1], self.rows.starts.data[place]):
            literal = shifted(self.rows.literals.data[at], offset)
            if self.value_of(literal) >= 0:
                slack = self.slack_of(literal, offset)
                if slack > most:
                    best = literal
                    most = slack
        return best

    def slack_of(self, literal: int, offset: int) -> int:
        """For how many more steps this literal is not false."""
        slack = 0
        while slack < self.tuning.steering_slack and offset < self.last_offset:
            offset += self.period
            literal = shifted(literal, self.period)
            if self.value_of(literal) < 0:
                break
            slack += 1
        self.db.ticks.add(slack)
        return slack
