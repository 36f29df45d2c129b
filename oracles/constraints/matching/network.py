"""A bipartite network of demands for true literals, and of the groups that supply them.

A *demand* needs some of its literals to be true. A *group* allows only so many. Each literal of a demand is an *edge*
to one group. The true edges of any model therefore include a flow that meets all demands within the groups' capacities.
Invariant: the edges of a demand are consecutive, and so are the demands and the groups of a connected component.
"""

from __future__ import annotations

from oracles.runtime.arrays import Ints
from oracles.runtime.vectors import Vectors

NO_CONSTRAINT = -1


class Network:
    def __init__(self) -> None:
        # These arrays are indexed by demand.
        self.starts = Ints()  # A demand's edges are numbered from here on.
        self.needs = Ints()
        self.sources = Ints()  # This is the id of its clause, or -1 - c if it is the negation of the constraint c.
        # These are indexed by edge.
        self.literals = Ints()
        self.demands = Ints()
        self.groups = Ints()
        self.positions = Ints()  # Its literal implies the member at this position of the group's constraint.
        self.guards = Vectors()  # That implication has these guards. Edges past the last row have none.
        # These are indexed by group.
        self.constraints = Ints()  # A group of a single literal has NO_CONSTRAINT.
        self.capacities = Ints()
        self.edges = Vectors()
        self.starts.push(0)

    def add_demand(self, source: int, need: int) -> int:
        """Add the demand whose edges have just been added."""
        self.starts.push(self.literals.size)
        self.sources.push(source)
        return self.needs.push(need)

    def add_edge(self, literal: int) -> int:
        if self.literals.size < self.guards.count:
            self.guards.rows[self.literals.size].size = 0
        self.demands.push(self.needs.size)
        self.groups.push(-1)
        self.positions.push(0)
        return self.literals.push(literal)

    def add_group(self, constraint: int, capacity: int) -> int:
        self.edges.extend_to(self.capacities.size + 1)
        self.edges.rows[self.capacities.size].size = 0
        self.constraints.push(constraint)
        return self.capacities.push(capacity)

    def join(self, edge: int, position: int) -> int:
        """Let an edge lead to the latest group."""
        self.groups.data[edge] = self.capacities.size - 1
        self.positions.data[edge] = position
        return self.edges.push(self.capacities.size - 1, edge)

    def guard(self, edge: int, guards: Ints) -> int:
        for i in range(guards.size):
            self.guards.extend_to(edge + 1)
            self.guards.push(edge, guards.data[i])
        return 0

    def add_guards(self, edge: int, target: Ints) -> int:
        for i in range(self.guards.rows[edge].size if edge < self.guards.count else 0):
            target.push(self.guards.rows[edge].data[i])
        return 0

    def negated_constraint(self, demand: int) -> int:
        """The constraint that a demand restates, or NO_CONSTRAINT if it is a clause."""
        return -1 - self.sources.data[demand] if self.sources.data[demand] < 0 else NO_CONSTRAINT

    def truncate(self, demands: int, groups: int) -> None:
        """Keep only the first demands and groups, which must be whole components."""
        self.starts.size = demands + 1
        self.needs.size = self.sources.size = demands
        self.constraints.size = self.capacities.size = groups
        self.literals.size = self.demands.size = self.groups.size = self.positions.size = self.starts.data[demands]
