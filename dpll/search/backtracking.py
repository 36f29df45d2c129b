"""DPLL as the papers have it: decide, propagate, ask the oracles, and backtrack chronologically.

The assumptions are the first decisions, one level each, and are never flipped.

Invariant: every assignment to the left of the current path is refuted, by the clauses and the assumptions in `core`.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.backdoor import Backdoor
from dpll.search.branching import Branching
from dpll.search.panel import Panel
from dpll.search.propagator import Propagator
from oracles.core import outcomes
from oracles.core.arrays import Bytes, Ints
from oracles.core.slices import Sliced
from oracles.core.view import View


class Backtracking(Sliced):
    """Searches below a root at which propagation found no conflict and the panel claimed nothing."""

    def __init__(
        self, view: View, panel: Panel, assumptions: Ints, classes: list[int], seed: int, conflict_limit: int
    ) -> None:
        self.meter = view.meter
        self.view = view
        self.panel = panel
        self.assumptions = assumptions
        self.classes = Ints()  # to branch towards: the allowance and exempt sign of each
        self.classes.extend(classes)
        self.seed = seed
        self.conflict_limit = conflict_limit
        self.propagator = Propagator(view.values, view.meter)
        self.backdoor = Backdoor(view)
        self.branching = Branching(view, self.backdoor)
        self.flipped = Ints()  # for each level above the assumptions: whether it is in its second branch
        self.pivot = 0  # of the last refutation by an oracle
        self.cone = Ints()
        self.seen = Bytes()
        self.core = Ints()
        self.blamed = Bytes()
        self.nodes = 0
        self.conflicts = 0

    def work(self) -> int:
        self.start()
        outcome = outcomes.OUTSIDE
        while outcome != outcomes.SATISFIABLE:
            if outcome == outcomes.UNSATISFIABLE:
                self.conflicts += 1
                if not self.flip():
                    return outcomes.UNSATISFIABLE
            else:
                literal = self.branching.choose(self.propagator.trail)
                if not literal:
                    break
                self.branch(literal, 0)
            if self.conflicts >= self.conflict_limit:
                return outcomes.UNKNOWN
            outcome = self.visit()
        return outcomes.SATISFIABLE

    def start(self) -> int:
        self.propagator.load(self.view.clauses)
        self.seen.zero(self.view.clauses.variables + 1)
        self.blamed.zero(self.view.clauses.variables + 1)
        for i in range(0, self.classes.size, 2):
            self.backdoor.consider(self.classes.data[i], self.classes.data[i + 1])
        self.branching.start(self.seed)
        return self.assume()

    def assume(self) -> int:
        for i in range(self.assumptions.size):
            self.propagator.decide(self.assumptions.data[i])
            self.propagator.propagate()
        return 0

    def visit(self) -> int:
        self.nodes += 1
        conflict = self.propagator.propagate()
        if conflict:
            self.analyse(conflict)
            return outcomes.UNSATISFIABLE
        outcome = self.panel.work()
        if outcome == outcomes.SATISFIABLE:
            self.view.adopt(self.panel.model)
        elif outcome == outcomes.UNSATISFIABLE:
            self.pivot = self.panel.pivot
            if self.assumptions.size and not self.fails_both_ways(self.pivot):
                for i in range(self.assumptions.size):  # the oracle gave no reason
                    self.blame(self.assumptions.data[i])
        elif self.fails_both_ways(self.pivot):
            # The last refutation did not need the decisions since undone; it would be found again at every leaf below.
            return outcomes.UNSATISFIABLE
        return outcome

    def branch(self, literal: int, flipped: int) -> int:
        self.flipped.push(flipped)
        return self.propagator.decide(literal)

    def flip(self) -> int:
        """Take the second branch of the deepest decision that has one left; 0 if none has."""
        while self.flipped.size:
            if not self.flipped.pop():
                level = self.assumptions.size + self.flipped.size
                decision = self.propagator.trail.data[self.propagator.control.data[level]]
                self.propagator.backtrack(level)
                self.branching.retreat(self.propagator.trail.size)
                self.branch(decision ^ 1, 1)
                return 1
        return 0

    def fails_both_ways(self, literal: int) -> int:
        return self.view.values.data[literal] == 0 and self.fails(literal) and self.fails(literal ^ 1)

    def fails(self, literal: int) -> int:
        self.propagator.decide(literal)
        conflict = self.propagator.propagate()
        if conflict:
            self.analyse(conflict)
        self.propagator.backtrack(self.propagator.control.size - 1)
        return conflict != 0

    def analyse(self, conflict: int) -> int:
        """Walk back from a conflict, to favour its variables and to find the assumptions behind it."""
        self.cone.size = 0
        self.reach_clause(conflict)
        self.trace()
        for i in range(self.cone.size):
            self.seen.data[self.cone.data[i] >> 1] = 0
        self.branching.decay()
        return self.meter.tick(3 * self.cone.size)

    def trace(self) -> int:
        done = 0
        while done < self.cone.size:
            false = self.cone.data[done]
            done += 1
            level = self.propagator.levels.data[false >> 1]
            reason = self.propagator.reasons.data[false >> 1]
            self.branching.bump(false >> 1)
            if level < self.propagator.control.size and not self.assumptions.size:
                continue  # only a core needs the levels below
            if reason > 0:
                self.reach_clause(reason)
            elif reason < 0:
                self.reach(-reason)
            elif 0 < level <= self.assumptions.size:
                self.blame(false ^ 1)
        return 0

    def reach_clause(self, clause: int) -> int:
        arena = self.propagator.arena.data
        for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
            self.reach(arena[at])
        return 0

    def reach(self, literal: int) -> int:
        if not self.seen.data[literal >> 1]:
            self.seen.data[literal >> 1] = 1
            self.cone.push(literal)
        return 0

    def blame(self, literal: int) -> int:
        if not self.blamed.data[literal >> 1]:
            self.blamed.data[literal >> 1] = 1
            self.core.push(literal)
        return 0

    def progress(self) -> str:
        explored = sum([0.5 ** (level + 1) for level in range(min(self.flipped.size, 50)) if self.flipped.data[level]])
        return f"searching: {self.nodes:,} nodes, {self.conflicts:,} conflicts, {explored:.2%} of the tree refuted"
