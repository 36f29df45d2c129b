"""A complete decision tree by plain DPLL. Its Strahler number bounds the level from above.

Invariant: for each open decision, `orders` holds -1 in its first branch, and then that branch's Strahler number.
"""

from __future__ import annotations

from dpll.search.tree.backdoor import Backdoor
from dpll.search.tree.branching import Branching
from dpll.tasks.hierarchy.tree import Tree
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import NoGilTask


class StrahlerTree(NoGilTask):
    """`run` goes on until the ticks reach `deadline`, and gives 1 when the tree is complete.

    `order` is the highest Strahler number of a finished subtree, and so in the end that of the tree.
    """

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.ticks = self.tree.view.ticks
        self.propagator = self.tree.propagator
        self.branching = Branching(self.tree.view, Backdoor(self.tree.view))
        self.orders = Ints()
        self.order = 0
        self.deadline = 0

    def work(self) -> int:
        if not self.tree.nodes.size:
            self.propagator.load(self.tree.view.clauses)
            self.branching.start(0)
        while self.visit():
            if self.ticks.total >= self.deadline:
                return 0
        return 1

    def visit(self) -> int:
        """0 after the last leaf."""
        if self.tree.conflicts() or self.tree.reaches_base():
            return self.climb()
        literal = self.branching.choose(self.propagator.trail)
        if not literal:
            self.refuse()
        self.tree.add(literal)
        self.orders.push(-1)
        self.propagator.decide(literal)
        return 1

    def refuse(self) -> int:
        raise ValueError("the base is not hereditary: it calls a residual without clauses outside its class")

    def climb(self) -> int:
        order = 0
        while self.orders.size and self.orders.data[self.orders.size - 1] >= 0:
            first = self.orders.pop()
            order = order + 1 if first == order else max(first, order)
        self.order = max(self.order, order)
        if not self.orders.size:
            return 0
        depth = self.orders.size - 1
        self.orders.data[depth] = order
        decision = self.propagator.decision_at(depth)
        self.propagator.backtrack(depth)
        self.branching.retreat(self.propagator.trail.size)
        self.propagator.decide(neg(decision))
        return 1

    def is_under_way(self) -> bool:
        """Whether a large subtree near the root is finished, so that the end may be in reach."""
        return max(self.orders.tolist()[:10], default=0) > 2
