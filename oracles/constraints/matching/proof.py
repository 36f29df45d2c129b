"""Turns a Hall set into a pigeonhole formula, whose refutation proves the lemma.

A demand for d literals is d pigeons, and a group of capacity k is k holes. A pigeon sits in a hole if an edge is true,
and has the pigeon's rank in its demand and the hole's rank in its group.
"""

from __future__ import annotations

from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.counters import Counters
from oracles.constraints.matching.network import Network
from oracles.constraints.matching.pigeons import Pigeonhole
from oracles.constraints.matching.ranks import Ranks
from oracles.protocol.proof import FALSE, Proof
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class HallProof:
    def __init__(self, network: Network, found: Cardinalities, counters: Counters, plain: int, proof: Proof) -> None:
        self.network = network
        self.plain = plain  # a demand's source from here on is the negation of a constraint
        self.proof = proof
        self.ranks = Ranks(found, counters, proof)
        self.pigeonhole = Pigeonhole(proof, self.network.ticks)
        self.first_holes = Ints()  # for each group of the Hall set
        self.places = Ints()  # the literals of one edge

    def prove(self, lemma: Ints, pruned: int) -> int:
        """For the network's Hall set and, unless it is -1, one more edge that the lemma denies."""
        self.define_ranks()
        self.pigeonhole.context.size = 0
        self.pigeonhole.context.append_all(lemma)
        mark = self.proof.temporary.size
        for i in range(self.network.hall_set.size):
            for rank in range(1, self.network.needs.data[self.network.hall_set.data[i]] + 1):
                self.add_pigeon(self.network.hall_set.data[i], rank)
        if pruned >= 0:
            self.pigeonhole.begin_pigeon()
            self.add_edge(pruned, self.network.literals.data[pruned])
        return self.pigeonhole.refute(mark)

    def define_ranks(self) -> int:
        """A matched edge that leaves the groups of the Hall set is a hole of its own."""
        self.first_holes.resize(self.network.loads.size + self.network.literals.size)
        holes = 0
        for i in range(self.network.hall_groups.size):
            group = self.network.hall_groups.data[i]
            self.first_holes.data[group] = holes
            holes += self.network.capacities.data[group]
            if self.network.capacities.data[group] > 1:
                self.ranks.define(self.network.constraints.data[group])
        for i in range(self.network.hall_set.size):
            demand = self.network.hall_set.data[i]
            if self.network.sources.data[demand] >= self.plain:
                self.ranks.define(self.network.sources.data[demand] - self.plain)
            for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
                self.first_holes.data[self.network.loads.size + edge] = holes
                if self.network.is_matched.data[edge] and not self.network.has_reached(self.network.groups.data[edge]):
                    holes += 1
        return self.pigeonhole.start(holes)

    def add_pigeon(self, demand: int, rank: int) -> int:
        self.pigeonhole.begin_pigeon()
        constraint = self.network.sources.data[demand] - self.plain
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            literal = self.network.literals.data[edge]
            if constraint >= 0:
                literal = self.ranks.is_false_with_rank(constraint, edge - self.network.starts.data[demand], rank)
                self.proof.derive(neg(literal), self.network.literals.data[edge], FALSE)
            if literal != FALSE and not self.network.leaves_hall_set(edge):
                self.add_edge(edge, literal)
        return 0

    def add_edge(self, edge: int, literal: int) -> int:
        group = self.network.groups.data[edge]
        if not self.network.has_reached(group):
            return self.pigeonhole.add_place(self.first_holes.data[self.network.loads.size + edge], literal)
        if self.network.capacities.data[group] == 1:
            return self.pigeonhole.add_place(self.first_holes.data[group], literal)
        self.places.size = 0
        for rank in range(1, self.network.capacities.data[group] + 1):
            ranked = self.ranks.is_true_with_rank(
                self.network.constraints.data[group], self.network.positions.data[edge], rank
            )
            self.places.push(self.proof.conjunction(literal, ranked))
            self.pigeonhole.add_place(self.first_holes.data[group] + rank - 1, self.places.data[rank - 1])
        self.proof.push(neg(literal))
        for i in range(self.places.size):
            self.proof.push(self.places.data[i])
        return self.proof.end_clause()
