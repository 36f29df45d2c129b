"""The trail, and unit propagation by two watched literals.

Each clause is watched by its first two literals, and is visited only when one of those becomes false (Moskewicz and
others 2001). A *watch* is a pair of integers. The first is a *blocker*, another literal of the clause: if that is true,
the clause need not be read. The second is the clause's reference, negated for a binary clause, whose blocker is all
that is left of it.

Invariant: at a fixed point, a watched literal is false only if its clause is satisfied at that level or a lower one.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.dispatch import TheoryDispatcher
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.checks import CHECKING
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


MOST_CHECKED = 300  # The invariant is checked in arenas up to this size. It would make larger tests quadratic.


class ClausePropagator:
    def __init__(self, values: Bytes, ticks: Ticks) -> None:
        self.ticks = ticks
        self.values = values
        self.variables = 0
        self.trail = Ints()
        self.head = 0  # The trail is propagated up to here.
        self.control = Ints()  # Where each decision level starts on the trail. Its size is the current level.
        self.lowest = 0  # The shortest that the trail has been since `take_lowest`.
        self.levels = Ints()
        self.reasons = Ints()
        self.positions = Ints()  # For each variable: its place on the trail.
        self.watches = Vectors()
        self.arena = Ints()
        self.arena.zero(layout.START)
        self.scratch = Ints()
        self.propagations = 0
        self.transient_words = 0  # What transient clauses have added to the arena since they were last dropped.
        self.explained = 0  # How many lazy reasons were fetched.
        self.theories: TheoryDispatcher | None = None

    def explain_by(self, theories: TheoryDispatcher) -> None:
        self.theories = theories

    def grow(self, variables: int) -> int:
        self.values.resize(2 * variables + 2)
        self.trail.reserve(variables + 1)
        self.levels.resize(variables + 1)
        self.reasons.resize(variables + 1)
        self.positions.resize(variables + 1)
        self.watches.extend_to(2 * variables + 2)
        self.variables = variables
        return 0

    def load(self, clauses: Clauses) -> int:
        """Add clauses that each have at least two literals, all unassigned."""
        self.grow(clauses.variables)
        starts = clauses.starts.data
        for clause in range(clauses.count):
            self.scratch.size = 0
            for at in range(starts[clause], starts[clause + 1]):
                self.scratch.push(clauses.literals.data[at])
            self.watch(self.allocate(self.scratch, 0))
            self.ticks.add_and_poll(self.scratch.size)
        return 0

    def allocate(self, literals: Ints, info: int) -> int:
        """Put a clause into the arena, and return its reference."""
        clause = self.arena.size
        if clause + layout.FIRST + literals.size > 2147483647:
            self.refuse()
        self.arena.reserve(clause + layout.FIRST + literals.size)
        self.arena.push(literals.size)
        self.arena.push(info)
        self.arena.push(2)
        self.arena.append_all(literals)
        return clause

    def allocate_transient(self, literals: Ints) -> int:
        self.transient_words += layout.FIRST + literals.size
        return self.allocate(literals, layout.LEARNED | layout.TRANSIENT)

    def take_transient_words(self) -> int:
        words = self.transient_words
        self.transient_words = 0
        return words

    def watch(self, clause: int) -> int:
        first = self.arena.data[clause + layout.FIRST]
        second = self.arena.data[clause + layout.FIRST + 1]
        tagged = -clause if self.arena.data[clause + layout.SIZE] == 2 else clause
        self.watches.push_pair(first, second, tagged)
        return self.watches.push_pair(second, first, tagged)

    def unwatch(self, clause: int) -> None:
        for at in range(clause + layout.FIRST, clause + layout.FIRST + 2):
            watches, end = self.watches.rows[self.arena.data[at]].data, self.watches.rows[self.arena.data[at]].size
            place = 0
            while abs(watches[place + 1]) != clause:
                place += 2
            watches[place], watches[place + 1] = watches[end - 2], watches[end - 1]
            self.watches.rows[self.arena.data[at]].size = end - 2
            self.ticks.add(place >> 2)

    def refuse(self) -> int:
        raise MemoryError("the search can hold at most 8 GiB of clauses")

    def assign(self, literal: int, reason: int) -> None:
        values = self.values.data
        assert values[literal] == 0, "a variable is assigned twice"
        self.levels.data[var(literal)] = self.control.size
        self.reasons.data[var(literal)] = reason
        self.positions.data[var(literal)] = self.trail.size
        self.trail.data[self.trail.size] = literal
        self.trail.size += 1
        values[literal] = 1
        values[neg(literal)] = -1

    def reason_of(self, variable: int) -> int:
        """A lazy reason is fetched now, and stays as a transient clause. That can move the arena."""
        reason = self.reasons.data[variable]
        return self.explain(variable) if reason == reasons.LAZY else reason

    def explain(self, variable: int) -> int:
        assert self.theories is not None
        self.theories.explain(self.trail.data[self.positions.data[variable]], self.scratch)
        reason = self.allocate_transient(self.scratch)
        self.reasons.data[variable] = reason
        self.explained += 1
        return reason

    def explain_all(self) -> int:
        """Fetch all lazy reasons, before the theory propagators forget them."""
        for i in range(self.trail.size):
            self.reason_of(var(self.trail.data[i]))
        return 0

    def is_decision(self, variable: int) -> bool:
        return self.reasons.data[variable] == reasons.NONE and self.levels.data[variable] != 0

    def take_lowest(self) -> int:
        """How much of the trail has stayed in place since the last call of this method."""
        lowest = self.lowest
        self.lowest = self.trail.size
        return lowest

    def rewind_to(self, head: int) -> None:
        """For a caller that has shortened the trail itself, or through another propagator that shares it."""
        self.head = head

    def decide(self, literal: int) -> int:
        """Open a level. It stays empty if the literal is true already."""
        self.control.push(self.trail.size)
        if self.values.data[literal] == 0:
            self.assign(literal, reasons.NONE)
        return 0

    def root_size(self) -> int:
        """How many literals of the trail are facts."""
        return self.control.data[0] if self.control.size else self.trail.size

    def decision_at(self, level: int) -> int:
        """The decision that follows `level`; the first one follows level 0."""
        return self.trail.data[self.control.data[level]]

    def backtrack(self, level: int) -> None:
        if level >= self.control.size:
            return
        values = self.values.data
        trail = self.trail.data
        kept = self.control.data[level]
        for i in range(kept, self.trail.size):
            values[trail[i]] = 0
            values[neg(trail[i])] = 0
        self.trail.size = kept
        self.head = kept
        self.lowest = min(self.lowest, kept)
        self.control.size = level

    def propagate(self) -> int:
        """Run to a fixed point and return 0, or return a clause that is false."""
        while self.head < self.trail.size:
            self.ticks.add_and_poll(1)
            self.head += 1
            self.propagations += 1
            self.watches.prefetch(neg(self.trail.data[min(self.head + 1, self.trail.size - 1)]))
            conflict = self.visit_watches(neg(self.trail.data[self.head - 1]))
            if conflict:
                return conflict
        return self.check_fixed_point() if CHECKING and self.arena.size < MOST_CHECKED else 0

    def propagate_past_conflicts(self) -> int:
        """Propagate the whole trail and ignore conflicts. The caller must backtrack before any other propagation."""
        while self.head < self.trail.size:
            self.propagate_next()
        return 0

    def propagate_next(self) -> int:
        self.ticks.add_and_poll(1)
        self.head += 1
        return self.visit_watches(neg(self.trail.data[self.head - 1]))

    def share_trail(self, other: ClausePropagator) -> None:
        """Become a second set of watches on the other's clauses and assignment."""
        self.trail = other.trail
        self.control = other.control
        self.levels = other.levels
        self.reasons = other.reasons
        self.positions = other.positions
        self.arena = other.arena

    def check_fixed_point(self) -> int:
        """Each watch is on one of the first two literals, and no clause with a false watch is left unsatisfied."""
        arena = self.arena.data
        for literal in range(self.watches.count):
            for at in range(1, self.watches.rows[literal].size, 2):
                first = abs(self.watches.rows[literal].data[at]) + layout.FIRST
                assert literal == arena[first] or literal == arena[first + 1], "a watch is on a third literal"
                is_excused = self.values.data[literal] >= 0
                for place in range(first, first + arena[first - layout.FIRST + layout.SIZE]):
                    is_excused = is_excused or self.values.data[arena[place]] > 0
                assert is_excused, "propagation missed a clause"
        return 0

    def visit_watches(self, false: int) -> int:
        """Visit the clauses that watch a literal which has become false. Returns a false clause, or 0."""
        values = self.values.data
        arena = self.arena.data
        watches = self.watches.rows[false].data
        end = self.watches.rows[false].size
        conflict = 0
        visited = 0
        kept = 0
        at = 0
        while at < end:
            blocker = watches[at]
            clause = watches[at + 1]
            watches[kept] = blocker
            watches[kept + 1] = clause
            at += 2
            kept += 2
            if values[blocker] > 0:
                continue
            if clause < 0:
                if values[blocker] < 0:
                    conflict = -clause
                    break
                self.imply(blocker, reasons.of_binary(false))
                continue
            visited += 2
            other = arena[clause + layout.FIRST] ^ arena[clause + layout.FIRST + 1] ^ false
            watches[kept - 2] = other
            if values[other] > 0:
                continue
            place = replacement(arena, values, clause)
            if place:
                literal = arena[place]
                arena[place] = false
                arena[clause + layout.FIRST] = other
                arena[clause + layout.FIRST + 1] = literal
                self.watches.push_pair(literal, other, clause)
                kept -= 2
            elif values[other] == 0:
                self.imply(other, clause)
            else:
                conflict = clause
                break
        self.ticks.add(visited + (at >> 1))
        while at < end:
            watches[kept] = watches[at]
            at += 1
            kept += 1
        self.watches.rows[false].size = kept
        return conflict

    def imply(self, literal: int, reason: int) -> None:
        self.assign(literal, reason)
        self.watches.prefetch_header(neg(literal))


def replacement(arena: array[int], values: array[int], clause: int) -> int:
    """The place of an unwatched literal that is not false, or 0. Going round keeps it linear (Gent 2013)."""
    first = clause + layout.FIRST
    resume = first + arena[clause + layout.SEARCHED]
    for place in range(resume, first + arena[clause + layout.SIZE]):
        if values[arena[place]] >= 0:
            arena[clause + layout.SEARCHED] = place - first
            return place
    for place in range(first + 2, resume):
        if values[arena[place]] >= 0:
            arena[clause + layout.SEARCHED] = place - first
            return place
    return 0
