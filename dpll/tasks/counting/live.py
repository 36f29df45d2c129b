"""The clauses that still matter at a node of the counter, and the variables that it has quantified away.

A clause is *dead* once it is satisfied. A variable that does not count, because it is hidden or defined, is *gone* once
all resolvents of its live clauses are tautologies: then every model of the other clauses extends to it, so its clauses
die too. That removes pure literals and gates whose output nothing needs, and with them many links between components
(compare Lagniez, Marquis and Biere 2024). Dead clauses still propagate, but can only give values to variables that are
gone.

Invariant: a binary clause over two counted variables is listed as `partners`; it is live just if both are unassigned.
Every other clause is in `occurring`, and has a flag.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints, Longs, Marks
from oracles.runtime.bits import bit
from oracles.runtime.literals import neg, var
from oracles.runtime.vectors import Vectors

MOST_MASKED = 62  # With more negative occurrences, a variable goes only when it is pure.
ALL_BITS = (1 << 62) - 1


class LiveClauses:
    def __init__(self, view: ResidualView, is_counted: Bytes) -> None:
        self.clauses, self.values, self.ticks = view.clauses, view.values, view.ticks
        self.is_counted = is_counted
        self.partners = Vectors()  # For each literal: the other literals of its binary clauses.
        self.occurring = Vectors()  # For each literal: its other clauses.
        self.is_dead = Bytes()
        self.is_gone = Bytes()
        self.may_go = False  # Whether any variable is not counted.
        self.undo = Ints()  # The dead clauses and, as negative numbers, the variables that are gone.
        self.suspects = Ints()  # These variables have lost a clause.
        self.is_suspect = Bytes()
        self.mask_starts = Ints()
        self.masks = Longs()  # For each positive occurrence: the negative ones that resolve with it to no tautology.
        self.marks = Marks()

    def start(self) -> int:
        literals, starts = self.clauses.literals.data, self.clauses.starts.data
        count = self.clauses.variables + 1
        self.partners.extend_to(2 * count)
        self.occurring.extend_to(2 * count)
        self.is_dead.zero(self.clauses.count)
        self.is_gone.zero(count)
        self.is_suspect.zero(count)
        self.mask_starts.zero(count)
        for clause in range(self.clauses.count):
            first, end = starts[clause], starts[clause + 1]
            is_pair = (
                end - first == 2
                and self.is_counted.data[var(literals[first])]
                and self.is_counted.data[var(literals[end - 1])]
            )
            for at in range(first, end):
                if is_pair:
                    self.partners.push(literals[at], literals[2 * first + 1 - at])
                else:
                    self.occurring.push(literals[at], clause)
            self.ticks.add_and_poll(end - first)
        for variable in range(1, count):
            if not self.is_counted.data[variable]:
                self.may_go |= self.occurring.rows[2 * variable].size + self.occurring.rows[2 * variable + 1].size > 0
                self.suspect(variable)
                self.fill_masks(variable)
        return 0

    def fill_masks(self, variable: int) -> int:
        literals, starts = self.clauses.literals.data, self.clauses.starts.data
        negative = self.occurring.rows[2 * variable + 1].size
        self.mask_starts.data[variable] = self.masks.size
        for i in range(self.occurring.rows[2 * variable].size):
            clause, mask = self.occurring.rows[2 * variable].data[i], ALL_BITS
            if negative <= MOST_MASKED and self.clauses.size_of(clause) <= 4 * MOST_MASKED:
                self.marks.clear(self.values.size)
                for at in range(starts[clause], starts[clause + 1]):
                    self.marks.add(neg(literals[at]))
                for j in range(negative):
                    if self.clashes(self.occurring.rows[2 * variable + 1].data[j]) > 1:
                        mask ^= bit(j)
            self.masks.resize(self.masks.size + 1)
            self.masks.data[self.masks.size - 1] = mask
        return 0

    def clashes(self, clause: int) -> int:
        """How many marked literals a clause has. A long one is not read, and counts as having none."""
        count = 0
        if self.clauses.size_of(clause) <= 4 * MOST_MASKED:
            for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                count += self.marks.contains(self.clauses.literals.data[at])
            self.ticks.add_and_poll(self.clauses.size_of(clause))
        return count

    def is_open(self, variable: int) -> bool:
        return not (self.values.data[2 * variable] | self.is_gone.data[variable])

    def suspect(self, variable: int) -> int:
        if not (self.is_counted.data[variable] | self.is_suspect.data[variable]) and self.is_open(variable):
            self.is_suspect.data[variable] = 1
            self.suspects.push(variable)
        return 0

    def kill_all(self, literal: int) -> int:
        clauses = self.occurring.rows[literal].data
        for i in range(self.occurring.rows[literal].size):
            if not self.is_dead.data[clauses[i]]:
                self.is_dead.data[clauses[i]] = 1
                self.undo.push(clauses[i])
                if self.may_go:
                    for at in range(self.clauses.starts.data[clauses[i]], self.clauses.starts.data[clauses[i] + 1]):
                        self.suspect(var(self.clauses.literals.data[at]))
        self.ticks.add(self.occurring.rows[literal].size)
        return 0

    def follow(self, trail: Ints, start: int) -> int:
        """The literals from this place on have just become true."""
        for at in range(start, trail.size):
            self.kill_all(trail.data[at])
        return 0

    def quantify(self) -> int:
        while self.suspects.size:
            variable = self.suspects.pop()
            self.is_suspect.data[variable] = 0
            if self.is_open(variable) and self.has_only_tautologies(variable):
                self.is_gone.data[variable] = 1
                self.undo.push(-variable)
                self.kill_all(2 * variable)
                self.kill_all(2 * variable + 1)
        return 0

    def has_only_tautologies(self, variable: int) -> bool:
        positive, negative = self.occurring.rows[2 * variable].data, self.occurring.rows[2 * variable + 1].data
        masks = self.masks.data
        resolving = 0
        for i in range(self.occurring.rows[2 * variable].size):
            resolving |= 0 if self.is_dead.data[positive[i]] else masks[self.mask_starts.data[variable] + i]
        self.ticks.add(2 + self.occurring.rows[2 * variable].size)
        for j in range(self.occurring.rows[2 * variable + 1].size if resolving else 0):
            if resolving & bit(min(j, MOST_MASKED - 1)) and not self.is_dead.data[negative[j]]:
                return False
        return True

    def restore(self, size: int, model: Bytes) -> None:
        """Undo all since `undo` had this size. Unless the model is empty, each variable that returns gets a value."""
        while self.undo.size > size:
            entry = self.undo.pop()
            if entry >= 0:
                self.is_dead.data[entry] = 0
            else:
                self.is_gone.data[-entry] = 0
                if model.size:
                    self.extend(model, -2 * entry)

    def extend(self, model: Bytes, literal: int) -> None:
        model.data[literal], model.data[neg(literal)] = -1, 1
        for i in range(self.occurring.rows[literal].size):
            clause = self.occurring.rows[literal].data[i]
            if not self.is_dead.data[clause] and not self.holds_in(model, clause):
                model.data[literal], model.data[neg(literal)] = 1, -1

    def holds_in(self, model: Bytes, clause: int) -> bool:
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            if model.data[self.clauses.literals.data[at]] > 0:
                return True
        return False
