"""Under `check=True`, tells the checker the inequalities whose sum shows that a Hall set lacks supply.

These are the set's demands, the constraints of its groups, and for each edge into such a group the clause that says
that the edge's literal implies the group's member. In the sum the edges and the members cancel.
"""

from __future__ import annotations

from oracles.constraints.matching.cardinality import NO_COUNTER, Cardinalities
from oracles.constraints.matching.counters import NO_NODE, Counters
from oracles.constraints.matching.network import NO_CONSTRAINT, Network
from oracles.protocol.justification import Justification
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class HallJustification:
    def __init__(self, network: Network, found: Cardinalities, counters: Counters) -> None:
        self.network = network
        self.found = found
        self.counters = counters
        self.literals = Ints()
        self.stack = Ints()

    def add_all(self, justification: Justification, plain: int, pruned: int) -> int:
        """A demand's source from `plain` on is a constraint. `pruned` is an edge that the lemma denies, or -1."""
        for i in range(self.network.hall_set.size):
            self.add_demand(justification, self.network.hall_set.data[i], plain)
        for i in range(self.network.hall_groups.size):
            if self.network.constraints.data[self.network.hall_groups.data[i]] != NO_CONSTRAINT:
                self.add_constraint(justification, self.network.constraints.data[self.network.hall_groups.data[i]])
        return self.add_link(justification, pruned) if pruned >= 0 else 0

    def add_demand(self, justification: Justification, demand: int, plain: int) -> int:
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            self.add_link(justification, edge)
        if self.network.sources.data[demand] >= plain:
            return self.add_constraint(justification, self.network.sources.data[demand] - plain)
        self.literals.size = 0
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            self.literals.push(self.network.literals.data[edge])
        return justification.add_clause(self.literals)

    def add_link(self, justification: Justification, edge: int) -> int:
        group = self.network.groups.data[edge]
        if not self.network.has_reached(group) or self.network.constraints.data[group] == NO_CONSTRAINT:
            return 0
        self.literals.size = 0
        self.literals.push(neg(self.network.literals.data[edge]))
        self.literals.push(self.found.member(self.network.constraints.data[group], self.network.positions.data[edge]))
        return justification.add_clause(self.literals)

    def add_constraint(self, justification: Justification, constraint: int) -> int:
        if self.found.counters.data[constraint] != NO_COUNTER:
            return self.add_counter(justification, self.found.counters.data[constraint])
        self.literals.size = 0
        for position in range(self.found.members.size_of(constraint)):
            self.literals.push(self.found.member(constraint, position))
        return justification.add_at_most(self.literals, self.found.bounds.data[constraint])

    def add_counter(self, justification: Justification, root: int) -> int:
        """Each node comes after its children. On the stack, -1 - node stands for one whose children are done."""
        children = self.counters.children.data
        self.stack.size = 0
        self.stack.push(root)
        while self.stack.size:
            node = self.stack.pop()
            if node < 0:
                self.merge(justification, -1 - node)
            elif children[2 * node] == NO_NODE:
                justification.push_input(self.counters.output(node, 1))
            else:
                self.stack.push(-1 - node)
                for place in range(2 * node, 2 * node + 2):
                    if children[place] != NO_NODE:
                        self.stack.push(children[place])
        return justification.add_counter()

    def merge(self, justification: Justification, node: int) -> int:
        self.literals.size = 0
        for count in range(1, self.counters.length_of(node) + 1):
            self.literals.push(self.counters.output(node, count))
        return justification.merge(1 if self.counters.children.data[2 * node + 1] == NO_NODE else 2, self.literals)
