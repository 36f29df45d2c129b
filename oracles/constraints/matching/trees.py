"""The trees of unary counters, which is the form of totalizers and of sequential counters.

A node counts some input literals: its output r is a literal that becomes true when r of them are. A leaf's only output
is its input, and an inner node counts the inputs of its children. In a sequential counter each inner node adds one
leaf. An output may be missing, where the encoding has no use for it.
Invariant: if r inputs of a node are true, so is its output r by unit propagation. A missing output is TRUE, and those
past the end of the row are FALSE, which is what bounds the number of true inputs.
"""

from __future__ import annotations

from oracles.protocol.proof import FALSE, TRUE
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.vectors import Vectors

NO_NODE = -1
MOST_CLAIMS = 30  # So many nodes may have one literal as an output. This ends the walk round a cycle of clauses.


class CounterTrees:
    def __init__(self) -> None:
        self.outputs = Vectors()
        self.guards = Vectors()  # A node has the guards of the clauses that define its outputs.
        self.children = Ints()  # Each node has two, the larger first. One that only passes a count on has no second.
        self.sizes = Ints()  # A node's size is the number of its inputs.
        self.is_merged = Ints()  # A node is merged once it has a parent, or has lost an output to a larger node.
        self.owners = Ints()  # Each literal has the inner node whose output it is, plus 1.
        self.claims = Bytes()  # This counts the nodes that have had each literal as an output.
        self.stack = Ints()

    def clear(self, literals: int) -> int:
        self.children.size = self.sizes.size = self.is_merged.size = 0
        self.owners.zero(literals)
        return self.claims.zero(literals)

    def new_node(self, larger: int, smaller: int, size: int) -> int:
        node = self.sizes.size
        self.outputs.extend_to(node + 1)
        self.guards.extend_to(node + 1)
        self.outputs.rows[node].size = self.guards.rows[node].size = 0
        self.children.push(larger)
        self.children.push(smaller)
        self.sizes.push(size)
        self.is_merged.push(0)
        return node

    def new_leaf(self, literal: int) -> int:
        node = self.new_node(NO_NODE, NO_NODE, 1)
        self.outputs.push(node, literal)
        return node

    def drop_leaves(self, first: int, kept: int) -> int:
        """Forget the nodes from `first` on, which are unused leaves, but for `kept`. Returns the number of that one."""
        literal = self.output(kept, 1)
        self.sizes.size = self.is_merged.size = first
        self.children.size = 2 * first
        return self.new_leaf(literal) if kept >= first else kept

    def new_parent(self, one: int, other: int, outputs: Ints, guards: Ints) -> int:
        larger = one if self.size_of(one) >= self.size_of(other) else other
        node = self.new_node(larger, other if larger == one else one, self.size_of(one) + self.size_of(other))
        for i in range(outputs.size):
            self.outputs.push(node, outputs.data[i])
            if outputs.data[i] != TRUE:
                self.claim(outputs.data[i], node)
        for i in range(guards.size):
            self.guards.push(node, guards.data[i])
        self.is_merged.data[one] = 1
        if other != NO_NODE:
            self.is_merged.data[other] = 1
        return node

    def is_available(self, literal: int, size: int) -> bool:
        """The higher outputs of siblings look like the inputs of a smaller counter, so the larger node gets them."""
        return self.size_of(self.owners.data[literal] - 1) < size and self.claims.data[literal] < MOST_CLAIMS

    def claim(self, literal: int, node: int) -> None:
        if self.owners.data[literal]:
            self.is_merged.data[self.owners.data[literal] - 1] = 1
        self.owners.data[literal] = node + 1
        self.claims.data[literal] = self.claims.data[literal] + 1

    def size_of(self, node: int) -> int:
        return 0 if node == NO_NODE else self.sizes.data[node]

    def length_of(self, node: int) -> int:
        return 0 if node == NO_NODE else self.outputs.rows[node].size

    def output(self, node: int, count: int) -> int:
        if count == 0:
            return TRUE
        return FALSE if count > self.length_of(node) else self.outputs.rows[node].data[count - 1]

    def is_leaf(self, node: int) -> bool:
        return self.children.data[2 * node] == NO_NODE

    def list_nodes(self, root: int, nodes: Ints) -> int:
        """List a tree in preorder. Read backwards, the list has each node after its children."""
        nodes.size = self.stack.size = 0
        self.stack.push(root)
        while self.stack.size:
            node = self.stack.pop()
            if node != NO_NODE:
                nodes.push(node)
                self.stack.push(self.children.data[2 * node + 1])
                self.stack.push(self.children.data[2 * node])
        return 0
