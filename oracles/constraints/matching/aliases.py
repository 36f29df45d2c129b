"""Lists the aliases of a constraint's member, which are the literals that imply it through a few binary clauses.

An encoding may copy an input before it counts it, so the literal in a demand need not be the member itself. An alias
can stand for the member, because the member is true whenever the alias is.
Invariant: `literals[0]` is the member, and each later literal implies an earlier one by a single binary clause.
"""

from __future__ import annotations

from oracles.constraints.matching.binaries import BinaryGraph
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg

MOST_ALIASES = 16


class Aliases:
    def __init__(self, graph: BinaryGraph) -> None:
        self.graph = graph
        self.literals = Ints()
        self.links = Ints()  # Each alias has the place of the alias that it implies, and the graph's edge between them.
        self.guards = Ints()

    def find(self, member: int) -> int:
        self.literals.size = self.links.size = 0
        self.add(member, -1, -1)
        done = 0
        while done < self.literals.size < MOST_ALIASES:
            negation = neg(self.literals.data[done])
            done += 1
            if self.graph.degree(negation) <= 2:
                for edge in range(self.graph.starts.data[negation], self.graph.starts.data[negation + 1]):
                    self.add(neg(self.graph.targets.data[edge]), done - 1, edge)
        return self.graph.ticks.add_and_poll(self.literals.size)

    def place_of(self, literal: int) -> int:
        for place in range(self.literals.size):
            if self.literals.data[place] == literal:
                return place
        return -1

    def add(self, literal: int, implied: int, link: int) -> int:
        if self.place_of(literal) < 0:
            self.literals.push(literal)
            self.links.push(implied)
            self.links.push(link)
        return 0

    def collect_guards(self, literal: int) -> int:
        """An alias implies the member only while the binary clauses between them hold, so list their guards."""
        self.guards.size = 0
        place = self.place_of(literal)
        while place > 0:
            self.graph.add_edge_guards(self.links.data[2 * place + 1], self.guards)
            place = self.links.data[2 * place]
        return 0
