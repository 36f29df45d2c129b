"""Turns a model into a nearby one in which a given literal is true, at a cost that depends only on the change.

This is DPLL over the variables that must change. All others keep their values, so only the clauses that a flip has made
false are looked at. Such a clause needs one of its variables flipped. A flipped variable is locked, and so is one whose
flip has failed. Unit propagation would instead assign all the other literals of an exactly-one constraint.

Invariant: `values` assigns every variable. Each clause watches one true literal, or is in `pending` or `choices`.
Between calls those two are empty, so `values` is a model.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

SHORT = 16  # A longer clause remembers its latest true literal, which spares it the search for a watch.
NO_DEADLINE = 1 << 62


class ModelRepair:
    def __init__(self, clauses: Clauses, occurrences: Occurrences, is_wanted: Bytes, ticks: Ticks) -> None:
        self.clauses = clauses
        self.occurrences = occurrences
        self.is_wanted = is_wanted  # It marks the variables that the caller would like to see flipped.
        self.ticks = ticks
        self.values = Bytes()  # A literal has 1 if it is true, and 0 if it is false.
        self.is_locked = Bytes()
        self.watches = Vectors()
        self.long_clauses = Vectors()  # A literal's row lists the long clauses that contain it.
        self.latest = Ints()  # Each long clause has the literal of it that was last made true, or 0.
        self.pending = Ints()  # These clauses have lost their watch.
        self.choices = Ints()  # These clauses were false, and had several unlocked variables.
        self.trail = Ints()  # It holds the literals that flips made true. A negative entry was locked without a flip.
        self.decisions = Ints()  # Each decision is a position on the trail.
        self.best = 0  # `examine` leaves the literal to flip here.

    def start(self) -> int:
        """Every variable is false and every clause pending, until the first `adopt`."""
        literals = 2 * self.clauses.variables + 2
        self.values.zero(literals)
        for literal in range(3, literals, 2):
            self.values.data[literal] = 1
        self.is_locked.zero(self.clauses.variables + 1)
        self.watches.extend_to(literals)
        self.long_clauses.extend_to(literals)
        self.latest.zero(self.clauses.count)
        for clause in range(self.clauses.count):
            if self.clauses.literals.data[self.clauses.starts.data[clause]]:  # A tautology is stored as the literal 0.
                self.pending.push(clause)
            if self.clauses.size_of(clause) > SHORT:
                for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    self.long_clauses.push(self.clauses.literals.data[at], clause)
            self.ticks.add_and_poll(1)
        return 0

    def adopt(self, model: Bytes) -> int:
        """Move to a model that the search has found, and take its unassigned variables as false."""
        for variable in range(1, self.clauses.variables + 1):
            if (model.data[2 * variable] > 0) != self.values.data[2 * variable]:
                self.flip(2 * variable + self.values.data[2 * variable])
        self.ticks.add_and_poll(self.clauses.variables >> 2)
        return self.watch_all()

    def fix(self, literal: int) -> None:
        """Lock a true literal for good."""
        self.is_locked.data[var(literal)] = 1

    def make_true(self, literal: int, budget: int) -> int:
        """Return 1 with a new model and its changes on `trail`, or 0 with the old model. A failure proves nothing."""
        deadline = self.ticks.total + budget
        self.trail.size = self.decisions.size = 0
        self.force(literal)
        while self.pending.size or self.choices.size:
            if self.ticks.total > deadline or not self.step(deadline):
                self.undo(0)
                self.watch_all()
                return 0
        for i in range(self.trail.size):
            self.is_locked.data[var(abs(self.trail.data[i]))] = 0
        return 1

    def step(self, deadline: int) -> int:
        """Deal with one clause, the forced flips before the choices. Returns 0 if no branch is left."""
        may_decide = not self.pending.size
        clause = self.choices.pop() if may_decide else self.pending.pop()
        unlocked = self.examine(clause, deadline)
        if unlocked < 0:
            return 1
        if unlocked > 1 and not may_decide:
            self.choices.push(clause)
            return 1
        if not unlocked:
            self.pending.push(clause)
            return self.backtrack()
        if unlocked > 1:
            self.decisions.push(self.trail.size)
        self.force(self.best)
        self.watches.push(self.best, clause)
        return 1

    def examine(self, clause: int, deadline: int) -> int:
        """Watch a true literal and return -1, or else count the unlocked literals and set `best` to the one to flip.

        The rarest true literal is watched, so that flipping a frequent one stays cheap. If a long clause cannot be read
        before the deadline, only its first literals are read, and it counts as having no unlocked literal.
        """
        self.ticks.add_and_poll(2)
        if self.values.data[self.latest.data[clause]]:
            self.watches.push(self.latest.data[clause], clause)
            return -1
        start = self.clauses.starts.data[clause]
        size = self.clauses.size_of(clause)
        read = size if self.ticks.total + size < deadline else min(size, SHORT)
        watched = unlocked = self.best = 0
        for at in range(start, start + read):
            literal = self.clauses.literals.data[at]
            if self.values.data[literal]:
                watched = literal if not watched or self.frequency(literal) < self.frequency(watched) else watched
            elif not self.is_locked.data[var(literal)]:
                unlocked += 1
                self.best = literal if not self.best or self.is_better(literal, self.best) else self.best
            self.ticks.add(1)
            if size > SHORT and watched:
                break
        if watched:
            self.watches.push(watched, clause)
            return -1
        return unlocked if read == size else 0

    def frequency(self, literal: int) -> int:
        return self.occurrences.starts.data[literal + 1] - self.occurrences.starts.data[literal]

    def is_better(self, literal: int, other: int) -> bool:
        """Prefer a wanted flip, and among equals the flip that makes fewer clauses lose their watch."""
        if self.is_wanted.data[var(literal)] != self.is_wanted.data[var(other)]:
            return self.is_wanted.data[var(literal)] != 0
        return self.watches.rows[neg(literal)].size < self.watches.rows[neg(other)].size

    def force(self, literal: int) -> int:
        self.is_locked.data[var(literal)] = 1
        self.trail.push(literal)
        return self.flip(literal)

    def flip(self, literal: int) -> int:
        false = neg(literal)
        self.values.data[literal] = 1
        self.values.data[false] = 0
        for i in range(self.long_clauses.rows[literal].size):
            self.latest.data[self.long_clauses.rows[literal].data[i]] = literal
        for i in range(self.watches.rows[false].size):
            self.pending.push(self.watches.rows[false].data[i])
        self.ticks.add(2 + self.long_clauses.rows[literal].size + self.watches.rows[false].size)
        self.watches.rows[false].size = 0
        return 0

    def backtrack(self) -> int:
        """Undo the latest decision, and lock its variable at the old value. Returns 0 if there is no decision."""
        if not self.decisions.size:
            return 0
        place = self.decisions.pop()
        old = neg(self.trail.data[place])
        self.undo(place)
        self.is_locked.data[var(old)] = 1
        self.trail.push(-old)
        return 1

    def undo(self, size: int) -> int:
        while self.trail.size > size:
            literal = self.trail.pop()
            self.is_locked.data[var(abs(literal))] = 0
            if literal > 0:
                self.flip(neg(literal))
        return 0

    def watch_all(self) -> int:
        """The values are a model, so each waiting clause finds a watch."""
        self.pending.append_all(self.choices)
        self.choices.size = 0
        while self.pending.size:
            unlocked = self.examine(self.pending.pop(), NO_DEADLINE)
            assert unlocked < 0, "a clause is false in a model"
        return 0
