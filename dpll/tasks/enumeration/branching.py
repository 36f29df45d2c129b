"""Chooses the literal on which an enumeration branches: one of a short clause, so that cubes come soon and are large.

Invariant: no clause of `order` before the cursor has a literal to branch on. Where an oracle gives an enumeration
order, the cursor is a place in that instead.
"""

from __future__ import annotations

from dpll.tasks.enumeration.wide_clauses import WIDE, WideClauses
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import strip, var

WINDOW = 16  # One choice compares this many long clauses at most.


class CubeBranching:
    def __init__(self, view: ResidualView, is_projected: Bytes, trail: Ints) -> None:
        self.view = view
        self.wide = WideClauses(view, is_projected, trail)
        self.is_projected = is_projected
        self.order = Ints()  # The long clauses come first, since satisfying them leads into the oracles' classes.
        self.long = 0
        self.occurring = 0  # This counts the variables that occur in a clause.
        self.has_existential = False  # It is set if one of those variables is not projected.
        self.cursor = 0

    def start(self) -> int:
        self.view.index()
        self.wide.start()
        starts = self.view.clauses.starts.data
        for is_long in range(1, -1, -1):
            self.long = self.order.size
            for clause in range(self.view.clauses.count):
                if (starts[clause + 1] - starts[clause] > 2) == is_long:
                    self.order.push(clause)
                self.view.ticks.add_and_poll(1)
        for variable in range(1, self.view.clauses.variables + 1):
            if self.frequency(2 * variable):
                self.occurring += 1
                self.has_existential = self.has_existential or not self.is_projected.data[variable]
        return 0

    def scan_from(self, cursor: int) -> None:
        """Go on from this cursor, after a backtrack or when the kind of literal that is sought has changed."""
        self.cursor = cursor
        self.wide.retreat()

    def frequency(self, literal: int) -> int:
        return self.view.occurrences.starts.data[strip(literal) + 2] - self.view.occurrences.starts.data[strip(literal)]

    def by_clause(self, projected_only: bool) -> int:
        """Choose a literal of the shortest among the next few unsatisfied clauses, or 0 if there is no such clause."""
        length = 0
        while self.cursor < self.order.size and not length:
            length = self.open_literals(self.order.data[self.cursor], projected_only)
            self.cursor += not length
        if not length:
            return 0
        best = self.order.data[self.cursor]
        for i in range(self.cursor + 1, min(self.cursor + WINDOW, self.long)):
            if length <= 2:
                break
            other = self.open_literals(self.order.data[i], projected_only)
            if 0 < other < length:
                best = self.order.data[i]
                length = other
        return self.most_frequent(best, projected_only)

    def open_literals(self, clause: int, projected_only: bool) -> int:
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        if starts[clause + 1] - starts[clause] > WIDE:
            return self.wide.open_literals(clause, projected_only)
        count = 0
        satisfied = 0
        self.view.ticks.add(starts[clause + 1] - starts[clause])
        for at in range(starts[clause], starts[clause + 1]):
            satisfied |= values[literals[at]] > 0
            count += (values[literals[at]] == 0) & (self.is_projected.data[var(literals[at])] >= projected_only)
        return 0 if satisfied else count

    def most_frequent(self, clause: int, projected_only: bool) -> int:
        if self.view.clauses.size_of(clause) > WIDE:
            return self.wide.most_frequent(clause)
        best = 0
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = self.view.clauses.literals.data[at]
            is_open = self.view.values.data[literal] == 0 and self.is_projected.data[var(literal)] >= projected_only
            if is_open and (not best or self.frequency(literal) > self.frequency(best)):
                best = literal
        return best

    def by_order(self, enumeration_order: Ints) -> int:
        """Choose the next projected literal of the order whose variable is in the residual, or 0 if there is none."""
        while self.cursor < enumeration_order.size:
            literal = enumeration_order.data[self.cursor]
            self.view.ticks.add(1)
            if (
                self.view.values.data[literal] == 0
                and self.is_projected.data[var(literal)]
                and self.is_in_residual(literal)
            ):
                return literal
            self.cursor += 1
        return 0

    def is_in_residual(self, literal: int) -> bool:
        starts = self.view.occurrences.starts.data
        for at in range(starts[strip(literal)], starts[strip(literal) + 2]):
            if self.open_literals(self.view.occurrences.clauses.data[at], False):
                return True
        return False
