"""Checks a decision tree, given in preorder with 0 for a leaf, and works out its Strahler number.

A *decision list* is a run of nodes whose first branches are leaves. If the residual at one of them is in the base
without some clause, then so is that of each later branch that satisfies this clause, since every base is closed under
assignment. Such leaves need no test, so the tree over the literals of a long clause is checked in linear time.

Invariant: a branch that conflicts is a leaf, and any other leaf is in the base.
"""

from __future__ import annotations

from dpll.checking.leaves import Leaves
from dpll.checking.replay import Replay
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg
from oracles.runtime.ticks import NoGilTask

SHORTEST_LIST = 16  # A list is searched for such a clause at this length, and whenever it has doubled.


class TreeCheck(NoGilTask):
    """`run` returns 1 and sets `strahler_number`, or returns 0 with `place` at the node that is wrong or missing."""

    def __init__(self, replay: Replay, leaves: Leaves, nodes: Ints) -> None:
        self.replay = replay
        self.ticks = self.replay.ticks
        self.leaves = leaves
        self.nodes = nodes
        self.path = Ints()  # A node has its literal, the trail's size before it, and its first branch's number or -1.
        self.place = 0
        self.strahler_number = 0
        self.list_length = 0  # This is the length of the decision list that ends at the current node.
        self.satisfying = Marks()  # These are the literals of the clause without which the residual is in the base.
        self.has_clause = False

    def work(self) -> int:
        is_consistent = 1
        while self.place < self.nodes.size:
            node = self.nodes.data[self.place]
            if (node and not is_consistent) or (not node and is_consistent and not self.leaves.is_member()):
                return 0
            self.place += 1
            if node and self.can_skip(node):
                self.descend(node)
                self.place += 1
                node = 0
            literal = self.descend(node) if node else self.ascend()
            if not literal:
                return self.place == self.nodes.size
            is_consistent = self.replay.assume(literal)
        return 0

    def can_skip(self, literal: int) -> int:
        """Say whether the first branch of this node, which begins at `place`, is a leaf that needs no test."""
        has_leaf = self.place < self.nodes.size and not self.nodes.data[self.place]
        self.list_length = self.list_length + 1 if has_leaf else 0
        self.has_clause &= has_leaf
        if not self.has_clause and self.list_length >= SHORTEST_LIST and not self.list_length & (self.list_length - 1):
            self.try_clause_of(literal)
        return self.has_clause and self.satisfying.contains(literal)

    def try_clause_of(self, literal: int) -> int:
        """Take the longest clause with this literal, if the residual is in the base without it."""
        longest = -1
        for i in range(self.replay.occurring.rows[literal].size):
            clause = self.replay.occurring.rows[literal].data[i]
            if longest < 0 or self.replay.clauses.rows[clause].size > self.replay.clauses.rows[longest].size:
                longest = clause
        if longest >= 0 and self.leaves.is_member_without(longest):
            self.has_clause = True
            self.satisfying.clear(self.replay.values.size)
            for i in range(self.replay.clauses.rows[longest].size):
                self.satisfying.add(self.replay.clauses.rows[longest].data[i])
        return 0

    def descend(self, literal: int) -> int:
        self.path.push(literal)
        self.path.push(self.replay.trail.size)
        self.path.push(-1)
        return literal

    def ascend(self) -> int:
        """Go up from a leaf. Return the literal of the next branch, or 0 if the tree is complete."""
        self.strahler_number = 0
        while self.path.size:
            top = self.path.size - 3
            if self.path.data[top + 2] < 0:
                self.path.data[top + 2] = self.strahler_number
                self.replay.undo(self.path.data[top + 1])
                return neg(self.path.data[top])
            first = self.path.data[top + 2]
            self.strahler_number = max(self.strahler_number, first) + (self.strahler_number == first)
            self.path.size = top
            self.list_length = 0
            self.has_clause = False
        return 0
