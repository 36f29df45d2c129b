"""Checks that a leaf of a tree is in a built-in base: find weights, then add them up clause by clause.

Where renaming is allowed, the weights come from a graph on literals, in which an edge from x to y says that y must
weigh 0 if x does. A literal weighs 0 if its strong component comes after that of its negation (Kosaraju's algorithm).

Invariant: only the sums decide, so wrong weights could reject a good leaf but never pass a bad one.
"""

from __future__ import annotations

from dpll.checking.definitions import in_complete_xor
from dpll.checking.remainders import Remainders
from dpll.checking.replay import Replay
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.vectors import Vectors


class Leaves:
    """Weights are counted in halves. A positive literal weighs `usual` unless the graph decides otherwise."""

    def __init__(self, replay: Replay, may_rename: bool, usual: int) -> None:
        self.replay = replay
        self.may_rename = may_rename
        self.usual = usual
        self.remainders = Remainders(replay)
        self.clauses = self.remainders.clauses
        self.omitted = -1  # This clause counts as satisfied.
        self.weights = Bytes()  # Those of the last leaf often fit the next one too.
        self.weights.load(bytes([usual, 2 - usual]) * (self.replay.values.size >> 1))
        self.edges = Vectors()
        self.nodes = Ints()  # Those of the current graph. Each is followed by its negation.
        self.is_node = Marks()
        self.finished = Ints()
        self.stack = Ints()  # It holds pairs of a node and the index of its next edge.
        self.components = Ints()

    def is_member(self) -> int:
        self.remainders.collect(self.omitted)
        if self.weights_fit():
            return 1
        if not self.may_rename:
            return 0
        self.build_graph()
        self.find_components()
        for i in range(0, self.nodes.size, 2):
            if self.nodes.data[i] < self.weights.size:
                self.weigh(self.nodes.data[i])
        return self.weights_fit()

    def is_member_without(self, clause: int) -> int:
        self.omitted = clause
        is_member = self.is_member()
        self.omitted = -1
        return is_member

    def weights_fit(self) -> bool:
        for clause in range(self.clauses.count):
            total = 0
            for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                total += self.weights.data[self.clauses.literals.data[at]]
            if total > 2:
                return False
        return True

    def weigh(self, literal: int) -> None:
        weight = 2 - self.usual if sign(literal) else self.usual
        if self.components.data[literal] != self.components.data[neg(literal)]:
            weight = 0 if self.components.data[literal] > self.components.data[neg(literal)] else 2
        self.weights.data[literal] = weight
        self.weights.data[neg(literal)] = 2 - weight

    def build_graph(self) -> int:
        """If one literal of a clause weighs 1, the others weigh 0. A chain of new nodes says so in linear size."""
        literals = self.clauses.literals.data
        link = self.weights.size
        self.edges.extend_to(link + 2 * self.clauses.literals.size)
        self.components.resize(self.edges.count)
        self.is_node.clear(link)
        self.nodes.size = 0
        for at in range(self.clauses.literals.size):
            if self.is_node.add(var(literals[at])):
                self.add_nodes(literals[at])
        for clause in range(self.clauses.count):
            end = self.clauses.starts.data[clause + 1]
            heavy_so_far = 0
            for at in range(self.clauses.starts.data[clause], end):
                if not heavy_so_far:
                    heavy_so_far = neg(literals[at])
                    continue
                self.connect(heavy_so_far, literals[at])
                if at < end - 1:
                    self.add_nodes(link)
                    self.connect(heavy_so_far, link)
                    self.connect(neg(literals[at]), link)
                    heavy_so_far = link
                    link += 2
        return 0

    def add_nodes(self, node: int) -> int:
        self.edges.rows[node].size = self.edges.rows[neg(node)].size = 0
        self.nodes.push(node)
        return self.nodes.push(neg(node))

    def connect(self, source: int, target: int) -> int:
        self.edges.push(source, target)
        return self.edges.push(neg(target), neg(source))

    def find_components(self) -> int:
        """Label the strong components. Negating every node reverses the graph, so no reversed copy is needed."""
        self.finished.size = 0
        self.clear_labels()
        for i in range(self.nodes.size):
            self.explore(self.nodes.data[i], 0, 1)
        self.clear_labels()
        for place in range(self.nodes.size - 1, -1, -1):
            self.explore(self.finished.data[place], 1, self.nodes.size - place)
        return 0

    def clear_labels(self) -> None:
        for i in range(self.nodes.size):
            self.components.data[self.nodes.data[i]] = 0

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
        self.remainders.collect(self.omitted)
        remainders = [self.clauses.clause(i) for i in range(self.clauses.count)]
        clauses = [frozenset([-var(x) if sign(x) else var(x) for x in clause]) for clause in remainders]
        return all(map(in_complete_xor(clauses), clauses))
