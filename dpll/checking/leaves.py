"""Checks that a leaf of a tree is in a built-in base: find weights, then add them up clause by clause.

Where renaming is allowed, the weights come from a graph on literals, in which an edge from x to y says that y must
weigh 0 if x does. A literal weighs 0 if its strong component comes after that of its negation (Kosaraju's algorithm).

Invariant: only the sums decide, so wrong weights could reject a good leaf but never pass a bad one.
"""

from __future__ import annotations

from dpll.checking.definitions import in_complete_xor
from dpll.checking.replay import Replay
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.vectors import Vectors


class Leaves:
    """Weights are counted in halves. A positive literal weighs `usual` unless the graph decides otherwise."""

    def __init__(self, replay: Replay, may_rename: bool, usual: int) -> None:
        self.replay = replay
        self.may_rename = may_rename
        self.usual = usual
        self.clause = Ints()
        self.omitted = -1  # This clause counts as satisfied.
        self.edges = Vectors()
        self.nodes = 0
        self.finished = Ints()
        self.stack = Ints()  # It holds pairs of a node and the index of its next edge.
        self.components = Ints()

    def is_member(self) -> int:
        if self.may_rename:
            self.build_graph()
            self.find_components()
        for clause in range(self.replay.clauses.count):
            total = 0
            for i in range(self.take_remainder(clause)):
                total += self.weight_of(self.clause.data[i])
            if total > 2:
                return 0
        return 1

    def is_member_without(self, clause: int) -> int:
        self.omitted = clause
        is_member = self.is_member()
        self.omitted = -1
        return is_member

    def weight_of(self, literal: int) -> int:
        if self.may_rename and self.components.data[literal] != self.components.data[neg(literal)]:
            return 0 if self.components.data[literal] > self.components.data[neg(literal)] else 2
        return 2 - self.usual if sign(literal) else self.usual

    def take_remainder(self, clause: int) -> int:
        """Put the unassigned literals into `clause`, none if it is satisfied, and return their number."""
        self.clause.size = 0
        self.replay.ticks.add_and_poll(1)
        for i in range(0 if clause == self.omitted else self.replay.clauses.rows[clause].size):
            literal = self.replay.clauses.rows[clause].data[i]
            self.replay.ticks.add(1)
            if self.replay.values.data[literal] > 0:
                self.clause.size = 0
                break
            if not self.replay.values.data[literal]:
                self.clause.push(literal)
        return self.clause.size

    def build_graph(self) -> int:
        """If one literal of a clause weighs 1, the others weigh 0. A chain of new nodes says so in linear size."""
        for node in range(self.nodes):
            self.edges.rows[node].size = 0
        self.nodes = self.replay.values.size
        self.edges.extend_to(self.nodes)
        for clause in range(self.replay.clauses.count):
            size = self.take_remainder(clause)
            heavy_so_far = neg(self.clause.data[0]) if size else 0
            for i in range(1, size):
                self.connect(heavy_so_far, self.clause.data[i])
                if i < size - 1:
                    self.nodes += 2
                    self.edges.extend_to(self.nodes)
                    self.connect(heavy_so_far, self.nodes - 2)
                    self.connect(neg(self.clause.data[i]), self.nodes - 2)
                    heavy_so_far = self.nodes - 2
        return 0

    def connect(self, source: int, target: int) -> int:
        self.edges.push(source, target)
        return self.edges.push(neg(target), neg(source))

    def find_components(self) -> int:
        """Label the strong components. Negating every node reverses the graph, so no reversed copy is needed."""
        self.finished.size = 0
        self.components.zero(self.nodes)
        for node in range(self.nodes):
            self.explore(node, 0, 1)
        self.components.zero(self.nodes)
        for place in range(self.nodes - 1, -1, -1):
            self.explore(self.finished.data[place], 1, self.nodes - place)
        return 0

    def explore(self, root: int, negated: int, label: int) -> int:
        self.enter(root, label)
        while self.stack.size:
            top = self.stack.size - 2
            node = self.stack.data[top]
            edge = self.stack.data[top + 1]
            if edge < self.edges.rows[node ^ negated].size:
                self.stack.data[top + 1] = edge + 1
                self.enter(self.edges.rows[node ^ negated].data[edge] ^ negated, label)
            else:
                self.stack.size = top
                self.finished.push(node)
            self.replay.ticks.add_and_poll(1)
        return 0

    def enter(self, node: int, label: int) -> int:
        if not self.components.data[node]:
            self.components.data[node] = label
            self.stack.push(node)
            self.stack.push(0)
        return 0


class AffineLeaves(Leaves):
    """The affine class has no weights, so it is checked by its definition."""

    def is_member(self) -> int:
        return self.has_only_xors()

    def has_only_xors(self) -> int:
        clauses = []
        for clause in range(self.replay.clauses.count):
            if self.take_remainder(clause):
                clauses.append(frozenset([-var(x) if sign(x) else var(x) for x in self.clause.tolist()]))
        return all(map(in_complete_xor(clauses), clauses))
