"""Rates clauses as demands of the network, and adds the chosen ones to it.

A clause demands one true literal. A constraint that allows k of n literals also serves, since it demands n - k of their
negations. A clause that overlaps a demand is passed over. In a formula of exactly-one constraints, that makes the
constraints on one side demands and leaves those on the other side as groups.
Invariant: no literal is in two demands of the component that is being grown.
"""

from __future__ import annotations

from oracles.constraints.matching.binaries import BinaryGraph
from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.network import Network
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, var

# These rate a literal as a member of a group, by its best demand. The lower, the better.
CHOSEN = 0  # It is in the network already.
PROPER = 1
BINARY = 2  # Its demand has two literals, as the clauses of most encodings do.
INTERNAL = 3  # The group has further literals of its demand, as with the definition of an auxiliary variable.
UNFIT = 4  # Its demand overlaps another one, or has an output of a counter.


class Demands:
    def __init__(self, graph: BinaryGraph, found: Cardinalities, network: Network) -> None:
        self.graph = graph
        self.found = found
        self.network = network
        self.clauses = self.found.restriction.clauses
        self.occurrences = self.found.restriction.occurrences
        self.ticks = self.graph.ticks
        self.plain = 0  # So many clauses are the restriction's own. The others are negated constraints.
        self.seed = 0
        self.was_chosen = Bytes()  # This marks the clauses of components whose seed was of their own kind.
        self.has_edge = Marks()  # These are the literals of the current component.
        self.edge_of = Ints()
        self.in_group = Marks()
        self.best_clause = 0

    def add_negations(self) -> int:
        """Append the negated members of each constraint to the clauses, until `drop_negations`."""
        self.plain = self.clauses.count
        for constraint in range(self.found.bounds.size):
            for position in range(self.found.members.size_of(constraint)):
                self.clauses.literals.push(neg(self.found.member(constraint, position)))
            self.clauses.close()
        self.found.restriction.index()
        self.was_chosen.zero(self.clauses.count)
        return self.edge_of.resize(2 * self.clauses.variables + 2)

    def drop_negations(self) -> None:
        self.clauses.truncate(self.plain)

    def begin_component(self, seed: int) -> int:
        """Make a clause the first demand of a new component. Returns 0 if it is unfit for that."""
        self.seed = seed
        self.has_edge.clear(self.edge_of.size)
        self.in_group.clear(self.edge_of.size)
        return self.rate_demand(seed, False) != UNFIT and self.choose(seed) != 0

    def mark_members(self, constraint: int) -> int:
        self.in_group.clear(self.edge_of.size)
        for position in range(self.found.members.size_of(constraint)):
            self.in_group.add(self.found.member(constraint, position))
        return 0

    def choose(self, clause: int) -> int:
        """Make a clause a demand. Returns 0 if it overlaps one, or repeats a literal."""
        start = self.clauses.starts.data[clause]
        self.ticks.add_and_poll(2 * self.clauses.size_of(clause))
        for at in range(start, self.clauses.starts.data[clause + 1]):
            if not self.has_edge.add(self.clauses.literals.data[at]):
                for earlier in range(start, at):
                    self.has_edge.remove(self.clauses.literals.data[earlier])
                return 0
        for at in range(start, self.clauses.starts.data[clause + 1]):
            self.edge_of.data[self.clauses.literals.data[at]] = self.network.literals.size
            self.network.add_edge(self.clauses.literals.data[at])
        if (clause < self.plain) == (self.seed < self.plain):
            self.was_chosen.data[clause] = 1
        if clause < self.plain:
            self.network.add_demand(clause, 1)
        else:
            constraint = clause - self.plain
            self.network.add_demand(-1 - constraint, self.clauses.size_of(clause) - self.found.bounds.data[constraint])
        return 1

    def rate(self, literal: int, demand: int, sees_exclusions: bool) -> int:
        """Rate a literal as a member of a group for an edge of this demand, and note its `best_clause`."""
        if self.has_edge.contains(literal):
            edge = self.edge_of.data[literal]
            return CHOSEN if self.network.groups.data[edge] < 0 and self.network.demands.data[edge] != demand else UNFIT
        best = UNFIT
        for at in range(self.occurrences.starts.data[literal], self.occurrences.starts.data[literal + 1]):
            clause = self.occurrences.clauses.data[at]
            if best > PROPER or self.is_better(clause, self.best_clause):
                rating = self.rate_demand(clause, sees_exclusions)
                if rating < best or (rating == best != UNFIT and self.is_better(clause, self.best_clause)):
                    best = rating
                    self.best_clause = clause
            self.ticks.add(1)
        return best

    def is_better(self, clause: int, other: int) -> bool:
        """Prefer a negated constraint to a clause, and then the longer one."""
        if (clause >= self.plain) != (other >= self.plain):
            return clause >= self.plain
        return self.clauses.size_of(clause) > self.clauses.size_of(other)

    def rate_demand(self, clause: int, sees_exclusions: bool) -> int:
        """The group is what the graph's last probe excludes if `sees_exclusions`, and otherwise the marked members."""
        excluded = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            self.ticks.add(1)
            literal = self.clauses.literals.data[at]
            if self.has_edge.contains(literal) or (clause < self.plain and self.found.roles.data[var(literal)] > 0):
                return UNFIT
            excluded += self.graph.implies(neg(literal)) if sees_exclusions else self.in_group.contains(literal)
        return INTERNAL if excluded > 1 else PROPER if self.clauses.size_of(clause) > 2 else BINARY
