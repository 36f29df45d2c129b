"""Defines, in a proof, a sequential counter over the members of a constraint, and proves the bound on it.

Cell (p, r) of a counter is true exactly if at least r of the first p members are. Whatever the constraint's encoding,
the proof learns that cell (n, k + 1) is false. The counters then give each true literal its rank, which splits a group
of capacity k into k holes and a demand for d into d pigeons.
Invariant: row c of `cells` is empty, or holds the counter of constraint c with its bound proved.
"""

from __future__ import annotations

from oracles.constraints.matching.cardinality import NO_COUNTER, Cardinalities
from oracles.constraints.matching.trees import CounterTrees
from oracles.protocol.proof import FALSE, TRUE, Proof
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.vectors import Vectors


class Ranks:
    def __init__(self, found: Cardinalities, trees: CounterTrees, proof: Proof) -> None:
        self.found = found
        self.trees = trees
        self.proof = proof
        self.ticks = self.found.restriction.ticks
        self.cells = Vectors()
        self.constraint = 0  # This is the constraint whose bound is being proved.
        self.stack = Ints()

    def cell(self, constraint: int, members: int, count: int) -> int:
        height = self.found.bounds.data[constraint] + 1
        if count <= 0 or count > members or count > height:
            return TRUE if count <= 0 else FALSE
        return self.cells.rows[constraint].data[(members - 1) * height + count - 1]

    def define(self, constraint: int) -> int:
        """Define a constraint's counter and prove its bound, once, in lines that stay in the proof."""
        self.cells.extend_to(self.found.bounds.size)
        if self.cells.rows[constraint].size:
            return 0
        self.constraint = constraint
        mark = self.proof.temporary.size
        for position in range(self.found.members.size_of(constraint)):
            for count in range(1, self.found.bounds.data[constraint] + 2):
                rises = self.proof.conjunction(
                    self.found.member(constraint, position), self.cell(constraint, position, count - 1)
                )
                self.cells.push(constraint, self.proof.disjunction(self.cell(constraint, position, count), rises))
                self.prove_monotone(position, count)
                self.ticks.add_and_poll(200)
        self.proof.keep(mark)
        if self.found.counters.data[constraint] == NO_COUNTER:
            self.prove_by_subsets()
        else:
            self.prove_by_tree(self.found.counters.data[constraint])
        return self.proof.forget(mark)

    def prove_monotone(self, position: int, count: int) -> int:
        if 1 < count <= position + 1:
            higher = self.cell(self.constraint, position + 1, count)
            self.proof.derive(neg(higher), self.cell(self.constraint, position + 1, count - 1), FALSE)
        return 0

    def prove_by_subsets(self) -> int:
        """With some later members true, prove for each prefix in turn that it cannot hold the rest of k + 1.

        The stack holds the positions of those members, and then the length of the prefix.
        """
        height = self.found.bounds.data[self.constraint] + 1
        self.stack.size = 0
        self.stack.push(self.found.members.size_of(self.constraint))
        self.stack.push(height - 1)
        while True:
            depth = self.stack.size - 2
            need = height - depth
            position = self.stack.data[depth + 1]
            if need > 1 and position < self.stack.data[depth]:
                self.stack.push(need - 2)
                continue
            if need == 1:
                self.deny_prefix(self.stack.data[depth], 1, depth)
            if not depth:
                return 0
            self.stack.size -= 1
            self.stack.data[depth] = self.stack.data[depth] + 1
            self.deny_prefix(self.stack.data[depth], need + 1, depth - 1)

    def deny_prefix(self, members: int, count: int, depth: int) -> int:
        self.proof.push(neg(self.cell(self.constraint, members, count)))
        for i in range(1, depth + 1):
            self.proof.push(neg(self.found.member(self.constraint, self.stack.data[i])))
        self.ticks.add_and_poll(20)
        return self.proof.end_clause()

    def prove_by_tree(self, root: int) -> int:
        """Prove for each node, children first, that its output r is true if the count rises by r over its inputs."""
        self.trees.list_nodes(root, self.stack)
        start = self.trees.size_of(root)
        while self.stack.size:
            node = self.stack.pop()
            start -= self.trees.is_leaf(node)  # This is now the position of the node's first input.
            self.prove_node(node, start)
        return 0

    def prove_node(self, node: int, start: int) -> int:
        height = self.found.bounds.data[self.constraint] + 1
        middle = start + self.trees.size_of(self.trees.children.data[2 * node])
        end = start + self.trees.size_of(node)
        for before in range(min(start, height - 1) + 1):
            at_most = self.cell(self.constraint, start, before + 1)
            for rise in range(1, min(self.trees.length_of(node) + 1, height - before) + 1):
                output = self.trees.output(node, rise)
                reached = self.cell(self.constraint, end, before + rise)
                if start < middle < end:
                    lowest = max(rise - self.trees.length_of(self.trees.children.data[2 * node + 1]) - 1, 0)
                    for split in range(lowest, min(rise, middle - start + 1)):
                        self.proof.push(self.cell(self.constraint, middle, before + split + 1))
                        self.proof.derive(neg(reached), at_most, output)
                        self.ticks.add_and_poll(20)
                self.proof.derive(neg(reached), at_most, output)
        return 0

    def is_true_with_rank(self, constraint: int, position: int, rank: int) -> int:
        """A literal that says that this member is the rank-th true one."""
        return self.proof.conjunction(
            self.cell(constraint, position + 1, rank), neg(self.cell(constraint, position, rank))
        )

    def is_false_with_rank(self, constraint: int, position: int, rank: int) -> int:
        """A literal that says that this member is the rank-th false one."""
        trues = position + 1 - rank
        if trues < 0 or trues > self.found.bounds.data[constraint]:
            return FALSE
        return self.proof.conjunction(
            self.cell(constraint, position, trues), neg(self.cell(constraint, position + 1, trues + 1))
        )
