"""Lists the unsatisfied clauses of a replay without their false literals, for the test of a leaf.

Successive leaves share a long prefix of the trail. The clauses that such a prefix satisfies are moved to the end of
`order`, so that a test reads little more than its own residual.
Invariant: for each pair (p, n) in `prefixes`, the first p literals of the trail satisfy all clauses of `order` from
place n on.
"""

from __future__ import annotations

from dpll.checking.replay import Replay
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints


class Remainders:
    def __init__(self, replay: Replay) -> None:
        self.replay = replay
        self.clauses = Clauses(0)
        self.order = Ints()
        self.order.extend(range(self.replay.clauses.count))
        self.prefixes = Ints()
        self.prefixes.extend((0, self.order.size))

    def collect(self, omitted: int) -> int:
        """Fill `clauses`. The clause with the number `omitted` counts as satisfied."""
        shared = self.replay.take_lowest()
        while self.prefixes.data[self.prefixes.size - 2] > shared:
            self.prefixes.size -= 2
        if self.prefixes.data[self.prefixes.size - 2] < shared:
            self.set_aside(shared)
        self.clauses.clear()
        for i in range(self.prefixes.data[self.prefixes.size - 1]):
            clause = self.order.data[i]
            if clause != omitted and not self.is_satisfied_within(clause, self.replay.trail.size):
                self.add_remainder(clause)
        return self.replay.ticks.add_and_poll(1 + self.prefixes.data[self.prefixes.size - 1])

    def set_aside(self, prefix: int) -> int:
        order = self.order.data
        kept = 0
        for i in range(self.prefixes.data[self.prefixes.size - 1]):
            if not self.is_satisfied_within(order[i], prefix):
                order[i], order[kept] = order[kept], order[i]
                kept += 1
        self.prefixes.push(prefix)
        return self.prefixes.push(kept)

    def is_satisfied_within(self, clause: int, prefix: int) -> bool:
        literals = self.replay.clauses.rows[clause].data
        self.replay.ticks.add(self.replay.clauses.rows[clause].size)
        for i in range(self.replay.clauses.rows[clause].size):
            if self.replay.values.data[literals[i]] > 0 and self.replay.places.data[literals[i]] < prefix:
                return True
        return False

    def add_remainder(self, clause: int) -> int:
        literals = self.replay.clauses.rows[clause].data
        for i in range(self.replay.clauses.rows[clause].size):
            if not self.replay.values.data[literals[i]]:
                self.clauses.literals.push(literals[i])
        return self.clauses.close()
