"""Finds an at-most-one constraint for an edge, as a greedy clique of literals that exclude each other.

One literal excludes another if it implies its negation through a chain of binary clauses.
Invariant: each candidate that is left is excluded by every member so far.
"""

from __future__ import annotations

from oracles.constraints.matching.cardinality import NO_COUNTER
from oracles.constraints.matching.demands import CHOSEN, PROPER, UNFIT, Demands
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.radix_sort import RadixSort


class Cliques:
    def __init__(self, demands: Demands) -> None:
        self.demands = demands
        self.graph = self.demands.graph
        self.found = self.demands.found
        self.network = self.demands.network
        self.candidates = Ints()
        self.demand_of = Ints()  # Each candidate brings this clause into the network if it joins the clique.
        self.keys = Ints()
        self.sorter = RadixSort()
        self.members = Ints()

    def list_candidates(self, edge: int) -> int:
        """List the literals that an edge's literal excludes, the best first.

        Among equals, postorder puts an input before the auxiliary variables that it implies.
        """
        self.graph.probe_in_postorder(self.network.literals.data[edge])
        self.candidates.size = self.keys.size = 0
        self.demand_of.resize(self.demands.edge_of.size)
        for i in range(self.graph.order.size - 1):
            literal = neg(self.graph.order.data[i])
            rating = self.demands.rate(literal, self.network.demands.data[edge], True)
            if rating != UNFIT:
                self.demand_of.data[literal] = self.demands.best_clause
                self.candidates.push(literal)
                key = rating << 28
                if rating == CHOSEN:
                    key |= min(self.network.demands.data[self.demands.edge_of.data[literal]], (1 << 28) - 1)
                elif rating == PROPER:
                    key |= 16383 - min(self.demands.clauses.size_of(self.demands.best_clause), 16383) << 14
                    key |= 16383 - min(self.graph.degree(literal), 16383)
                self.keys.push(key)
        return self.sorter.sort(self.candidates, self.keys)

    def estimated_size(self) -> float:
        good = 1
        for i in range(self.keys.size):
            good += self.keys.data[i] >> 28 <= PROPER
        return good

    def add_group(self, edge: int, deadline: int) -> int:
        """Grow a clique from the candidates, and make it a group. Returns its size, or 0 if the edge stays alone."""
        self.members.size = 0
        self.members.push(self.network.literals.data[edge])
        done = 0
        while done < self.candidates.size and self.graph.ticks.total <= deadline:
            literal = self.candidates.data[done]
            done += 1
            if self.demands.has_edge.contains(literal) or self.demands.choose(self.demand_of.data[literal]):
                self.members.push(literal)
                self.keep_excluded(literal, done)
        if self.members.size == 1:
            return 0
        for i in range(1, self.members.size if self.graph.restriction.has_guards() else 0):
            self.graph.add_path_guards(self.members.data[i], self.members, i, self.found.pending_guards)
        self.network.add_group(self.found.add(self.members, 1, NO_COUNTER), 1)
        for i in range(self.members.size):
            self.network.join(self.demands.edge_of.data[self.members.data[i]], i)
        return self.members.size

    def keep_excluded(self, literal: int, start: int) -> int:
        """Of the candidates from `start` on, keep those that this new member excludes."""
        if start < self.candidates.size:
            self.graph.probe(literal)
        kept = start
        for i in range(start, self.candidates.size):
            self.candidates.data[kept] = self.candidates.data[i]
            kept += self.graph.implies(neg(self.candidates.data[i]))
        self.candidates.size = kept
        return 0
