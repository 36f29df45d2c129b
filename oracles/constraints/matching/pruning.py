"""Finds the edges that no flow can use, as the filtering of all-different constraints does.

An unmatched edge can be brought into the flow exactly if it lies on a cycle of the residual graph, in which a sink
joins the groups that have room to those that have load.
"""

from __future__ import annotations

from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.scc import Tarjan
from oracles.constraints.matching.network import Network
from oracles.runtime.arrays import Ints

SINK = 2  # Tarjan skips the nodes 0 and 1
FIRST_DEMAND = 3


class Pruning:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.graph = ImplicationGraph()
        self.tarjan = Tarjan(self.graph, self.network.ticks)
        self.first_group = 0

    def find_components(self) -> int:
        self.first_group = FIRST_DEMAND + self.network.needs.size
        self.graph.starts.zero(SINK + 1)
        self.graph.targets.size = 0
        for group in range(self.network.loads.size):
            if self.network.loads.data[group]:
                self.graph.targets.push(self.first_group + group)
        for demand in range(self.network.needs.size):
            self.graph.starts.push(self.graph.targets.size)
            for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
                if self.network.is_open(edge):
                    self.graph.targets.push(self.first_group + self.network.groups.data[edge])
        for group in range(self.network.loads.size):
            self.graph.starts.push(self.graph.targets.size)
            self.add_arcs_of(group)
        for _ in range(2 + (self.graph.starts.size & 1)):  # it takes nodes in pairs, as it does literals
            self.graph.starts.push(self.graph.targets.size)
        self.network.ticks.add_and_poll(self.network.literals.size)
        return self.tarjan.find()

    def add_arcs_of(self, group: int) -> int:
        for i in range(self.network.edges.rows[group].size):
            edge = self.network.edges.rows[group].data[i]
            if self.network.is_matched.data[edge]:
                self.graph.targets.push(FIRST_DEMAND + self.network.demands.data[edge])
        return self.graph.targets.push(SINK) if self.network.has_room(group) else 0

    def list_useless(self, group: int, edges: Ints) -> int:
        """After `find_components`: the open edges into a group that no flow can use."""
        ranks = self.tarjan.ranks.data
        edges.size = 0
        for i in range(0 if self.network.has_room(group) else self.network.edges.rows[group].size):
            edge = self.network.edges.rows[group].data[i]
            if (
                self.network.is_open(edge)
                and ranks[FIRST_DEMAND + self.network.demands.data[edge]] != ranks[self.first_group + group]
            ):
                edges.push(edge)
        return edges.size
