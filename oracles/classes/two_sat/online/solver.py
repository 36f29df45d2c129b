"""On-line 2-SAT by keeping a model. A clause that it satisfies costs O(1); any other is repaired by flipping.

Two repairs take turns, one for each literal of the new clause, and follow only the clauses that their flips falsify. If
one succeeds, the work is at most twice its own. If both fail, the clause contradicts those before it.
Invariant: `values` satisfies every clause in the graph but the `contradicting` one. So it also satisfies any subset of
them, and a rollback only has to remove edges.
"""

from __future__ import annotations

from oracles.classes.two_sat.online.graph import DynamicImplicationGraph
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign
from oracles.runtime.ticks import Ticks

REPAIRING = 0
REPAIRED = 1
UNREPAIRABLE = 2
FLIPPED = 2  # A false literal has the value -1. The first repair marks a flip by subtracting this, the second twice it.


class Repair:
    def __init__(self, edges: DynamicImplicationGraph, values: Bytes, bit: int) -> None:
        self.edges = edges
        self.values = values
        self.bit = bit
        self.flips = Ints()  # These false literals are to become true.
        self.done = 0
        self.edge = 0

    def begin(self, literal: int) -> int:
        self.done = 1
        self.edge = self.edges.heads.data[literal]
        return self.flip(literal)

    def flip(self, literal: int) -> int:
        self.flips.push(literal)
        self.values.data[literal] = self.values.data[literal] - self.bit
        return 0

    def is_flipped(self, literal: int) -> bool:
        return self.values.data[literal] < 0 and -self.values.data[literal] & self.bit != 0

    def step(self) -> int:
        while not self.edge:
            if self.done == self.flips.size:
                return REPAIRED
            self.edge = self.edges.heads.data[self.flips.data[self.done]]
            self.done += 1
        implied = self.edges.targets.data[self.edge]
        self.edge = self.edges.links.data[self.edge]
        if self.values.data[implied] > 0:
            return UNREPAIRABLE if self.is_flipped(neg(implied)) else REPAIRING
        if not self.is_flipped(implied):
            self.flip(implied)
        return REPAIRING

    def end(self, is_kept: bool) -> None:
        values = self.values.data
        for i in range(self.flips.size):
            literal = self.flips.data[i]
            if is_kept:
                values[literal] = 1
                values[neg(literal)] = -1
            else:
                values[literal] = values[literal] + self.bit
        self.flips.size = 0


class OnlineSolver:
    def __init__(self, ticks: Ticks) -> None:
        self.ticks = ticks
        self.edges = DynamicImplicationGraph()
        self.values = Bytes()
        self.first = Repair(self.edges, self.values, FLIPPED)
        self.second = Repair(self.edges, self.values, 2 * FLIPPED)
        self.count = 0
        self.contradicting = -1

    def grow(self, variables: int) -> int:
        """New variables are false. A repair has room for all of them, so that it cannot fail halfway."""
        known = self.values.size
        self.first.flips.reserve(variables + 1)
        self.second.flips.reserve(variables + 1)
        self.edges.heads.resize(2 * variables + 2)
        self.values.resize(2 * variables + 2)
        values = self.values.data
        for literal in range(known, self.values.size):
            values[literal] = 2 * sign(literal) - 1
        return 0

    def add(self, a: int, b: int) -> int:
        """A clause after a contradiction is only counted, since a rollback removes it before the contradiction."""
        if self.contradicting < 0:
            self.edges.add(a, b)
            if self.values.data[a] & self.values.data[b] < 0 and not self.repair(a, b):
                self.contradicting = self.count
        self.count += 1
        return 0

    def repair(self, a: int, b: int) -> int:
        pure = b if self.edges.heads.data[a] else a
        if not self.edges.heads.data[pure]:
            self.values.data[pure] = 1
            self.values.data[neg(pure)] = -1
            return 1
        self.first.begin(a)
        self.second.begin(b)
        one = other = REPAIRING
        steps = 0
        while not (one | other) & REPAIRED and one + other != 2 * UNREPAIRABLE:
            one = one or self.first.step()
            other = other or self.second.step()
            steps += 2
        self.ticks.add(steps)
        if one == REPAIRED:
            self.second.end(False)
            self.first.end(True)
        else:
            self.first.end(False)
            self.second.end(other == REPAIRED)
        return (one | other) & REPAIRED

    def add_all(self, clauses: Clauses) -> None:
        """Add clauses of one or two internal literals."""
        literals = clauses.literals.data
        starts = clauses.starts.data
        self.grow(clauses.variables)
        clause = 0
        while clause < clauses.count and self.contradicting < 0:
            self.add(literals[starts[clause]], literals[starts[clause + 1] - 1])
            self.ticks.add_and_poll(1)
            clause += 1
        self.count += clauses.count - clause

    def cut(self, count: int) -> None:
        self.edges.cut(count)
        self.count = count
        if self.contradicting >= count:
            self.contradicting = -1
