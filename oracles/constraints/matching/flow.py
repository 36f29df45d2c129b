"""A flow in the network, which is repaired by augmenting paths as literals become false.

If no flow over the edges that are not false meets all demands, then the demands that a failed search for an augmenting
path reaches need more than their groups allow. They are a *Hall set*, and show that there is no model.
Invariant: the matched edges are a flow within the groups' capacities. Backtracking only restores edges, so they stay
one.
"""

from __future__ import annotations

from oracles.constraints.matching.network import Network
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.ticks import Ticks


class Flow:
    def __init__(self, network: Network, values: Bytes, ticks: Ticks) -> None:
        self.network = network
        self.values = values
        self.ticks = ticks
        self.is_matched = Ints()
        self.matched = Ints()  # It lists the matched edges, and perhaps some that no longer are.
        self.is_listed = Ints()
        self.supplied = Ints()  # This counts the matched edges of each demand.
        self.loads = Ints()  # This counts the matched edges of each group.
        self.unmet = Ints()  # These demands may lack supply.
        self.hall_set = Ints()  # The last search reached these demands, and the groups in `hall_groups`.
        self.hall_groups = Ints()
        self.is_in_hall_set = Marks()
        self.is_reached = Marks()
        self.demand_entries = Ints()  # The search reached each demand, and each group, through this edge.
        self.group_entries = Ints()

    def fit_network(self) -> int:
        """Follow the network after it has gained or lost its latest components. New edges carry no flow."""
        while self.matched.size and self.matched.data[self.matched.size - 1] >= self.network.literals.size:
            self.matched.size -= 1
        while self.unmet.size and self.unmet.data[self.unmet.size - 1] >= self.network.needs.size:
            self.unmet.size -= 1
        for demand in range(self.supplied.size, self.network.needs.size):
            self.unmet.push(demand)
        self.is_matched.resize(self.network.literals.size)
        self.is_listed.resize(self.network.literals.size)
        self.supplied.resize(self.network.needs.size)
        self.demand_entries.resize(self.network.needs.size)
        self.loads.resize(self.network.capacities.size)
        return self.group_entries.resize(self.network.capacities.size)

    def is_open(self, edge: int) -> bool:
        """Whether an edge could carry more flow."""
        return not self.is_matched.data[edge] and self.values.data[self.network.literals.data[edge]] >= 0

    def has_room(self, group: int) -> bool:
        return self.loads.data[group] < self.network.capacities.data[group]

    def set_matched(self, edge: int, is_matched: int) -> int:
        change = 2 * is_matched - 1
        self.is_matched.data[edge] = is_matched
        group = self.network.groups.data[edge]
        demand = self.network.demands.data[edge]
        self.loads.data[group] = self.loads.data[group] + change
        self.supplied.data[demand] = self.supplied.data[demand] + change
        if is_matched and not self.is_listed.data[edge]:
            self.is_listed.data[edge] = 1
            self.matched.push(edge)
        return 0

    def drop_false_edges(self) -> int:
        kept = 0
        for i in range(self.matched.size):
            edge = self.matched.data[i]
            if self.is_matched.data[edge] and self.values.data[self.network.literals.data[edge]] < 0:
                self.set_matched(edge, 0)
                self.unmet.push(self.network.demands.data[edge])
            self.is_listed.data[edge] = self.is_matched.data[edge]
            self.matched.data[kept] = edge
            kept += self.is_matched.data[edge]
        self.ticks.add(1 + (self.matched.size >> 1))
        self.matched.size = kept
        return 0

    def meet_demands(self) -> int:
        """Augment the flow until it meets all demands. Returns 0, and leaves a Hall set, if that is impossible."""
        while self.unmet.size:
            demand = self.unmet.data[self.unmet.size - 1]
            if self.supplied.data[demand] == self.network.needs.data[demand]:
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
        return self.is_in_hall_set.clear(self.network.needs.size)

    def has_reached(self, group: int) -> bool:
        return self.is_reached.contains(group)

    def reach_demand(self, demand: int, entry: int) -> int:
        if self.is_in_hall_set.add(demand):
            self.demand_entries.data[demand] = entry
            self.hall_set.push(demand)
        return 0

    def reach_group(self, group: int, entry: int) -> int:
        """Returns whether the search reaches this group for the first time."""
        if not self.is_reached.add(group):
            return 0
        self.group_entries.data[group] = entry
        self.hall_groups.push(group)
        return 1

    def search(self) -> int:
        """Follow alternating paths breadth first. Returns 1 as soon as the last of `hall_groups` has room."""
        demands = 0
        groups = 0
        while demands < self.hall_set.size or groups < self.hall_groups.size:
            if demands == self.hall_set.size:
                self.leave_group(self.hall_groups.data[groups])
                groups += 1
                continue
            demand = self.hall_set.data[demands]
            demands += 1
            self.ticks.add_and_poll(self.network.starts.data[demand + 1] - self.network.starts.data[demand])
            for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
                group = self.network.groups.data[edge]
                if self.is_open(edge) and self.reach_group(group, edge) and self.has_room(group):
                    return 1
        return 0

    def leave_group(self, group: int) -> int:
        for i in range(self.network.edges.rows[group].size):
            edge = self.network.edges.rows[group].data[i]
            if self.is_matched.data[edge]:
                self.reach_demand(self.network.demands.data[edge], edge)
        return self.ticks.add_and_poll(1 + (self.network.edges.rows[group].size >> 1))

    def augment(self, group: int) -> int:
        while True:
            edge = self.group_entries.data[group]
            self.set_matched(edge, 1)
            entry = self.demand_entries.data[self.network.demands.data[edge]]
            if entry < 0:
                return 0
            self.set_matched(entry, 0)
            group = self.network.groups.data[entry]

    def leaves_hall_set(self, edge: int) -> bool:
        """Whether an edge of the Hall set would bring it more supply if the edge were not false."""
        return not self.has_reached(self.network.groups.data[edge]) and not self.is_matched.data[edge]
