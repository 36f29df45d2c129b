"""A tree decomposition of the primal graph, in which two variables are neighbours if they share a clause.

Nodes are eliminated one by one, and the neighbours of each become a clique. The next node is one of least degree. With
a `fill_seed` it is one that adds the fewest edges (min-fill), which is slower and mostly gives a smaller width. A long
clause is a node of its own instead of a clique. If the degrees grow too high, all remaining nodes form one bag.
Invariant: a node's bag is the node and its row in `neighbours`. Those are eliminated later, and the first is its
parent.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.heap import Heap
from oracles.runtime.literals import var
from oracles.runtime.random import Random
from oracles.runtime.ticks import NoGilTask, Ticks
from oracles.runtime.vectors import Vectors

LONGEST_CLIQUE = 40
WIDEST = 300


class Decomposition(NoGilTask):
    def __init__(self, clauses: Clauses, ticks: Ticks, fill_seed: int | None = None) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.neighbours = Vectors()  # Until a node is eliminated, its row may hold eliminated and repeated nodes.
        self.heap = Heap()
        self.positions = Ints()  # This is each node's position in the elimination order, counted from 1.
        self.marks = Marks()
        self.tree = Vectors()  # A node's row holds its parent and its children.
        self.width = 0
        self.size = 0  # This counts the nodes that have a neighbour.
        self.assignments = 0.0  # This sums the assignments of all bags, and so estimates the cost of a count.
        self.by_fill = fill_seed is not None
        self.random = Random(fill_seed or 0)

    def work(self) -> int:
        self.connect()
        self.positions.zero(self.neighbours.count)
        self.heap.grow(self.neighbours.count)
        for node in range(1, self.neighbours.count):
            if self.tidy(node):
                self.heap.rescore(node, -self.neighbours.rows[node].size)
                self.heap.insert(node)
        self.size = self.heap.size
        for node in range(1, self.neighbours.count if self.by_fill else 0):
            self.score_by_fill(node)
        deadline = self.ticks.total + 20_000_000 + 100 * self.clauses.literals.size
        while self.heap.size and self.ticks.total < deadline:
            if not self.by_fill and -self.heap.scores.data[self.heap.top()] > WIDEST:
                break
            self.eliminate(self.heap.top())
        if self.heap.size:
            self.merge_rest()
        return self.link()

    def is_primal(self) -> bool:
        """Whether every clause is a clique, so that the `width` bounds the treewidth of the primal graph itself."""
        return self.clauses.longest <= LONGEST_CLIQUE

    def score_by_fill(self, node: int) -> int:
        """Score a node by the edges that are missing among its neighbours. A random factor breaks near ties."""
        degree = self.tidy(node)
        missing = degree * degree
        for i in range(degree):
            other = self.neighbours.rows[node].data[i]
            for j in range(self.neighbours.rows[other].size):
                missing -= self.marks.contains(self.neighbours.rows[other].data[j])
            self.ticks.add_and_poll(1 + (self.neighbours.rows[other].size >> 2))
        self.heap.rescore(node, -(missing + 1.0) * (1000 + self.random.below(200)))
        return 0

    def connect(self) -> int:
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        self.neighbours.extend_to(self.clauses.variables + 1)
        for clause in range(self.clauses.count):
            is_long = starts[clause + 1] - starts[clause] > LONGEST_CLIQUE
            self.neighbours.extend_to(self.neighbours.count + is_long)
            for at in range(starts[clause], starts[clause + 1]):
                if is_long:
                    self.join(var(literals[at]), self.neighbours.count - 1)
                for other in range(starts[clause], starts[clause] if is_long else at):
                    self.join(var(literals[at]), var(literals[other]))
        return 0

    def join(self, one: int, other: int) -> int:
        self.neighbours.push(one, other)
        self.neighbours.push(other, one)
        return self.ticks.add_and_poll(2)

    def tidy(self, node: int) -> int:
        """Drop eliminated and repeated neighbours, mark the others and the node, and return the degree."""
        row = self.neighbours.rows[node].data
        kept = 0
        self.marks.clear(self.neighbours.count)
        self.marks.add(node)
        self.ticks.add_and_poll(1 + self.neighbours.rows[node].size)
        for i in range(self.neighbours.rows[node].size):
            if not self.positions.data[row[i]] and self.marks.add(row[i]):
                row[kept] = row[i]
                kept += 1
        self.neighbours.rows[node].size = kept
        return kept

    def eliminate(self, node: int) -> int:
        degree = self.tidy(node)
        self.heap.pop()
        self.positions.data[node] = self.size - self.heap.size
        self.width = max(self.width, degree)
        for i in range(degree):
            self.fill(self.neighbours.rows[node].data[i], node)
        for i in range(degree if self.by_fill else 0):
            self.score_by_fill(self.neighbours.rows[node].data[i])
        self.assignments += 2.0**degree
        return 0

    def fill(self, member: int, node: int) -> int:
        """Join a member of a bag to the others. To stay linear, a very long row is tidied only once it has doubled."""
        degree = -self.heap.scores.data[member]
        is_hub = not self.by_fill and degree > 2 * WIDEST and self.neighbours.rows[member].size < 2 * degree
        self.marks.clear(self.neighbours.count)
        if not is_hub:
            self.tidy(member)
        for i in range(self.neighbours.rows[node].size):
            if not self.marks.contains(self.neighbours.rows[node].data[i]):
                self.neighbours.push(member, self.neighbours.rows[node].data[i])
        self.heap.rescore(member, 1 - degree if is_hub else -self.neighbours.rows[member].size)
        return 0

    def merge_rest(self) -> int:
        hub = self.heap.top()
        self.width = max(self.width, self.heap.size)
        self.assignments += 2.0 ** min(self.heap.size, 1000)
        self.neighbours.release(hub)
        self.heap.pop()
        self.positions.data[hub] = self.size
        while self.heap.size:
            self.neighbours.push(hub, self.heap.top())
            self.neighbours.release(self.heap.top())
            self.neighbours.push(self.heap.top(), hub)
            self.positions.data[self.heap.top()] = self.size - 1
            self.heap.pop()
        return 0

    def link(self) -> int:
        """Build the tree, by joining each node to the member of its bag that was eliminated next."""
        positions = self.positions.data
        self.tree.extend_to(self.neighbours.count)
        for node in range(1, self.neighbours.count):
            parent = 0
            for i in range(self.neighbours.rows[node].size):
                other = self.neighbours.rows[node].data[i]
                if positions[other] > positions[node] and (not parent or positions[other] < positions[parent]):
                    parent = other
            if parent:
                self.tree.push(node, parent)
                self.tree.push(parent, node)
            self.ticks.add_and_poll(1 + self.neighbours.rows[node].size)
        return 0
