"""Builds a complete decision tree by look-ahead. Its Strahler number bounds the level from above.

At each node it tries the most promising literals. One that leads to a leaf gets a node of its own, which adds nothing
to the Strahler number of a larger tree. Of the others it branches on the one that does most to the long clauses. That
makes its first branch small, and the second need not be: a node costs a level only if both have the same number.
Invariant: for each open decision, `numbers` holds -1 while in its first branch, and then that branch's Strahler number.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.exact.literal_order import LiteralOrder
from dpll.tasks.hierarchy.resumable import ResumableTask
from dpll.tasks.hierarchy.tree import Tree, strahler_of_node
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg


class StrahlerTree(ResumableTask):
    """A run returns 1 when the tree is complete."""

    def __init__(self, tree: Tree, breadth: int) -> None:
        """At most `breadth` literals are tried at a node."""
        self.tree = tree
        self.breadth = breadth
        self.ticks = self.tree.view.ticks
        self.propagator = self.tree.propagator
        self.values = self.tree.view.values
        self.order = LiteralOrder(self.tree.view)
        self.numbers = Ints()
        self.rows = Ints()  # For each open decision: the row of `order` that holds the residual above it.
        self.row = 0
        self.highest = 0  # No finished subtree has a higher Strahler number, so in the end it is the tree's.
        self.is_implied = Marks()  # A literal that a vain try has implied can do no more than that one.
        self.best = 0  # Of the tries since the residual last changed, this literal has had the greatest effect.
        self.best_effect = 0

    def work(self) -> int:
        if not self.tree.nodes.size:
            self.propagator.load(self.tree.view.clauses)
        while self.visit():
            if self.ticks.total >= self.deadline:
                return 0
        return 1

    def visit(self) -> int:
        """Go down to the next true branching or leaf. Return 0 after the last leaf."""
        if self.tree.conflicts() or self.tree.reaches_base():
            return self.climb()
        self.order_literals()
        self.begin_round()
        count = min(self.order.literals.rows[self.row].size, self.breadth)
        idle = at = 0
        while idle < count:
            literal = self.order.literals.rows[self.row].data[at]
            idle += 1
            at = at + 1 if at + 1 < count else 0
            if not self.values.data[literal] and not self.is_implied.contains(literal) and self.leads_to_leaf(literal):
                self.open_node(neg(literal), 0)
                if self.tree.conflicts() or self.tree.reaches_base():
                    return self.climb()
                self.begin_round()
                idle = 0
        if self.best:  # Otherwise all these literals have been assigned meanwhile.
            self.tree.add(self.best)
            self.open_node(self.best, -1)
        return 1

    def begin_round(self) -> int:
        self.best = self.best_effect = 0
        return self.is_implied.clear(self.values.size)

    def open_node(self, literal: int, number: int) -> int:
        self.numbers.push(number)
        self.rows.push(self.row)
        return self.propagator.decide(literal)

    def order_literals(self) -> int:
        self.rows.size = self.numbers.size
        if self.rows.size:
            self.row = self.rows.data[self.rows.size - 1] + 1
            self.order.descend(self.row)
        else:
            self.order.start(1)
        return 0 if self.order.literals.rows[self.row].size else self.refuse()

    def leads_to_leaf(self, literal: int) -> int:
        """If it does, the tree keeps its node and that leaf."""
        nodes = self.tree.nodes.size
        start = self.propagator.trail.size
        self.tree.add(literal)
        self.propagator.decide(literal)
        is_leaf = self.tree.conflicts() != 0 or self.tree.reaches_base() != 0
        if not is_leaf:
            self.tree.nodes.size = nodes
            self.note_effect(start)
        self.propagator.backtrack(self.numbers.size)
        return is_leaf

    def note_effect(self, start: int) -> None:
        weights = self.order.long_weights.data
        effect = 0
        for i in range(start, self.propagator.trail.size):
            literal = self.propagator.trail.data[i]
            self.is_implied.add(literal)
            effect += 1 + weights[literal] + weights[neg(literal)]
        if effect > self.best_effect:
            self.best = self.propagator.trail.data[start]
            self.best_effect = effect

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
        self.propagator.decide(neg(decision))
        return 1

    def depth(self) -> int:
        """How many first branches are open. The tree's number will be about so much above that of the current node."""
        return self.numbers.tolist().count(-1)
