"""Grows a connected component of the network from one clause, by choosing a group for each edge.

The group is an at-most-k constraint that holds the edge's literal, or a clique of the literals that it excludes,
whichever has more members for each one that it allows. The other members bring their own clauses as new demands.
Invariant: a component uses each constraint for at most one group.
"""

from __future__ import annotations

from oracles.constraints.matching.aliases import Aliases
from oracles.constraints.matching.cliques import Cliques
from oracles.constraints.matching.demands import CHOSEN, INTERNAL, UNFIT, Demands
from oracles.constraints.matching.network import NO_CONSTRAINT
from oracles.runtime.arrays import Bytes, Marks
from oracles.runtime.vectors import Vectors


class Selection:
    def __init__(self, demands: Demands) -> None:
        self.demands = demands
        self.found = self.demands.found
        self.network = self.demands.network
        self.ticks = self.demands.ticks
        self.aliases = Aliases(self.demands.graph)
        self.cliques = Cliques(demands)
        self.constraints_of = Vectors()  # Each literal has pairs of an at-most-k constraint and a position in it.
        self.is_used = Marks()  # These constraints are groups of the current component.
        self.rewards = Bytes()  # This counts how often each literal's group has extended the deadline.
        self.reward = 0

    def start(self) -> int:
        """Index the constraints by the literals that can stand for their members."""
        literals = 2 * self.demands.clauses.variables + 2
        for literal in range(self.constraints_of.count):
            self.constraints_of.rows[literal].size = 0
        self.constraints_of.extend_to(literals if self.found.bounds.size else 0)
        for constraint in range(self.found.bounds.size):
            for position in range(self.found.members.size_of(constraint)):
                self.aliases.find(self.found.member(constraint, position))
                for i in range(self.aliases.literals.size):
                    self.constraints_of.push_pair(self.aliases.literals.data[i], constraint, position)
        return self.rewards.zero(literals)

    def grow(self, seed: int, deadline: int) -> int:
        """Returns 0 if most literals of the seed find no group. After the deadline each edge is a group of its own."""
        edge = self.network.literals.size
        seed_end = edge + self.demands.clauses.size_of(seed)
        self.reward = 0
        self.is_used.clear(self.found.bounds.size)
        if not self.demands.begin_component(seed):
            return 0
        single = 0
        while edge < self.network.literals.size:
            if self.network.groups.data[edge] < 0 and (
                self.ticks.total > deadline + self.reward or not self.find_group(edge, deadline + self.reward)
            ):
                self.network.add_group(NO_CONSTRAINT, 1)
                self.network.join(edge, 0)
                single += 1
            edge += 1
            if edge <= seed_end and 2 * single > self.demands.clauses.size_of(seed):
                return 0
        return 1

    def find_group(self, edge: int, deadline: int) -> int:
        """Add the best group for an edge. Returns 0 if there is none."""
        literal = self.network.literals.data[edge]
        self.cliques.list_candidates(edge)
        best = -1
        highest = 1.0
        for i in range(0, self.constraints_of.rows[literal].size if literal < self.constraints_of.count else 0, 2):
            worth = self.worth_of(self.constraints_of.rows[literal].data[i], edge)
            if worth > highest:
                best = i
                highest = worth
        before = self.ticks.total
        if best >= 0 and highest >= self.cliques.estimated_size():
            constraint = self.constraints_of.rows[literal].data[best]
            self.take_constraint(constraint, self.constraints_of.rows[literal].data[best + 1], edge)
            self.earn(literal, self.ticks.total - before + 8 * self.found.members.size_of(constraint))
            return 1
        size = self.cliques.add_group(edge, deadline)
        if size > 2:
            self.earn(literal, min(self.ticks.total - before, 12 * size * size) + 40 * size)
        return size > 0

    def worth_of(self, constraint: int, edge: int) -> float:
        """The number of members that other demands can use, for each true literal that the constraint allows."""
        if self.is_used.contains(constraint):
            return 0.0
        others = 0
        demand = self.network.demands.data[edge]
        for position in range(self.found.members.size_of(constraint)):
            member = self.found.member(constraint, position)
            others += not self.demands.has_edge.contains(member) or self.demands.rate(member, demand, False) == CHOSEN
        self.ticks.add(self.found.members.size_of(constraint))
        return (others + 1.0) / self.found.bounds.data[constraint]

    def take_constraint(self, constraint: int, own_position: int, edge: int) -> int:
        self.is_used.add(constraint)
        self.network.add_group(constraint, self.found.bounds.data[constraint])
        self.aliases.find(self.found.member(constraint, own_position))
        self.join_as_alias(edge, own_position)
        self.demands.mark_members(constraint)
        for position in range(self.found.members.size_of(constraint)):
            if position != own_position:
                self.take_member(self.found.member(constraint, position), position)
        return 0

    def take_member(self, member: int, position: int) -> int:
        """Give the latest group an edge for this member, through the alias that has the best demand."""
        self.aliases.find(member)
        chosen = clause = 0
        best = UNFIT
        for i in range(self.aliases.literals.size):
            rating = self.demands.rate(self.aliases.literals.data[i], -1, False)
            if rating < best:
                chosen = self.aliases.literals.data[i]
                clause = self.demands.best_clause
                best = rating
        if best == CHOSEN or (best < INTERNAL and self.demands.choose(clause)):
            self.join_as_alias(self.demands.edge_of.data[chosen], position)
        return 0

    def join_as_alias(self, edge: int, position: int) -> int:
        """Let an edge whose literal is among the current aliases stand for the member at this position."""
        self.aliases.collect_guards(self.network.literals.data[edge])
        self.network.guard(edge, self.aliases.guards)
        return self.network.join(edge, position)

    def earn(self, literal: int, cost: int) -> None:
        """A literal's first two groups extend the deadline by their cost, so large constraints are not cut short."""
        if self.rewards.data[literal] < 2:
            self.reward += cost
            group = self.network.capacities.size - 1
            for i in range(self.network.edges.rows[group].size):
                member = self.network.literals.data[self.network.edges.rows[group].data[i]]
                self.rewards.data[member] = min(self.rewards.data[member] + 1, 2)
