"""Replays the nogoods of a level certificate, which stores them under "lemmas", and works out their costs.

A nogood of cost h is a clause under whose negation the formula has at most the level h. A line of the derivation adds a
leaf, adds a nogood with its chain, or fixes the literal of a unit nogood. Under the negation of a leaf, propagation
must conflict or give a residual in the base class. Under the negation of any other nogood, each nogood of its chain
must be satisfied or unit, until there is a conflict or a false one.

Invariant: the formula under the fixed literals and the negation of nogood i has at most the level `costs[i]`.
"""

from __future__ import annotations

from dpll.checking.leaves import Leaves
from dpll.checking.replay import Replay
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.vectors import Vectors

# A nogood that is not unit is in one of these states.
IS_FALSE = 0
IS_SATISFIED = 1
IS_OPEN = -1


class NogoodCheck:
    def __init__(self, replay: Replay, leaves: Leaves) -> None:
        self.replay = replay
        self.leaves = leaves
        self.nogoods = Vectors()
        self.costs = Ints()
        self.root_costs = Ints()  # These are the costs of the nogoods that have fixed a literal at the root.
        self.branches = Ints()  # These are the costs along the current chain.
        self.is_refuted = False  # It says whether the fixed literals have led to a conflict or a false nogood.

    def state_of(self, nogood: int) -> int:
        """Return the only unassigned literal of a unit nogood, and otherwise its state."""
        state = IS_FALSE
        for i in range(self.nogoods.rows[nogood].size):
            literal = self.nogoods.rows[nogood].data[i]
            if self.replay.values.data[literal] > 0:
                return IS_SATISFIED
            if self.replay.values.data[literal] == 0:
                state = literal if state in (IS_FALSE, literal) else IS_OPEN
        return state

    def add(self, clause: list[int], chain: list[int] | None) -> bool:
        """Add a nogood and return whether it is justified. A leaf has no chain; a chain cites only earlier nogoods."""
        root = self.replay.trail.size
        nogood = self.costs.size
        self.nogoods.extend_to(nogood + 1)
        is_consistent = not self.is_refuted
        for literal in clause:
            self.nogoods.push(nogood, literal)
            is_consistent = is_consistent and self.replay.assume(neg(literal)) != 0
        self.branches.size = 0
        if is_consistent:
            is_consistent = not self.leaves.is_member() if chain is None else not self.closes(chain)
        self.replay.undo(root)
        self.costs.push(max(self.fold(self.branches, -1), 0))
        return not is_consistent

    def closes(self, chain: list[int]) -> bool:
        for nogood in chain:
            state = self.state_of(nogood)
            if state == IS_OPEN:
                return False
            if state != IS_SATISFIED and self.branch(self.branches, nogood, state):
                return True
        return False

    def fix(self, nogood: int) -> bool:
        state = IS_SATISFIED if self.is_refuted else self.state_of(nogood)
        if state not in (IS_OPEN, IS_SATISFIED):
            self.is_refuted = self.branch(self.root_costs, nogood, state)
        return state != IS_OPEN

    def branch(self, costs: Ints, nogood: int, state: int) -> bool:
        """Add the cost of a unit or false nogood. Return whether the path ends here; a conflict adds a leaf too."""
        costs.push(self.costs.data[nogood])
        if state == IS_FALSE:
            return True
        if self.replay.assume(state):
            return False
        costs.push(0)
        return True

    def fold(self, costs: Ints, rest: int) -> int:
        """Return the Strahler number of a path with these side branches. If `rest` is -1, the last cost is its end."""
        for i in range(costs.size - 1, -1, -1):
            rest = rest + 1 if rest == costs.data[i] else max(rest, costs.data[i])
        return rest

    def bound(self, rest: int) -> int:
        return self.fold(self.root_costs, -1 if self.is_refuted else rest)

    def last_cost(self) -> int:
        return self.costs.data[self.costs.size - 1]
