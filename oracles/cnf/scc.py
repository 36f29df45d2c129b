"""The strongly connected components of an implication graph (Tarjan 1972), with an explicit stack.

Invariant: after `find`, literals share a rank exactly if they imply each other, and no edge leads to a lower rank.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.implications import ImplicationGraph
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks


class Tarjan:
    def __init__(self, graph: ImplicationGraph, ticks: Ticks) -> None:
        self.graph = graph
        self.ticks = ticks
        # A literal has 0 until it is visited, then the earliest place in `open` that it reaches, and at last its rank,
        # which is above all places.
        self.ranks = Ints()
        self.open = Ints()  # This is Tarjan's stack of the literals whose component is not complete yet.
        self.path = Ints()  # For each literal on the search path, it holds the literal, its place and its next edge.
        self.finished = Ints()  # It lists the literals one component at a time, sinks first.
        self.next_rank = 0

    def find(self) -> int:
        literals = self.graph.starts.size - 2
        self.ranks.zero(literals)
        self.open.zero(1)
        self.path.size = 0
        self.finished.size = 0
        self.next_rank = 2147483647
        for literal in range(2, literals):
            if not self.ranks.data[neg(literal)]:  # Negative goes first, so a variable without edges is false.
                self.explore(neg(literal))
        return 0

    def enter(self, literal: int) -> int:
        starts = self.graph.starts.data
        for edge in range(starts[literal], starts[literal + 1]):
            self.ranks.prefetch(self.graph.targets.data[edge])
        self.ranks.data[literal] = self.open.size
        self.path.push(literal)
        self.path.push(self.open.size)
        self.open.push(literal)
        self.ticks.add_and_poll(1 + starts[literal + 1] - starts[literal])
        return self.path.push(starts[literal])

    def explore(self, root: int) -> int:
        self.enter(root)
        while self.path.size:
            top = self.path.size - 3
            unvisited = self.advance(top)
            if unvisited:
                self.enter(unvisited)
                continue
            self.path.size = top
            if self.ranks.data[self.path.data[top]] == self.path.data[top + 1]:
                self.close_component(self.path.data[top + 1])
        return 0

    def advance(self, top: int) -> int:
        ranks = self.ranks.data
        targets = self.graph.targets.data
        literal = self.path.data[top]
        for edge in range(self.path.data[top + 2], self.graph.starts.data[literal + 1]):
            if not ranks[targets[edge]]:
                self.path.data[top + 2] = edge  # The edge is read again on return, to take over what it reaches.
                return targets[edge]
            ranks[literal] = min(ranks[literal], ranks[targets[edge]])
        return 0

    def close_component(self, start: int) -> int:
        for i in range(start, self.open.size):
            self.ranks.data[self.open.data[i]] = self.next_rank
            self.finished.push(self.open.data[i])
        self.next_rank -= 1
        self.open.size = start
        return 0

    def value_of(self, literal: int) -> int:
        """Return 1 or -1 in the model of Aspvall, Plass and Tarjan, or 0 for a literal equivalent to its negation."""
        ranks = self.ranks.data
        if ranks[literal] == ranks[neg(literal)]:
            return 0
        return 1 if ranks[literal] > ranks[neg(literal)] else -1


def component_ranks(pairs: Clauses, ticks: Ticks) -> list[int]:
    """Return the rank of each literal's component in the implication graph of binary clauses."""
    graph = ImplicationGraph()
    graph.link(pairs.literals, pairs.variables, ticks)
    tarjan = Tarjan(graph, ticks)
    tarjan.find()
    return tarjan.ranks.tolist()
