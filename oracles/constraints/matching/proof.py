"""Turns a Hall set into a pigeonhole formula, whose refutation proves the lemma.

A demand for d literals is d pigeons, and a group of capacity k is k holes. A pigeon sits in a hole if an edge is true,
and has the pigeon's rank in its demand and the hole's rank in its group.
"""

from __future__ import annotations

from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.flow import Flow
from oracles.constraints.matching.network import NO_CONSTRAINT
from oracles.constraints.matching.pigeons import Pigeonhole
from oracles.constraints.matching.ranks import Ranks
from oracles.constraints.matching.trees import CounterTrees
from oracles.protocol.proof import FALSE, Proof
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class HallProof:
    def __init__(self, flow: Flow, found: Cardinalities, trees: CounterTrees, proof: Proof) -> None:
        self.flow = flow
        self.network = self.flow.network
        self.proof = proof
        self.ranks = Ranks(found, trees, proof)
        self.pigeonhole = Pigeonhole(proof, self.flow.ticks)
        self.first_holes = Ints()  # A group's holes are numbered from here. The entries for edges follow the groups'.
        self.places = Ints()  # These literals put one edge into each hole of its group.

    def prove(self, lemma: Ints, pruned: int) -> int:
        """Prove the lemma of the current Hall set. `pruned` is the edge that the lemma denies, or -1."""
        self.pigeonhole.start(self.define_holes(), lemma)
        mark = self.proof.temporary.size
        for i in range(self.flow.hall_set.size):
            for rank in range(1, self.network.needs.data[self.flow.hall_set.data[i]] + 1):
                self.add_pigeon(self.flow.hall_set.data[i], rank)
        if pruned >= 0:
            self.pigeonhole.begin_pigeon()
            self.add_edge(pruned, self.network.literals.data[pruned])
        return self.pigeonhole.refute(mark)

    def define_holes(self) -> int:
        """Number the holes, and return how many there are. A matched edge that leaves the Hall set gets its own."""
        self.first_holes.resize(self.network.capacities.size + self.network.literals.size)
        holes = 0
        for i in range(self.flow.hall_groups.size):
            group = self.flow.hall_groups.data[i]
            self.first_holes.data[group] = holes
            holes += self.network.capacities.data[group]
            if self.network.capacities.data[group] > 1:
                self.ranks.define(self.network.constraints.data[group])
        for i in range(self.flow.hall_set.size):
            demand = self.flow.hall_set.data[i]
            if self.network.negated_constraint(demand) != NO_CONSTRAINT:
                self.ranks.define(self.network.negated_constraint(demand))
            for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
                self.first_holes.data[self.network.capacities.size + edge] = holes
                if self.flow.is_matched.data[edge] and not self.flow.has_reached(self.network.groups.data[edge]):
                    holes += 1
        return holes

    def add_pigeon(self, demand: int, rank: int) -> int:
        self.pigeonhole.begin_pigeon()
        constraint = self.network.negated_constraint(demand)
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            literal = self.network.literals.data[edge]
            if constraint != NO_CONSTRAINT:
                literal = self.ranks.is_false_with_rank(constraint, edge - self.network.starts.data[demand], rank)
                self.proof.derive(neg(literal), self.network.literals.data[edge], FALSE)
            if literal != FALSE and not self.flow.leaves_hall_set(edge):
                self.add_edge(edge, literal)
        return 0

    def add_edge(self, edge: int, literal: int) -> int:
        group = self.network.groups.data[edge]
        if not self.flow.has_reached(group):
            return self.pigeonhole.add_place(self.first_holes.data[self.network.capacities.size + edge], literal)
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
