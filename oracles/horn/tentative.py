"""Del Val's rule (RH), applied tentatively and depth first (his RH-TempProp and the loop of figure 5).

Two corrections make it right and linear: the loop of a literal ends as soon as it has a permanent value, and all scans
of a clause share one cursor.

Invariant: of a clause's literals before its cursor, only the one through which it was last entered is unvisited.
"""

from __future__ import annotations

from oracles.core.arrays import Ints
from oracles.core.view import View
from oracles.horn.rule import Rule


class Tentative:
    def __init__(self, rule: Rule, view: View) -> None:
        self.rule = rule
        self.view = view
        self.stack = Ints()  # pairs of a literal and its place in the occurrence lists
        self.scans = Ints()  # for each clause: the run that entered it last, its cursor (-1 if satisfied), its entry
        self.run = 0
        self.cursor = 0

    def assign_all(self) -> int:
        """Give each unassigned variable a renaming value. Returns a literal that fails both ways, or 0."""
        if self.run == 2147483647:
            self.run = self.scans.size = 0
        self.run += 1
        self.scans.resize(3 * self.view.clauses.starts.size)
        self.stack.size = 0
        self.rule.forget()
        variables = self.view.clauses.variables
        for _ in range(variables):
            if self.cursor >= variables:
                self.cursor = 0
            keep = 2 * self.cursor + 3  # "do not flip" first, so that a Horn formula gets the empty renaming
            if self.is_open(keep) and self.is_open(keep ^ 1):
                pivot = self.explore(keep)
                if pivot:
                    return pivot
            self.cursor += 1
        return self.view.meter.tick(variables)

    def is_open(self, literal: int) -> bool:
        """Whether a literal is in the residual and not yet true."""
        return self.view.values.data[literal] == 0 and self.rule.marks.data[literal] < self.rule.stamp

    def enter(self, literal: int) -> int:
        self.rule.marks.data[literal] = self.rule.stamp
        self.stack.push(literal)
        return self.stack.push(self.view.occurrences.starts.data[literal ^ 1])

    def explore(self, root: int) -> int:
        marks = self.rule.marks.data
        self.enter(root)
        while self.stack.size:
            self.view.meter.tick(1)
            top = self.stack.size - 2
            implied = self.next_implied(top) if marks[self.stack.data[top]] == self.rule.stamp else 0
            if implied == 0:
                self.stack.size = top
            elif marks[implied ^ 1] < self.rule.stamp:
                self.enter(implied)
            elif self.rule.spread(implied, -1):  # its negation is on the stack, and so implies it
                return implied
        return 0

    def next_implied(self, top: int) -> int:
        false = self.stack.data[top] ^ 1
        for at in range(self.stack.data[top + 1], self.view.occurrences.starts.data[false + 1]):
            implied = self.scan(self.view.occurrences.clauses.data[at], false)
            if implied:
                self.stack.data[top + 1] = at
                return implied
        return 0

    def scan(self, clause: int, entry: int) -> int:
        """The next open literal of a clause whose literal `entry` is false, or 0."""
        scans = self.scans.data
        start = self.view.clauses.starts.data[clause]
        end = self.view.clauses.starts.data[clause + 1]
        self.view.meter.count(1)
        if scans[3 * clause] != self.run:
            self.view.meter.count(end - start)
            scans[3 * clause] = self.run
            scans[3 * clause + 1] = -1 if self.view.is_satisfied(clause) else start
            scans[3 * clause + 2] = entry
        if scans[3 * clause + 1] < 0:
            return 0
        skipped = scans[3 * clause + 2]
        scans[3 * clause + 2] = entry
        if skipped != entry and self.is_open(skipped):
            return skipped
        while scans[3 * clause + 1] < end:
            literal = self.view.clauses.literals.data[scans[3 * clause + 1]]
            scans[3 * clause + 1] += 1
            self.view.meter.count(1)
            if literal != entry and self.is_open(literal):
                return literal
        return 0
