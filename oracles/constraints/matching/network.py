"""A bipartite network of demands and supplies, and a flow in it that is repaired as literals become false.

A *demand* needs some of its literals true. A *group* allows only so many. Each literal of a demand is an edge to one
group. If no flow over the edges that are not false meets all demands, the demands that a failed search for an
augmenting path reaches need more than their groups allow: they are a Hall set.
Invariant: the matched edges are a flow within the groups' capacities. Backtracking only revives edges, so it stays one.
"""

from __future__ import annotations

from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

NO_CONSTRAINT = -1


class Network:
    def __init__(self, values: Bytes, ticks: Ticks) -> None:
        self.values = values
        self.ticks = ticks
        self.starts = Ints()  # for each demand: its first edge
        self.needs = Ints()
        self.supplied = Ints()
        self.sources = Ints()  # the id of its clause
        self.literals = Ints()  # for each edge
        self.demands = Ints()
        self.groups = Ints()
        self.positions = Ints()  # of the member of the group's constraint that its literal implies
        self.guards = Vectors()  # of the clauses by which it implies that member; edges past the end have none
        self.is_matched = Ints()
        self.matched = Ints()  # those edges, and perhaps some that were
        self.is_listed = Ints()
        self.constraints = Ints()  # for each group; a single literal has NO_CONSTRAINT
        self.capacities = Ints()
        self.loads = Ints()
        self.edges = Vectors()
        self.unmet = Ints()  # the demands that may lack supply
        self.hall_set = Ints()  # the demands that the last search reached
        self.hall_groups = Ints()
        self.is_reached = Marks()  # by group
        self.is_in_hall_set = Marks()
        self.group_entries = Ints()  # the edge through which each was reached
        self.demand_entries = Ints()
        self.starts.push(0)

    def add_demand(self, source: int, need: int) -> int:
        """Its edges must just have been added."""
        self.starts.push(self.literals.size)
        self.sources.push(source)
        self.supplied.push(0)
        self.demand_entries.push(0)
        self.unmet.push(self.needs.size)
        return self.needs.push(need)

    def add_edge(self, literal: int) -> int:
        if self.literals.size < self.guards.count:
            self.guards.rows[self.literals.size].size = 0
        self.demands.push(self.needs.size)
        self.groups.push(-1)
        self.positions.push(0)
        self.is_matched.push(0)
        self.is_listed.push(0)
        return self.literals.push(literal)

    def add_group(self, constraint: int, capacity: int) -> int:
        self.edges.extend_to(self.loads.size + 1)
        self.edges.rows[self.loads.size].size = 0
        self.constraints.push(constraint)
        self.capacities.push(capacity)
        self.group_entries.push(0)
        return self.loads.push(0)

    def join(self, edge: int, position: int) -> int:
        """Let an edge lead to the latest group."""
        self.groups.data[edge] = self.loads.size - 1
        self.positions.data[edge] = position
        return self.edges.push(self.loads.size - 1, edge)

    def guard(self, edge: int, guards: Ints) -> int:
        for i in range(guards.size):
            self.guards.extend_to(edge + 1)
            self.guards.push(edge, guards.data[i])
        return 0

    def add_guards(self, edge: int, target: Ints) -> int:
        for i in range(self.guards.rows[edge].size if edge < self.guards.count else 0):
            target.push(self.guards.rows[edge].data[i])
        return 0

    def truncate(self, demands: int, groups: int) -> None:
        """Remove the latest connected part."""
        self.starts.size = demands + 1
        self.needs.size = self.supplied.size = self.sources.size = self.demand_entries.size = demands
        self.constraints.size = self.capacities.size = self.loads.size = self.group_entries.size = groups
        edges = self.starts.data[demands]
        self.literals.size = self.demands.size = self.groups.size = self.positions.size = edges
        self.is_matched.size = self.is_listed.size = edges
        while self.matched.size and self.matched.data[self.matched.size - 1] >= edges:
            self.matched.size -= 1
        while self.unmet.size and self.unmet.data[self.unmet.size - 1] >= demands:
            self.unmet.size -= 1

    def is_open(self, edge: int) -> bool:
        """Whether it could carry more flow."""
        return not self.is_matched.data[edge] and self.values.data[self.literals.data[edge]] >= 0

    def has_room(self, group: int) -> bool:
        return self.loads.data[group] < self.capacities.data[group]

    def set_matched(self, edge: int, is_matched: int) -> int:
        change = 2 * is_matched - 1
        self.is_matched.data[edge] = is_matched
        self.loads.data[self.groups.data[edge]] = self.loads.data[self.groups.data[edge]] + change
        self.supplied.data[self.demands.data[edge]] = self.supplied.data[self.demands.data[edge]] + change
        if is_matched and not self.is_listed.data[edge]:
            self.is_listed.data[edge] = 1
            self.matched.push(edge)
        return 0

    def drop_false_edges(self) -> int:
        kept = 0
        for i in range(self.matched.size):
            edge = self.matched.data[i]
            if self.is_matched.data[edge] and self.values.data[self.literals.data[edge]] < 0:
                self.set_matched(edge, 0)
                self.unmet.push(self.demands.data[edge])
            self.is_listed.data[edge] = self.is_matched.data[edge]
            self.matched.data[kept] = edge
            kept += self.is_matched.data[edge]
        self.ticks.add(1 + (self.matched.size >> 1))
        self.matched.size = kept
        return 0

    def meet_demands(self) -> int:
        """Returns 0, with a Hall set, if that is impossible."""
        while self.unmet.size:
            demand = self.unmet.data[self.unmet.size - 1]
            if self.supplied.data[demand] == self.needs.data[demand]:
                self.unmet.size -= 1
                continue
            self.begin_search()
            self.reach_demand(demand, -1)
            if not self.search():
                return 0
            self.augment(self.hall_groups.data[self.hall_groups.size - 1])
        return 1

    def begin_search(self) -> int:
        self.hall_set.size = self.hall_groups.size = 0
        self.is_reached.clear(self.loads.size)
        return self.is_in_hall_set.clear(self.needs.size)

    def has_reached(self, group: int) -> bool:
        return self.is_reached.contains(group)

    def reach_demand(self, demand: int, entry: int) -> int:
        if self.is_in_hall_set.add(demand):
            self.demand_entries.data[demand] = entry
            self.hall_set.push(demand)
        return 0

    def reach_group(self, group: int, entry: int) -> int:
        self.is_reached.add(group)
        self.group_entries.data[group] = entry
        return self.hall_groups.push(group)

    def search(self) -> int:
        """Breadth first along alternating paths, until the last of `hall_groups` has room; 0 if none has."""
        demands = 0
        groups = 0
        while demands < self.hall_set.size or groups < self.hall_groups.size:
            if demands == self.hall_set.size:
                self.leave_group(self.hall_groups.data[groups])
                groups += 1
                continue
            demand = self.hall_set.data[demands]
            demands += 1
            self.ticks.add_and_poll(self.starts.data[demand + 1] - self.starts.data[demand])
            for edge in range(self.starts.data[demand], self.starts.data[demand + 1]):
                if self.is_open(edge) and not self.has_reached(self.groups.data[edge]):
                    self.reach_group(self.groups.data[edge], edge)
                    if self.has_room(self.groups.data[edge]):
                        return 1
        return 0

    def leave_group(self, group: int) -> int:
        for i in range(self.edges.rows[group].size):
            edge = self.edges.rows[group].data[i]
            if self.is_matched.data[edge]:
                self.reach_demand(self.demands.data[edge], edge)
        return self.ticks.add_and_poll(1 + (self.edges.rows[group].size >> 1))

    def augment(self, group: int) -> int:
        while True:
            edge = self.group_entries.data[group]
            self.set_matched(edge, 1)
            entry = self.demand_entries.data[self.demands.data[edge]]
            if entry < 0:
                return 0
            self.set_matched(entry, 0)
            group = self.groups.data[entry]

    def leaves_hall_set(self, edge: int) -> bool:
        """For an edge of the Hall set: whether only its being false keeps the set short of supply."""
        return not self.has_reached(self.groups.data[edge]) and not self.is_matched.data[edge]
