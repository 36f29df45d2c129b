"""Finds at-most-k constraints that are encoded by unary counters, such as totalizers and sequential counters.

It rebuilds each counter from the leaves up, by merging the smallest node with the partner that gives the most outputs.
A root with k outputs and more than k inputs allows at most k true inputs.
Invariant: each inner node has passed a `MergeTrial`, so a poor choice of partner can only miss a constraint.
"""

from __future__ import annotations

from oracles.constraints.matching.binaries import BinaryGraph
from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.first_merges import FirstMerges
from oracles.constraints.matching.merges import MergeTrial
from oracles.constraints.matching.trees import NO_NODE, CounterTrees
from oracles.protocol.proof import TRUE
from oracles.runtime.arrays import Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import neg

MOST_PARTNERS = 16  # No more leaves than this are tried for one merge.


class Counters:
    def __init__(self, graph: BinaryGraph, trees: CounterTrees, found: Cardinalities) -> None:
        self.trees = trees
        self.found = found
        self.first = FirstMerges(graph)
        self.trial = MergeTrial(self.found.restriction, trees)
        self.clauses = self.trial.clauses
        self.occurrences = self.trial.occurrences
        self.ticks = self.trial.ticks
        self.waiting = Heap()  # It holds nodes plus 1, the smallest on top, so that siblings meet.
        self.blocked = Ints()  # The real partners of these nodes may not be built yet.
        self.partners = Ints()
        self.has_unbuilt = False  # Whether one of the current node's partners seems not to be built yet.
        self.deadline = self.latest = 0
        self.nodes = Ints()
        self.inputs = Ints()

    def find(self, deadline: int, latest: int) -> int:
        """Returns 0 if the deadline came first. Work that finds a counter extends it, but not past `latest`."""
        while self.waiting.size:
            self.waiting.pop()
        self.blocked.size = 0
        if not self.first.find(deadline):
            return 0
        self.deadline = deadline + self.first.reward
        self.latest = latest
        self.trees.clear(self.first.is_paired.size)
        for i in range(0, self.first.pairs.size, 2):
            one = self.first.pairs.data[i]
            other = self.first.pairs.data[i + 1]
            if not self.first.is_inner.data[one] and not self.first.is_inner.data[other]:
                self.merge_inputs(one, other)
        while self.waiting.size + self.blocked.size and self.ticks.total < self.deadline:
            self.extend_next()
        for node in range(self.trees.sizes.size):
            if not self.trees.is_merged.data[node] and 1 < self.trees.length_of(node) < self.trees.size_of(node):
                self.add_constraint(node)
        return self.waiting.size + self.blocked.size == 0

    def merge_inputs(self, one: int, other: int) -> int:
        before, leaf = self.ticks.total, self.trees.new_leaf(one)
        if self.merge(leaf, self.trees.new_leaf(other)):
            self.deadline += min(self.ticks.total - before, 2000)
        else:
            self.trees.drop_leaves(leaf, NO_NODE)
        return 0

    def extend_next(self) -> int:
        """Work on a node that looks like part of a counter extends the deadline, up to what a real one would need."""
        before = self.ticks.total
        if self.waiting.size:
            node = self.waiting.top() - 1
            self.waiting.pop()
            self.extend(node, False)
        else:
            node = self.blocked.pop()
            self.extend(node, True)
        length = self.trees.length_of(node)
        if length > 1 and self.trees.output(node, length - 1) != TRUE:
            needed = 300 * length * (length * length + self.trees.size_of(node))
            self.deadline += min(3 * (self.ticks.total - before), needed)
        self.deadline = min(self.deadline, self.latest)
        return 0

    def merge(self, one: int, other: int) -> int:
        """Give two nodes a parent, and return 1, if the clauses count their sum."""
        if not self.trial.rate(one, other):
            return 0
        self.trial.collect_guards(one, other)
        node = self.trees.new_parent(one, other, self.trial.outputs, self.trial.guards)
        self.waiting.grow(node + 1)
        self.waiting.rescore(node + 1, -self.trees.size_of(node))
        self.waiting.insert(node + 1)
        return 1

    def extend(self, node: int, is_forced: bool) -> int:
        """Merge a node with its best partner. Unless `is_forced`, block it while a better one may yet be built."""
        first_leaf = self.trees.sizes.size
        if self.trees.is_merged.data[node] or not self.list_partners(node, is_forced):
            return 0
        best = NO_NODE
        highest = self.trial.rate(node, NO_NODE)
        highest = highest if highest > 2 else min(highest, 1)  # A single output may just negate a last input.
        for i in range(self.partners.size):
            partner = self.partners.data[i]
            rating = self.trial.rate(node, partner)
            if rating > highest or (
                rating == highest and rating and self.trees.size_of(partner) > self.trees.size_of(best)
            ):
                best = partner
                highest = rating
        if not is_forced and (
            (self.has_unbuilt and best == NO_NODE) or self.trial.rate(node, best) <= self.trial.outputs.size
        ):
            self.trees.drop_leaves(first_leaf, NO_NODE)
            return self.blocked.push(node)
        return self.merge(node, self.trees.drop_leaves(first_leaf, best))

    def list_partners(self, node: int, is_forced: bool) -> int:
        """List the nodes that share a clause with this one's lowest or highest output. Returns 0 if it has none."""
        self.has_unbuilt = False
        lowest = 1
        while self.trees.output(node, lowest) == TRUE:
            lowest += 1
        self.partners.size = 0
        if lowest > self.trees.length_of(node):
            return 0
        if 1 < lowest == self.trees.length_of(node):  # The counter ends here, and its last input implies this negation.
            self.partners.push(self.trees.new_leaf(neg(self.trees.output(node, lowest))))
            return 1
        for side in range(2):
            false = neg(self.trees.output(node, self.trees.length_of(node) if side else lowest))
            for at in range(self.occurrences.starts.data[false], self.occurrences.starts.data[false + 1]):
                clause = self.occurrences.clauses.data[at]
                for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    literal = neg(self.clauses.literals.data[place])
                    if self.clauses.size_of(clause) <= 3 and literal != neg(false):
                        self.add_partner(node, literal, self.clauses.size_of(clause) == 3, is_forced)
                self.ticks.add_and_poll(3)
        return 1

    def add_partner(self, node: int, literal: int, is_in_sum: bool, is_forced: bool) -> int:
        """List the node that has this literal as an output, or a new leaf. `is_in_sum` means a ternary clause."""
        partner = self.trees.owners.data[literal] - 1
        if partner == NO_NODE and self.first.is_inner.data[literal]:
            self.has_unbuilt |= is_in_sum
            if not is_forced:
                return 0
        if partner == NO_NODE:
            is_doubtful = is_in_sum and self.first.is_inner.data[neg(literal)] != 0
            if self.partners.size < MOST_PARTNERS and (is_forced or not is_doubtful):
                self.partners.push(self.trees.new_leaf(literal))
            return 1
        for i in range(self.partners.size):
            if self.partners.data[i] == partner:
                return 1
        if partner != node and not self.trees.is_merged.data[partner]:
            self.partners.push(partner)
        return 1

    def add_constraint(self, root: int) -> int:
        """Record the at-most-k constraint of a tree. Its members are the inputs from left to right."""
        self.trees.list_nodes(root, self.nodes)
        self.inputs.size = 0
        for i in range(self.nodes.size):
            node = self.nodes.data[i]
            for at in range(self.trees.guards.rows[node].size):
                self.found.pending_guards.push(self.trees.guards.rows[node].data[at])
            if self.trees.is_leaf(node):
                self.inputs.push(self.trees.output(node, 1))
            else:
                for count in range(1, self.trees.length_of(node) + 1):
                    self.found.note_role(self.trees.output(node, count), self.trees.size_of(root))
        for i in range(self.inputs.size):
            self.found.note_role(self.inputs.data[i], -self.inputs.size - 1)
        self.ticks.add_and_poll(self.inputs.size)
        return self.found.add(self.inputs, self.trees.length_of(root), root)
