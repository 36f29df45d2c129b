"""Del Val's rule (RH), applied for good: if a literal of a clause is false, all its others are true (his RH-Prop).

That is unit propagation in Lewis's 2-CNF S_B, which is never built. These are renaming values, where true means
"flip", and have nothing to do with the view's truth values; those only say what is left of each clause.

Invariant: a literal is tentatively true if its mark is `stamp`, permanently if `stamp + 1`, and otherwise not true.
"""

from __future__ import annotations

from oracles.core.arrays import Ints
from oracles.core.decider import Decider
from oracles.core.view import View


class Rule:
    def __init__(self, view: View) -> None:
        self.view = view
        self.marks = Ints()
        self.stamp = 0
        self.queue = Ints()  # triples: a literal, the place in the queue of the one that gave it, and the clause
        self.satisfied = Ints()  # for long clauses: the last node at which each was seen to be satisfied
        self.node = 0
        self.clash_clause = 0
        self.clash_source = 0
        self.clash_literal = 0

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
        self.marks.data[literal ^ 1] = 0
        self.queue.push(literal)
        self.queue.push(source)
        return self.queue.push(clause)

    def spread(self, literal: int, deadline: int) -> int:
        """Make a literal and its consequences permanent, breadth first; 1 on a clash.

        It gives up, with 0, when the meter passes `deadline`; -1 is never.
        """
        starts = self.view.occurrences.starts.data
        holders = self.view.occurrences.clauses.data
        self.queue.size = 0
        self.fix(literal, -1, -1)
        source = 0
        while source < self.queue.size and not 0 <= deadline < self.view.meter.steps:
            false = self.queue.data[source] ^ 1
            self.view.meter.tick(1)
            for at in range(starts[false], starts[false + 1]):
                if not self.is_satisfied(holders[at]) and self.apply(source, holders[at]):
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
            self.view.meter.count(1)
            return True
        self.view.meter.count(end - start)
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
        false = self.queue.data[source] ^ 1
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = literals[at]
            if literal != false and values[literal] == 0 and marks[literal] != permanent:
                if marks[literal ^ 1] == permanent:
                    self.clash_clause = clause
                    self.clash_source = source
                    self.clash_literal = literal
                    return 1
                self.fix(literal, source, clause)
        return 0

    def cite_clash(self, decider: Decider, from_start: bool) -> int:
        """Cite the two paths of the last clash, back to where they part, and return the literal there: it fails.

        With `from_start`, cite the path from the first literal to that one too.
        """
        queue = self.queue.data
        decider.cite(self.clash_clause, queue[self.clash_source] ^ 1)
        decider.cite(self.clash_clause, self.clash_literal)
        one = self.clash_source
        other = self.queue.size - 3
        while queue[other] != self.clash_literal ^ 1:
            other -= 3
        while one != other:
            if one > other:
                one = self.cite_step(decider, one)
            else:
                other = self.cite_step(decider, other)
        while from_start and other > 0:
            other = self.cite_step(decider, other)
        return queue[one]

    def cite_step(self, decider: Decider, place: int) -> int:
        queue = self.queue.data
        source = queue[place + 1]
        decider.cite(queue[place + 2], queue[source] ^ 1)
        decider.cite(queue[place + 2], queue[place])
        return source
