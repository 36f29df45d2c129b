"""An implication graph that grows and shrinks at its end: a linked list of edges for each literal.

Invariant: edges start at 2, and 0 ends a list. Added by `add`, the clause (a b) is the edges 2i and 2i + 1, so the
`targets` are also the log of the clauses.
"""

from __future__ import annotations

from oracles.cnf.implications import ImplicationGraph
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class DynamicImplicationGraph:
    def __init__(self) -> None:
        self.heads = Ints()  # Each literal has its latest edge here.
        self.links = Ints()  # Each edge has the next one of its list here.
        self.targets = Ints()
        self.links.zero(2)
        self.targets.zero(2)

    def add(self, one: int, other: int) -> int:
        edge = self.targets.size
        self.links.reserve(edge + 2)
        self.targets.reserve(edge + 2)
        self.targets.push(other)
        self.targets.push(one)
        self.links.data[edge] = self.heads.data[neg(one)]
        self.heads.data[neg(one)] = edge
        self.links.data[edge + 1] = self.heads.data[neg(other)]
        self.heads.data[neg(other)] = edge + 1
        self.links.size = edge + 2
        return 0

    def cut(self, clauses: int) -> None:
        """Keep only the first clauses."""
        while self.links.size > 2 * clauses + 2:
            edge = self.links.size - 1
            self.heads.data[neg(self.targets.data[edge ^ 1])] = self.links.pop()
        self.targets.size = self.links.size

    def chain(self, graph: ImplicationGraph) -> int:
        """Take a finished graph with its edges in place, so that walking it costs what it does there."""
        starts = graph.starts.data
        self.targets.append_all(graph.targets)
        self.links.resize(self.targets.size)
        self.heads.zero(graph.starts.size - 2)
        for literal in range(self.heads.size):
            if starts[literal] < starts[literal + 1]:
                self.heads.data[literal] = starts[literal] + 2
                for edge in range(starts[literal] + 2, starts[literal + 1] + 1):
                    self.links.data[edge] = edge + 1
        return 0
