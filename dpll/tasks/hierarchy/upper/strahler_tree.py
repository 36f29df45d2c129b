"""Builds a complete decision tree by plain DPLL. Its Strahler number bounds the level from above.

Invariant: for each open decision, `numbers` holds -1 while in its first branch, and then that branch's Strahler number.
"""

from __future__ import annotations

from dpll.search.tree.backdoor import Backdoor
from dpll.search.tree.branching import Branching
from dpll.tasks.hierarchy.resumable import ResumableTask
from dpll.tasks.hierarchy.tree import Tree, strahler_of_node
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class StrahlerTree(ResumableTask):
    """A run returns 1 when the tree is complete."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.ticks = self.tree.view.ticks
        self.propagator = self.tree.propagator
        self.branching = Branching(self.tree.view, Backdoor(self.tree.view))
        self.numbers = Ints()
        self.highest = 0  # No finished subtree has a higher Strahler number, so in the end it is the tree's.

    def work(self) -> int:
        if not self.tree.nodes.size:
            self.propagator.load(self.tree.view.clauses)
            self.branching.start(0)
        while self.visit():
            if self.ticks.total >= self.deadline:
                return 0
        return 1

    def visit(self) -> int:
        """Handle one node. Return 0 after the last leaf."""
        if self.tree.conflicts() or self.tree.reaches_base():
            return self.climb()
        literal = self.branching.choose(self.propagator.trail)
        if not literal:
            self.refuse()
        self.tree.add(literal)
        self.numbers.push(-1)
        self.propagator.decide(literal)
        return 1

    def refuse(self) -> int:
        raise ValueError("the base is not hereditary: it calls a residual without clauses outside its class")

    def climb(self) -> int:
        """Go up from a leaf, and enter the next second branch. Return 0 if there is none."""
        number = 0
        while self.numbers.size and self.numbers.data[self.numbers.size - 1] >= 0:
            number = strahler_of_node(self.numbers.pop(), number)
        self.highest = max(self.highest, number)
        if not self.numbers.size:
            return 0
        depth = self.numbers.size - 1
        self.numbers.data[depth] = number
        decision = self.propagator.decision_at(depth)
        self.propagator.backtrack(depth)
        self.branching.retreat(self.propagator.trail.size)
        self.propagator.decide(neg(decision))
        return 1

    def is_under_way(self) -> bool:
        """Say whether a large subtree near the root is finished, so that the end may be in reach."""
        return max(self.numbers.tolist()[:10], default=0) > 2
