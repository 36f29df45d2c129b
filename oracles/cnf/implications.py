"""The implication graph of a binary residual: a clause (a b) gives the edges ¬a → b and ¬b → a.

Invariant: literal x implies exactly `targets[starts[x] : starts[x + 1]]`, in the order of the clauses.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks


class ImplicationGraph:
    def __init__(self) -> None:
        self.starts = Ints()
        self.targets = Ints()
        self.pairs = Ints()

    def build(self, view: ResidualView) -> int:
        """Build the graph of a residual, in which each unsatisfied clause must have two unassigned literals."""
        if view.clauses.shortest == 2 == view.clauses.longest and self.is_untouched(view):
            return self.link(view.clauses.literals, view.clauses.variables, view.ticks)
        self.collect(view)
        return self.link(self.pairs, view.clauses.variables, view.ticks)

    def is_untouched(self, view: ResidualView) -> bool:
        assigned = 0
        for literal in range(2, view.values.size):
            assigned |= view.values.data[literal]
        return assigned == 0

    def collect(self, view: ResidualView) -> int:
        values = view.values.data
        literals = view.clauses.literals.data
        starts = view.clauses.starts.data
        self.pairs.reserve(2 * view.clauses.starts.size + view.clauses.longest)
        pairs = self.pairs.data
        size = 0
        for clause in range(view.clauses.count):
            end = size
            satisfied = 0
            for at in range(starts[clause], starts[clause + 1]):
                value = values[literals[at]]
                satisfied |= value > 0
                pairs[end] = literals[at]
                end += value == 0
            if not satisfied:
                size = end
            view.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        self.pairs.size = size
        return 0

    def link(self, pairs: Ints, variables: int, ticks: Ticks) -> int:
        # This is a counting sort. starts[x + 1] is the place for the next edge of x, so it ends as the start of x + 1.
        self.starts.zero(2 * variables + 4)
        self.targets.reserve(pairs.size)
        self.targets.size = pairs.size
        starts = self.starts.data
        targets = self.targets.data
        ends = pairs.data
        for at in range(pairs.size):
            starts[neg(ends[at]) + 2] += 1
            ticks.add_and_poll(1)
        for literal in range(1, self.starts.size):
            starts[literal] += starts[literal - 1]
        for at in range(pairs.size):
            if at + 48 < pairs.size:
                self.starts.prefetch(neg(ends[at + 48]) + 1)
                self.targets.prefetch(starts[neg(ends[at + 24]) + 1])
            source = neg(ends[at])
            targets[starts[source + 1]] = ends[at ^ 1]
            starts[source + 1] += 1
            ticks.add_and_poll(1)
        return 0
