"""Finds the edges that no flow can use, as the filtering of all-different constraints does.

An unmatched edge can be brought into the flow exactly if it lies on a cycle of the residual graph, in which a sink
joins the groups that have room to those that have load.
"""

from __future__ import annotations

from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.scc import Tarjan
from oracles.constraints.matching.flow import Flow
from oracles.runtime.arrays import Ints

SINK = 2  # `Tarjan` skips the nodes 0 and 1, which are the constant literals.
FIRST_DEMAND = 3


class Pruning:
    def __init__(self, flow: Flow) -> None:
        self.flow = flow
        self.network = self.flow.network
        self.graph = ImplicationGraph()
        self.tarjan = Tarjan(self.graph, self.flow.ticks)
        self.first_group = 0

    def find_components(self) -> int:
        self.first_group = FIRST_DEMAND + self.network.needs.size
        self.graph.starts.zero(SINK + 1)
        self.graph.targets.size = 0
        for group in range(self.network.capacities.size):
            if self.flow.loads.data[group]:
                self.graph.targets.push(self.first_group + group)
        for demand in range(self.network.needs.size):
            self.graph.starts.push(self.graph.targets.size)
            for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
                if self.flow.is_open(edge):
                    self.graph.targets.push(self.first_group + self.network.groups.data[edge])
        for group in range(self.network.capacities.size):
            self.graph.starts.push(self.graph.targets.size)
            self.add_arcs_of(group)
        for _ in range(2 + (self.graph.starts.size & 1)):  # `Tarjan` takes nodes in pairs, as it does literals.
            self.graph.starts.push(self.graph.targets.size)
        self.flow.ticks.add_and_poll(self.network.literals.size)
        return self.tarjan.find()

    def add_arcs_of(self, group: int) -> int:
        for i in range(self.network.edges.rows[group].size):
            edge = self.network.edges.rows[group].data[i]
            if self.flow.is_matched.data[edge]:
                self.graph.targets.push(FIRST_DEMAND + self.network.demands.data[edge])
        return self.graph.targets.push(SINK) if self.flow.has_room(group) else 0

    def list_unusable(self, group: int, edges: Ints) -> int:
        """List the open edges into a group that no flow can use. `find_components` must have run."""
        ranks = self.tarjan.ranks.data
        edges.size = 0
        for i in range(0 if self.flow.has_room(group) else self.network.edges.rows[group].size):
            edge = self.network.edges.rows[group].data[i]
            demand = self.network.demands.data[edge]
            if self.flow.is_open(edge) and ranks[FIRST_DEMAND + demand] != ranks[self.first_group + group]:
                edges.push(edge)
        return edges.size
