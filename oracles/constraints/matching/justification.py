"""Under `check=True`, tells the checker the inequalities whose sum shows that a Hall set lacks supply.

These are the set's demands, the constraints of its groups, and for each edge into such a group the clause that says
that the edge's literal implies the group's member. In the sum the edges and the members cancel.
"""

from __future__ import annotations

from oracles.constraints.matching.cardinality import NO_COUNTER, Cardinalities
from oracles.constraints.matching.flow import Flow
from oracles.constraints.matching.network import NO_CONSTRAINT
from oracles.constraints.matching.trees import NO_NODE, CounterTrees
from oracles.protocol.justification import Justification
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class HallJustification:
    def __init__(self, flow: Flow, found: Cardinalities, trees: CounterTrees) -> None:
        self.flow = flow
        self.network = self.flow.network
        self.found = found
        self.trees = trees
        self.literals = Ints()
        self.nodes = Ints()

    def add_all(self, justification: Justification, pruned: int) -> int:
        """`pruned` is the edge that the lemma denies, or -1 if the lemma is a conflict."""
        for i in range(self.flow.hall_set.size):
            self.add_demand(justification, self.flow.hall_set.data[i])
        for i in range(self.flow.hall_groups.size):
            if self.network.constraints.data[self.flow.hall_groups.data[i]] != NO_CONSTRAINT:
                self.add_constraint(justification, self.network.constraints.data[self.flow.hall_groups.data[i]])
        return self.add_link(justification, pruned) if pruned >= 0 else 0

    def add_demand(self, justification: Justification, demand: int) -> int:
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            self.add_link(justification, edge)
        if self.network.negated_constraint(demand) != NO_CONSTRAINT:
            return self.add_constraint(justification, self.network.negated_constraint(demand))
        self.literals.size = 0
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            self.literals.push(self.network.literals.data[edge])
        return justification.add_clause(self.literals)

    def add_link(self, justification: Justification, edge: int) -> int:
        group = self.network.groups.data[edge]
        if not self.flow.has_reached(group) or self.network.constraints.data[group] == NO_CONSTRAINT:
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
        """Describe a counter to the checker, with each node after its children."""
        self.trees.list_nodes(root, self.nodes)
        while self.nodes.size:
            node = self.nodes.pop()
            if self.trees.is_leaf(node):
                justification.push_input(self.trees.output(node, 1))
                continue
            self.literals.size = 0
            for count in range(1, self.trees.length_of(node) + 1):
                self.literals.push(self.trees.output(node, count))
            justification.merge(1 if self.trees.children.data[2 * node + 1] == NO_NODE else 2, self.literals)
        return justification.add_counter()
