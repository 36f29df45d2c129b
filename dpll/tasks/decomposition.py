"""A tree decomposition of the graph in which variables that share a clause are neighbours, by least degree first.

After `use_fill` it takes the node that adds the fewest edges instead, which is slower and mostly narrower.


A long clause is a node of its own instead of a clique. Where degrees grow too high, all that is left is one bag.

Invariant: a node's bag is itself and its row in `neighbours`, all eliminated after it; the first of those is its
parent.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints, Longs
from oracles.runtime.heap import Heap
from oracles.runtime.literals import var
from oracles.runtime.random import Random
from oracles.runtime.ticks import NoGilTask, Ticks
from oracles.runtime.vectors import Vectors

LONGEST_CLIQUE = 40
WIDEST = 300


class Decomposition(NoGilTask):
    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.neighbours = Vectors()  # until a node is eliminated, its row may hold eliminated and repeated nodes
        self.heap = Heap()
        self.turns = Ints()  # for each node: when it was eliminated, from 1
        self.marks = Longs()
        self.stamp = 0
        self.tree = Vectors()  # each node's parent and children
        self.width = 0
        self.size = 0  # the nodes that have a neighbour
        self.assignments = 0.0  # of all bags
        self.by_fill = False
        self.random = Random(0)

    def use_fill(self, seed: int) -> None:
        self.by_fill = True
        self.random = Random(seed)

    def work(self) -> int:
        self.connect()
        self.turns.zero(self.neighbours.count)
        self.marks.zero(self.neighbours.count)
        self.heap.grow(self.neighbours.count)
        for node in range(1, self.neighbours.count):
            if self.tidy(node):
                self.heap.rescore(node, -self.neighbours.rows[node].size)
                self.heap.insert(node)
        self.size = self.heap.size
        for node in range(1, self.neighbours.count if self.by_fill else 0):
            self.score_by_fill(node)
        deadline = self.ticks.total + 20_000_000 + 100 * self.clauses.literals.size
        while self.heap.size and self.is_narrow(self.heap.top()) and self.ticks.total < deadline:
            self.eliminate(self.heap.top())
        if self.heap.size:
            self.merge_rest()
        return self.link()

    def is_narrow(self, node: int) -> bool:
        return self.by_fill or -self.heap.scores.data[node] <= WIDEST

    def score_by_fill(self, node: int) -> int:
        """Chance breaks ties, and near ties."""
        degree = self.tidy(node)
        missing = degree * degree
        for i in range(degree):
            other = self.neighbours.rows[node].data[i]
            for j in range(self.neighbours.rows[other].size):
                missing -= self.marks.data[self.neighbours.rows[other].data[j]] == self.stamp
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
        self.stamp += 1
        self.marks.data[node] = self.stamp
        self.ticks.add_and_poll(1 + self.neighbours.rows[node].size)
        for i in range(self.neighbours.rows[node].size):
            if not self.turns.data[row[i]] and self.marks.data[row[i]] != self.stamp:
                self.marks.data[row[i]] = self.stamp
                row[kept] = row[i]
                kept += 1
        self.neighbours.rows[node].size = kept
        return kept

    def eliminate(self, node: int) -> int:
        degree = self.tidy(node)
        self.heap.pop()
        self.turns.data[node] = self.size - self.heap.size
        self.width = max(self.width, degree)
        for i in range(degree):
            self.fill(self.neighbours.rows[node].data[i], node)
        for i in range(degree if self.by_fill else 0):
            self.score_by_fill(self.neighbours.rows[node].data[i])
        self.assignments += 2.0**degree
        return 0

    def fill(self, member: int, node: int) -> int:
        """Join a member of a bag to the others. To stay linear, a hub's row is tidied only when it has doubled."""
        degree = -self.heap.scores.data[member]
        is_hub = not self.by_fill and degree > 2 * WIDEST and self.neighbours.rows[member].size < 2 * degree
        self.stamp += 1
        if not is_hub:
            self.tidy(member)
        for i in range(self.neighbours.rows[node].size):
            if self.marks.data[self.neighbours.rows[node].data[i]] != self.stamp:
                self.neighbours.push(member, self.neighbours.rows[node].data[i])
        self.heap.rescore(member, 1 - degree if is_hub else -self.neighbours.rows[member].size)
        return 0

    def merge_rest(self) -> int:
        hub = self.heap.top()
        self.width = max(self.width, self.heap.size)
        self.assignments += 2.0 ** min(self.heap.size, 1000)
        self.neighbours.release(hub)
        self.heap.pop()
        self.turns.data[hub] = self.size
        while self.heap.size:
            self.neighbours.push(hub, self.heap.top())
            self.neighbours.release(self.heap.top())
            self.neighbours.push(self.heap.top(), hub)
            self.turns.data[self.heap.top()] = self.size - 1
            self.heap.pop()
        return 0

    def link(self) -> int:
        turns = self.turns.data
        self.tree.extend_to(self.neighbours.count)
        for node in range(1, self.neighbours.count):
            parent = 0
            for i in range(self.neighbours.rows[node].size):
                other = self.neighbours.rows[node].data[i]
                if turns[other] > turns[node] and (not parent or turns[other] < turns[parent]):
                    parent = other
            if parent:
                self.tree.push(node, parent)
                self.tree.push(parent, node)
            self.ticks.add_and_poll(1 + self.neighbours.rows[node].size)
        return 0
