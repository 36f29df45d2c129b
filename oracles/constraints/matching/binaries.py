"""The binary implication graph of a restriction, and the literals that one literal excludes in it.

All usual encodings of at-most-one (pairwise, sequential, ladder, commander, totalizer, bitwise, product) exclude
through chains of binary clauses alone. Probing those chains finds the constraint behind the auxiliary variables.
Invariant: literal x implies `targets[starts[x] : starts[x + 1]]`, each by the clause beside it in `reasons`.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg


class BinaryGraph:
    def __init__(self, restriction: Restriction) -> None:
        self.restriction = restriction
        self.ticks = self.restriction.ticks
        self.starts = Ints()
        self.targets = Ints()
        self.reasons = Ints()
        self.reached = Marks()
        self.order = Ints()  # The last probe reached these literals.
        self.stack = Ints()
        self.entries = Ints()  # Each reached literal has the edge and the literal through which it was reached.

    def build(self) -> int:
        literals = self.restriction.clauses.literals.data
        starts = self.restriction.clauses.starts.data
        self.starts.zero(2 * self.restriction.clauses.variables + 4)
        places = self.starts.data
        for clause in range(self.restriction.clauses.count):
            if starts[clause + 1] - starts[clause] == 2:
                places[neg(literals[starts[clause]]) + 2] += 1
                places[neg(literals[starts[clause] + 1]) + 2] += 1
            self.ticks.add_and_poll(1)
        for literal in range(1, self.starts.size):
            places[literal] += places[literal - 1]
        self.targets.resize(places[self.starts.size - 1])
        self.reasons.resize(self.targets.size if self.restriction.has_guards() else 0)
        for clause in range(self.restriction.clauses.count):
            if starts[clause + 1] - starts[clause] == 2:
                self.add_edge(literals[starts[clause]], literals[starts[clause] + 1], clause)
                self.add_edge(literals[starts[clause] + 1], literals[starts[clause]], clause)
            self.ticks.add_and_poll(1)
        return 0

    def add_edge(self, false: int, implied: int, clause: int) -> None:
        edge = self.starts.data[neg(false) + 1]
        self.starts.data[neg(false) + 1] = edge + 1
        self.targets.data[edge] = implied
        if self.reasons.size:
            self.reasons.data[edge] = clause

    def degree(self, literal: int) -> int:
        return self.starts.data[literal + 1] - self.starts.data[literal]

    def implies(self, literal: int) -> bool:
        """Whether the last probe reached this literal."""
        return self.reached.contains(literal)

    def begin(self, literal: int) -> int:
        self.reached.clear(self.starts.size)
        self.reached.add(literal)
        self.order.reserve(self.starts.size)
        self.order.size = 0
        return 0

    def probe(self, literal: int) -> int:
        """Find all that a literal implies, breadth first."""
        self.begin(literal)
        starts = self.starts.data
        targets = self.targets.data
        queue = self.order.data
        queue[0] = literal
        size = 1
        head = 0
        edges = 0
        while head < size:
            source = queue[head]
            head += 1
            edges += starts[source + 1] - starts[source]
            for edge in range(starts[source], starts[source + 1]):
                queue[size] = targets[edge]
                size += self.reached.add(targets[edge])
        self.order.size = size
        return self.ticks.add_and_poll(2 + edges)

    def probe_in_postorder(self, literal: int) -> int:
        """Probe depth first, so that `order` has each literal after all that it implies, except on cycles."""
        self.begin(literal)
        self.stack.size = 0
        self.stack.push(literal)
        self.stack.push(self.starts.data[literal])
        while self.stack.size:
            edge = self.stack.pop()
            source = self.stack.data[self.stack.size - 1]
            if edge == self.starts.data[source + 1]:
                self.order.push(self.stack.pop())
                continue
            self.stack.push(edge + 1)
            target = self.targets.data[edge]
            if self.reached.add(target):
                self.stack.push(target)
                self.stack.push(self.starts.data[target])
            self.ticks.add_and_poll(2)
        return 0

    def add_edge_guards(self, edge: int, guards: Ints) -> int:
        return self.restriction.add_guards(self.reasons.data[edge], guards) if self.reasons.size else 0

    def add_path_guards(self, literal: int, excluded: Ints, count: int, guards: Ints) -> int:
        """Add the guards on the paths from a literal to the negations of the first `count` excluded ones."""
        self.entries.resize(2 * self.starts.size)
        self.probe(literal)
        for i in range(self.order.size):
            self.entries.data[2 * self.order.data[i]] = -1
        for i in range(self.order.size):
            source = self.order.data[i]
            for edge in range(self.starts.data[source], self.starts.data[source + 1]):
                if self.entries.data[2 * self.targets.data[edge]] < 0:
                    self.entries.data[2 * self.targets.data[edge]] = edge
                    self.entries.data[2 * self.targets.data[edge] + 1] = source
        for i in range(count):
            target = neg(excluded.data[i])
            while target != literal and self.entries.data[2 * target] >= 0:
                self.add_edge_guards(self.entries.data[2 * target], guards)
                self.entries.data[2 * target] = -1
                target = self.entries.data[2 * target + 1]
        return self.restriction.drop_repeats(guards)

    def release(self) -> None:
        self.starts.release()
        self.targets.release()
        self.reasons.release()
        self.entries.release()
