"""Checks a decision tree, given in preorder with 0 for a leaf, and works out its Strahler number.

A *chain* is a run of nodes whose first branches are leaves. If the residual at one of them is in the base without some
clause, then so is the residual of each later branch that satisfies this clause, for every base is closed under
assignment. Such leaves need no test, so the tree over the literals of a long clause is checked in linear time.

Invariant: a branch that conflicts is a leaf, and any other leaf is in the base.
"""

from __future__ import annotations

from dpll.checking.leaves import Leaves
from dpll.checking.replay import Replay
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg
from oracles.runtime.ticks import NoGilTask

SHORTEST_CHAIN = 16  # the clause is looked for at this length, and whenever the length has doubled


class TreeCheck(NoGilTask):
    """`run` gives 1 and the `order`; or 0 and the `place` of the node that is wrong or missing."""

    def __init__(self, replay: Replay, leaves: Leaves, nodes: Ints) -> None:
        self.replay = replay
        self.ticks = self.replay.ticks
        self.leaves = leaves
        self.nodes = nodes
        self.path = Ints()  # triples: a literal, the size of the trail before it, and its first branch's order or -1
        self.place = 0
        self.order = 0
        self.chain = 0  # its length up to the current node
        self.excused = Marks()  # the literals of that clause
        self.has_excused = False

    def work(self) -> int:
        is_consistent = 1
        while self.place < self.nodes.size:
            node = self.nodes.data[self.place]
            if (node and not is_consistent) or (not node and is_consistent and not self.leaves.is_member()):
                return 0
            self.place += 1
            if node and self.is_excused(node):
                self.descend(node)
                self.place += 1
                node = 0
            literal = self.descend(node) if node else self.ascend()
            if not literal:
                return self.place == self.nodes.size
            is_consistent = self.replay.assume(literal)
        return 0

    def is_excused(self, literal: int) -> int:
        """Whether the first branch of this node, which begins at `place`, is a leaf that needs no test."""
        is_link = self.place < self.nodes.size and not self.nodes.data[self.place]
        self.chain = self.chain + 1 if is_link else 0
        self.has_excused &= is_link
        if not self.has_excused and self.chain >= SHORTEST_CHAIN and not self.chain & (self.chain - 1):
            self.try_clause_of(literal)
        return self.has_excused and self.excused.contains(literal)

    def try_clause_of(self, literal: int) -> int:
        """Take the longest clause with this literal, if the residual is in the base without it."""
        longest = -1
        for i in range(self.replay.occurring.rows[literal].size):
            clause = self.replay.occurring.rows[literal].data[i]
            if longest < 0 or self.replay.clauses.rows[clause].size > self.replay.clauses.rows[longest].size:
                longest = clause
        if longest >= 0 and self.leaves.is_member_without(longest):
            self.has_excused = True
            self.excused.clear(self.replay.values.size)
            for i in range(self.replay.clauses.rows[longest].size):
                self.excused.add(self.replay.clauses.rows[longest].data[i])
        return 0

    def descend(self, literal: int) -> int:
        self.path.push(literal)
        self.path.push(self.replay.trail.size)
        self.path.push(-1)
        return literal

    def ascend(self) -> int:
        """From a leaf: the literal of the next branch, or 0 if the tree is complete."""
        self.order = 0
        while self.path.size:
            top = self.path.size - 3
            if self.path.data[top + 2] < 0:
                self.path.data[top + 2] = self.order
                self.replay.undo(self.path.data[top + 1])
                return neg(self.path.data[top])
            self.order = max(self.order, self.path.data[top + 2]) + (self.order == self.path.data[top + 2])
            self.path.size = top
            self.chain = 0
            self.has_excused = False
        return 0
