"""Del Val's rule (RH): if a literal of a clause is false, all its others are true (del Val 2000, figures 4 and 5).

That is unit propagation in Lewis's 2-CNF S_B (see `renaming_encodings`), which is never built. The values here are
renaming values, where true means "flip". The view's truth values only say what is left of each clause. `RHProp` applies
the rule permanently and breadth first. `RHTempProp` applies it tentatively and depth first. Two corrections to the
paper make it right and linear: a literal's loop ends once it has a permanent value, and a clause has only one cursor.
Invariant: a literal is tentatively true if its mark is `stamp`, permanently if `stamp + 1`, and otherwise not true.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class RHProp:
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.marks = Ints()
        self.stamp = 0
        self.queue = Ints()  # It holds triples of a literal, the place here of the one that implied it, and the clause.
        self.satisfied = Ints()  # Each long clause has the last node at which it was seen to be satisfied.
        self.node = 0
        self.conflict_clause = 0
        self.conflict_source = 0
        self.conflict_literal = 0

    def begin_node(self) -> int:
        self.view.index()
        self.marks.resize(2 * self.view.clauses.variables + 2)
        if self.node == 2147483647:
            self.node = self.satisfied.size = 0
        self.node += 1
        return self.satisfied.resize(self.view.clauses.count if self.view.clauses.longest > 8 else 0)

    def forget(self) -> int:
        """Drop all renaming values, by a new stamp."""
        if self.stamp > 2147483600:
            self.stamp = 0
            self.marks.zero(self.marks.size)
        self.stamp += 2
        return 0

    def fix(self, literal: int, source: int, clause: int) -> int:
        self.marks.data[literal] = self.stamp + 1
        self.marks.data[neg(literal)] = 0
        self.queue.push(literal)
        self.queue.push(source)
        return self.queue.push(clause)

    def propagate(self, literal: int, deadline: int) -> int:
        """Make a literal and its consequences permanent. Returns 1 on a conflict.

        It gives up and returns 0 when the ticks pass `deadline`, unless that is -1.
        """
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        self.queue.size = 0
        self.fix(literal, -1, -1)
        source = 0
        while source < self.queue.size and not 0 <= deadline < self.view.ticks.total:
            false = neg(self.queue.data[source])
            self.view.ticks.add_and_poll(1)
            for at in range(starts[false], starts[false + 1]):
                if not self.is_satisfied(occurring[at]) and self.apply(source, occurring[at]):
                    return 1
            source += 3
        return 0

    def is_satisfied(self, clause: int) -> bool:
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        start = self.view.clauses.starts.data[clause]
        end = self.view.clauses.starts.data[clause + 1]
        # A satisfied clause can be met through each of its literals, so scanning a long one anew would be quadratic.
        is_long = end - start > 8
        if is_long and self.satisfied.data[clause] == self.node:
            self.view.ticks.add(1)
            return True
        self.view.ticks.add(end - start)
        satisfied = 0
        for at in range(start, end):
            satisfied |= values[literals[at]] > 0
        if is_long and satisfied:
            self.satisfied.data[clause] = self.node
        return satisfied != 0

    def apply(self, source: int, clause: int) -> int:
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        marks = self.marks.data
        permanent = self.stamp + 1
        false = neg(self.queue.data[source])
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = literals[at]
            if literal != false and values[literal] == 0 and marks[literal] != permanent:
                if marks[neg(literal)] == permanent:
                    self.conflict_clause = clause
                    self.conflict_source = source
                    self.conflict_literal = literal
                    return 1
                self.fix(literal, source, clause)
        return 0

    def add_conflict_to_witness(self, decider: Decider, from_start: bool) -> int:
        """Add the two paths of the last conflict, back to the literal where they part, and return that failed literal.

        With `from_start`, add the path from the first literal to that one too.
        """
        queue = self.queue.data
        decider.add_to_witness(self.conflict_clause, neg(queue[self.conflict_source]))
        decider.add_to_witness(self.conflict_clause, self.conflict_literal)
        one = self.conflict_source
        other = self.queue.size - 3
        while queue[other] != neg(self.conflict_literal):
            other -= 3
        while one != other:
            if one > other:
                one = self.add_step_to_witness(decider, one)
            else:
                other = self.add_step_to_witness(decider, other)
        while from_start and other > 0:
            other = self.add_step_to_witness(decider, other)
        return queue[one]

    def add_step_to_witness(self, decider: Decider, place: int) -> int:
        queue = self.queue.data
        source = queue[place + 1]
        decider.add_to_witness(queue[place + 2], neg(queue[source]))
        decider.add_to_witness(queue[place + 2], queue[place])
        return source


class RHTempProp:
    def __init__(self, rh_prop: RHProp, view: ResidualView) -> None:
        self.rh_prop = rh_prop
        self.view = view
        self.stack = Ints()  # It holds pairs of a literal and its place in the occurrence lists.
        self.scans = Ints()  # Each clause has its last run, its cursor (-1 if satisfied) and its entry literal.
        self.run = 0
        self.cursor = 0

    def assign_all(self) -> int:
        """Give each unassigned variable a renaming value. Returns a literal that fails both ways, or 0."""
        if self.run == 2147483647:
            self.run = self.scans.size = 0
        self.run += 1
        self.scans.resize(3 * self.view.clauses.starts.size)
        self.stack.size = 0
        self.rh_prop.forget()
        variables = self.view.clauses.variables
        for _ in range(variables):
            if self.cursor >= variables:
                self.cursor = 0
            keep = 2 * self.cursor + 3  # Not flipping comes first, so a Horn formula gets the empty renaming.
            if self.is_open(keep) and self.is_open(neg(keep)):
                failed_literal = self.explore(keep)
                if failed_literal:
                    return failed_literal
            self.cursor += 1
        return self.view.ticks.add_and_poll(variables)

    def is_open(self, literal: int) -> bool:
        """Whether a literal is in the residual and not yet true."""
        return self.view.values.data[literal] == 0 and self.rh_prop.marks.data[literal] < self.rh_prop.stamp

    def enter(self, literal: int) -> int:
        self.rh_prop.marks.data[literal] = self.rh_prop.stamp
        self.stack.push(literal)
        return self.stack.push(self.view.occurrences.starts.data[neg(literal)])

    def explore(self, root: int) -> int:
        marks = self.rh_prop.marks.data
        self.enter(root)
        while self.stack.size:
            self.view.ticks.add_and_poll(1)
            top = self.stack.size - 2
            implied = self.next_implied(top) if marks[self.stack.data[top]] == self.rh_prop.stamp else 0
            if implied == 0:
                self.stack.size = top
            elif marks[neg(implied)] < self.rh_prop.stamp:
                self.enter(implied)
            elif self.rh_prop.propagate(implied, -1):  # Its negation is on the stack, and so implies it.
                return implied
        return 0

    def next_implied(self, top: int) -> int:
        false = neg(self.stack.data[top])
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
        self.view.ticks.add(1)
        if scans[3 * clause] != self.run:
            self.view.ticks.add(end - start)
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
            self.view.ticks.add(1)
            if literal != entry and self.is_open(literal):
                return literal
        return 0
