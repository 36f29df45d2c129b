"""Derives a branching order from a tree decomposition, outwards from its centre (Korhonen and Järvisalo 2021).

Once the variables of a bag are assigned, the subtrees around it share no variable. A subtree that is very large for its
width is cut at its centre recursively, so that the search stays shallow.
Invariant: a variable's depth is that of the first bag in which it was met.
"""

from __future__ import annotations

from dpll.tasks.decomposition import Decomposition
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.ticks import NoGilTask


class TreeDecompositionOrder(NoGilTask):
    def __init__(self, decomposition: Decomposition, is_thorough: bool = False) -> None:
        self.decomposition = decomposition
        self.ticks = self.decomposition.ticks
        self.depths = Ints()  # Depths are counted from 1.
        self.deepest = 1
        self.is_thorough = is_thorough  # If it is set, every subtree is cut at its centre, however small.
        self.met = Ints()  # It lists the nodes in the order in which they got their depths.
        self.is_done = Bytes()
        self.subtrees = Ints()  # Each waiting subtree is a pair: one of its nodes, and the depth of its centre.
        self.order = Ints()  # It lists the current subtree breadth first.
        self.parents = Ints()
        self.sizes = Ints()

    def work(self) -> int:
        nodes = self.decomposition.tree.count
        self.depths.zero(nodes)
        self.met.reserve(nodes)
        self.is_done.zero(nodes)
        self.parents.zero(nodes)
        self.sizes.zero(nodes)
        for node in range(1, nodes):
            if not self.is_done.data[node]:
                self.subtrees.push(node)
                self.subtrees.push(1)
            while self.subtrees.size:
                depth = self.subtrees.pop()
                self.dissect(self.centre_of(self.subtrees.pop()), depth)
        return 0

    def traverse(self, start: int) -> int:
        self.order.size = 0
        self.order.push(start)
        self.parents.data[start] = 0
        done = 0
        while done < self.order.size:
            node = self.order.data[done]
            done += 1
            self.sizes.data[node] = 1
            for i in range(self.decomposition.tree.rows[node].size):
                other = self.decomposition.tree.rows[node].data[i]
                if other != self.parents.data[node] and not self.is_done.data[other]:
                    self.parents.data[other] = node
                    self.order.push(other)
            self.ticks.add_and_poll(3)
        return 0

    def centre_of(self, start: int) -> int:
        sizes = self.sizes.data
        self.traverse(start)
        for i in range(self.order.size - 1, 0, -1):
            node = self.order.data[i]
            if 2 * sizes[node] > self.order.size:
                return node
            sizes[self.parents.data[node]] += sizes[node]
        return start

    def dissect(self, centre: int, depth: int) -> int:
        if self.is_thorough or self.order.size > 32 << min(self.decomposition.width, 24):
            self.meet(centre, depth)
            for i in range(self.decomposition.tree.rows[centre].size):
                if not self.is_done.data[self.decomposition.tree.rows[centre].data[i]]:
                    self.subtrees.push(self.decomposition.tree.rows[centre].data[i])
                    self.subtrees.push(depth + 1)
            return 0
        self.traverse(centre)
        self.sizes.data[0] = depth - 1  # From here on, `sizes` holds the depths of the bags.
        for i in range(self.order.size):
            node = self.order.data[i]
            self.sizes.data[node] = self.sizes.data[self.parents.data[node]] + 1
            self.meet(node, self.sizes.data[node])
        return 0

    def meet(self, node: int, depth: int) -> None:
        self.is_done.data[node] = 1
        self.deepest = max(self.deepest, depth)
        for i in range(-1, self.decomposition.neighbours.rows[node].size):
            member = self.decomposition.neighbours.rows[node].data[i] if i >= 0 else node
            if not self.depths.data[member]:
                self.depths.data[member] = depth
                self.met.data[self.met.size] = member
                self.met.size += 1
