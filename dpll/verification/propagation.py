"""The checker's assignment, and its unit propagation by two watched literals.

Core clauses and unused ones have separate watches. The core is propagated first, and again after each literal that an
unused clause implies, so that a check draws few new clauses into the core (Heule, Hunt and Wetzler 2013). A watch is a
pair of a blocking literal and a reference. It is dropped when it is next visited after its clause has changed state.

Invariant: at a fixed point, a watched literal is false only if its clause is satisfied. That survives `retract` to an
earlier fixed point.
"""

from __future__ import annotations

from dpll.verification import fields
from dpll.verification.table import ClauseTable
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


class CheckerPropagation:
    def __init__(self, table: ClauseTable, ticks: Ticks) -> None:
        self.table = table
        self.arena = self.table.arena
        self.ticks = ticks
        self.variables = 0
        self.values = Bytes()  # For each literal: 1 if it is true, -1 if it is false, and otherwise 0.
        self.reasons = Ints()  # For each variable: the clause that implied it, or 0 if it was assumed.
        self.positions = Ints()  # For each variable: its place on the trail.
        self.trail = Ints()
        self.core_watches = Vectors()
        self.unused_watches = Vectors()
        self.core_head = 0  # The core clauses are propagated up to this place on the trail.
        self.unused_head = 0  # The unused ones are propagated up to this place,
        self.unused_watch = 0  # and up to this place in the watches of the literal there.
        self.grow(1)

    def grow(self, variables: int) -> int:
        if variables > self.variables:
            self.table.grow(variables)
            self.values.resize(2 * variables + 2)
            self.reasons.resize(variables + 1)
            self.positions.resize(variables + 1)
            self.trail.reserve(variables + 1)
            self.core_watches.extend_to(2 * variables + 2)
            self.unused_watches.extend_to(2 * variables + 2)
            self.variables = variables
        return 0

    def assign(self, literal: int, reason: int) -> None:
        self.reasons.data[var(literal)] = reason
        self.positions.data[var(literal)] = self.trail.size
        self.trail.data[self.trail.size] = literal
        self.trail.size += 1
        values = self.values.data
        values[literal] = 1
        values[neg(literal)] = -1

    def retract(self, size: int) -> None:
        """Cut the trail back to a size that it had at a fixed point."""
        values = self.values.data
        trail = self.trail.data
        for i in range(size, self.trail.size):
            values[trail[i]] = 0
            values[neg(trail[i])] = 0
        self.trail.size = self.core_head = self.unused_head = size
        self.unused_watch = 0

    def implied_by(self, clause: int) -> int:
        """The literal of the trail that has this clause as its reason, or 0."""
        for at in range(clause + fields.FIRST, min(clause + fields.FIRST + 2, self.table.end_of(clause))):
            literal = self.arena.data[at]
            if self.values.data[literal] > 0 and self.reasons.data[var(literal)] == clause:
                return literal
        return 0

    def rank(self, literal: int) -> int:
        """The higher the rank, the longer a literal stays a valid watch as the trail is retracted."""
        value = self.values.data[literal]
        return self.positions.data[var(literal)] if value < 0 else 2147483646 + value

    def attach(self, clause: int) -> int:
        """Watch a clause on its two literals of the highest rank."""
        arena = self.arena.data
        for place in range(clause + fields.FIRST, min(clause + fields.FIRST + 2, self.table.end_of(clause))):
            best = place
            for at in range(place, self.table.end_of(clause)):
                if self.rank(arena[at]) > self.rank(arena[best]):
                    best = at
                if self.values.data[arena[best]] >= 0:
                    break
            arena[place], arena[best] = arena[best], arena[place]
        self.ticks.add(arena[clause + fields.SIZE])
        return self.watch(clause)

    def watch(self, clause: int) -> int:
        """Add watches on the first two literals, in the lists of the clause's state."""
        if self.arena.data[clause + fields.SIZE] < 2:
            return 0
        one = self.arena.data[clause + fields.FIRST]
        other = self.arena.data[clause + fields.FIRST + 1]
        if self.arena.data[clause + fields.STATE] == fields.CORE:
            self.core_watches.push_pair(one, other, clause)
            return self.core_watches.push_pair(other, one, clause)
        self.unused_watches.push_pair(one, other, clause)
        return self.unused_watches.push_pair(other, one, clause)

    def attach_all(self, end: int) -> int:
        """Replace all watches by those of the clauses before `end` that are not deleted."""
        for literal in range(self.values.size):
            self.core_watches.release(literal)
            self.unused_watches.release(literal)
        clause = fields.START
        while clause < end:
            if self.arena.data[clause + fields.STATE] != fields.DELETED:
                self.attach(clause)
            clause = self.table.end_of(clause)
        return 0

    def add(self, clause: int) -> int:
        """Attach a new clause at a fixed point, and propagate. Returns a clause that is false then, or 0."""
        self.attach(clause)
        size = self.arena.data[clause + fields.SIZE]
        if not size or self.values.data[self.arena.data[clause + fields.FIRST]] < 0:
            return clause
        first = self.arena.data[clause + fields.FIRST]
        if self.values.data[first] or (size > 1 and self.values.data[self.arena.data[clause + fields.FIRST + 1]] >= 0):
            return 0
        self.assign(first, clause)
        return self.propagate()

    def assume(self, literal: int) -> int:
        """Make a literal true at a fixed point, and propagate. Returns 1 on a conflict."""
        if self.values.data[literal]:
            return self.values.data[literal] < 0
        self.assign(literal, 0)
        return self.propagate() != 0

    def refutes_negation(self, literals: Ints, start: int, end: int) -> int:
        """Make these literals false at a fixed point, and propagate. Returns 1 on a conflict."""
        for at in range(start, end):
            if self.values.data[literals.data[at]] > 0:
                return 1
            if self.values.data[literals.data[at]] == 0:
                self.assign(neg(literals.data[at]), 0)
        return self.propagate() != 0

    def is_rup(self, literals: Ints, start: int, end: int) -> int:
        """Whether a clause follows by unit propagation. The trail is left as it was."""
        size = self.trail.size
        passes = self.refutes_negation(literals, start, end)
        self.retract(size)
        return passes

    def propagate(self) -> int:
        """Run to a fixed point and return 0, or return a clause that is false."""
        conflict = 0
        while not conflict:
            if self.core_head < self.trail.size:
                self.core_head += 1
                self.core_watches.prefetch(neg(self.trail.data[min(self.core_head, self.trail.size - 1)]))
                conflict = self.visit(self.core_watches, neg(self.trail.data[self.core_head - 1]), fields.CORE)
            elif self.unused_head < self.trail.size:
                conflict = self.visit(self.unused_watches, neg(self.trail.data[self.unused_head]), fields.UNUSED)
            else:
                break
        return conflict

    def visit(self, watches: Vectors, false: int, state: int) -> int:
        """Visit the clauses of one state that watch a false literal. Among unused ones, stop at the first unit."""
        values = self.values.data
        arena = self.arena.data
        row = watches.rows[false].data
        end = watches.rows[false].size
        start = at = 0 if state == fields.CORE else self.unused_watch
        conflict = 0
        while at < end:
            if values[row[at]] > 0:
                at += 2
                continue
            clause = row[at + 1]
            if arena[clause + fields.STATE] == state:
                other = arena[clause + fields.FIRST] ^ arena[clause + fields.FIRST + 1] ^ false
                place = 0 if values[other] > 0 else next_watch(arena, values, clause)
                if not place:
                    row[at] = other
                    at += 2
                    if values[other] < 0:
                        conflict = clause
                        break
                    if values[other] == 0:
                        self.assign(other, clause)
                        if state != fields.CORE:
                            break
                    continue
                arena[clause + fields.FIRST] = other
                arena[clause + fields.FIRST + 1] = arena[place]
                arena[place] = false
                watches.push_pair(arena[clause + fields.FIRST + 1], other, clause)
            end -= 2
            row[at] = row[end]
            row[at + 1] = row[end + 1]
        self.ticks.add(1 + at - start + watches.rows[false].size - end)
        watches.rows[false].size = end
        if state != fields.CORE:
            self.unused_head += at == end
            self.unused_watch = 0 if at == end else at
        return conflict


def next_watch(arena: array[int], values: array[int], clause: int) -> int:
    """The place of an unwatched literal that is not false, or 0. The search is circular, from where it last ended."""
    first = clause + fields.FIRST
    middle = first + arena[clause + fields.SEARCHED]
    for place in range(middle, first + arena[clause + fields.SIZE]):
        if values[arena[place]] >= 0:
            arena[clause + fields.SEARCHED] = place - first
            return place
    for place in range(first + 2, middle):
        if values[arena[place]] >= 0:
            arena[clause + fields.SEARCHED] = place - first
            return place
    return 0
