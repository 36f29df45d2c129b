"""Replays the lemmas of a level certificate, and works out their costs.

A step is a leaf, a chain, or the fixing of a literal. Under the negation of a leaf's clause, propagation must conflict
or give a residual in the base class. Under that of a chain's clause, each lemma of the chain must be satisfied or unit,
until there is a conflict or a false lemma.

Invariant: the formula under the fixed literals and the negation of lemma i has at most the level `costs[i]`.
"""

from __future__ import annotations

from dpll.checking.leaves import Leaves
from dpll.checking.replay import Replay
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.vectors import Vectors

# What a lemma is under the current values, where it is not unit.
IS_FALSE = 0
IS_SATISFIED = 1
IS_OPEN = -1


class LemmaCheck:
    def __init__(self, replay: Replay, leaves: Leaves) -> None:
        self.replay = replay
        self.leaves = leaves
        self.lemmas = Vectors()
        self.costs = Ints()
        self.root_costs = Ints()  # the costs of the lemmas that have fixed a literal at the root
        self.branches = Ints()
        self.is_refuted = False  # by the fixed literals

    def state_of(self, lemma: int) -> int:
        """One of the three, or its only unassigned literal."""
        state = IS_FALSE
        for i in range(self.lemmas.rows[lemma].size):
            literal = self.lemmas.rows[lemma].data[i]
            if self.replay.values.data[literal] > 0:
                return IS_SATISFIED
            if self.replay.values.data[literal] == 0:
                state = literal if state in (IS_FALSE, literal) else IS_OPEN
        return state

    def add(self, clause: list[int], chain: list[int] | None) -> bool:
        """The chain may name only earlier lemmas."""
        root = self.replay.trail.size
        lemma = self.costs.size
        self.lemmas.extend_to(lemma + 1)
        is_consistent = not self.is_refuted
        for literal in clause:
            self.lemmas.push(lemma, literal)
            is_consistent = is_consistent and self.replay.assume(neg(literal)) != 0
        self.branches.size = 0
        if is_consistent:
            is_consistent = not self.leaves.is_member() if chain is None else not self.closes(chain)
        self.replay.undo(root)
        self.costs.push(max(self.fold(self.branches, -1), 0))
        return not is_consistent

    def closes(self, chain: list[int]) -> bool:
        for lemma in chain:
            state = self.state_of(lemma)
            if state == IS_OPEN:
                return False
            if state != IS_SATISFIED and self.branch(self.branches, lemma, state):
                return True
        return False

    def fix(self, lemma: int) -> bool:
        state = IS_SATISFIED if self.is_refuted else self.state_of(lemma)
        if state not in (IS_OPEN, IS_SATISFIED):
            self.is_refuted = self.branch(self.root_costs, lemma, state)
        return state != IS_OPEN

    def branch(self, costs: Ints, lemma: int, state: int) -> bool:
        """Note the side branch of a unit or false lemma. Returns whether the path ends, and then notes its end too."""
        costs.push(self.costs.data[lemma])
        if state == IS_FALSE:
            return True
        if self.replay.assume(state):
            return False
        costs.push(0)
        return True

    def fold(self, costs: Ints, rest: int) -> int:
        """The Strahler number of a path with these side branches. With -1 for `rest`, the last cost is its end."""
        for i in range(costs.size - 1, -1, -1):
            rest = rest + 1 if rest == costs.data[i] else max(rest, costs.data[i])
        return rest

    def bound(self, rest: int) -> int:
        return self.fold(self.root_costs, -1 if self.is_refuted else rest)

    def last_cost(self) -> int:
        return self.costs.data[self.costs.size - 1]
