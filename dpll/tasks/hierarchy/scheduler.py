"""Shares the ticks between the exact recogniser, which tries level after level, and the methods that give bounds.

A method is a function that works until the ticks reach a deadline. It returns the number of shares that it wants in the
next round, or 0 if it cannot help any more. A method that has just narrowed the bounds gets a bonus, which fades. Turns
are measured in ticks, so the work is the same on any machine until the time limit cuts it off.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from dpll.search.symmetry.orbits import Orbits
from dpll.tasks.hierarchy.bounds import Bound, Bounds
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.lower import pigeonhole
from dpll.tasks.hierarchy.lower.methods import ByParts
from dpll.tasks.hierarchy.problem import Problem
from dpll.tasks.hierarchy.upper.methods import DEEPEST, ByBackdoor, ByTree, StopSearch, try_long_clauses
from dpll.tasks.hierarchy.upper.nogood_methods import ByCostlyNogoods, ByGroups, ByNogoods
from dpll.tasks.structure.root_answer import root_answer
from oracles.protocol.compiled_oracle import allowed_weights
from oracles.runtime.ticks import Callback, Ticks

FIRST_TURN = 4000  # A share is worth this many ticks at first, and more in each round.
LONGEST_TURN = 1_000_000
RECOGNISER_SHARE = 14
LAGGING_SHARE = 1  # The recogniser gets this once another lower bound is well ahead of it,
MOST_VARIABLES = 5000  # and above level 1 if there are more variables than this.
SMALL_SHARE = 7  # It gets this while its next level looks out of reach.
OUT_OF_REACH = 10  # A level is out of reach if it is expected to take this many times all ticks so far.
BONUS = 2.0
FADING = 0.9
# The search for symmetries gets so many ticks, and so many more for each literal.
LEAST_SYMMETRY_TICKS = 100_000
SYMMETRY_TICKS = 200
SYMMETRY_DELAY = 2  # The recogniser first spends so many times that.
SIGNED_BASES = ("horn", "dual-horn")  # A symmetry that negates a variable does not keep these.


class Method:
    """A method's turn, with the account of the ticks that it may spend."""

    def __init__(self, turn: Callable[[int], float]) -> None:
        self.turn = turn
        self.share = 1.0
        self.bonus = 0.0
        self.credit = 0.0  # It is counted in ticks, and is negative after a turn that overran.

    def take_turn(self, ticks: Ticks, bounds: Bounds, length: int) -> None:
        """Earn the credit for one round, in which a share is worth `length` ticks, and work if any is left."""
        self.credit += self.share * (1 + self.bonus) * length
        if self.credit > 0:
            before, gap = ticks.total, bounds.upper.level - bounds.lower.level
            self.share = self.turn(before + int(self.credit) + 1)
            self.credit = min(self.credit - (ticks.total - before), 0)
            self.bonus = BONUS if bounds.upper.level - bounds.lower.level < gap else FADING * self.bonus


class BoundScheduler:
    def __init__(self, problem: Problem, max_level: int, seed: int) -> None:
        self.problem = problem
        self.bounds = problem.bounds
        self.max_level = max_level
        self.has_many_variables = problem.root.clauses.variables > MOST_VARIABLES
        self.length = FIRST_TURN + min(len(problem.root.clauses.literals), LONGEST_TURN)
        turns: list[Callable[[int], float]] = []
        # These methods need a class that keeps its members when clauses are dropped, as all with weights do.
        weights = allowed_weights(problem.base.built_in) if problem.base.built_in else ()
        self.parts = ByParts(problem, seed) if weights else None
        if self.parts:
            backdoor = ByBackdoor(problem, weights, seed % (1 << 31))
            turns += backdoor.turn, backdoor.witness_turn, backdoor.parts_turn, self.parts.turn
        self.by_tree = ByTree(problem)
        self.by_groups = ByGroups(problem, seed)
        turns += self.by_tree.turn, self.by_groups.turn
        turns += (ByNogoods(problem, rule, seed).turn for rule in ("activity", "positive", "separators"))
        turns.append(ByCostlyNogoods(problem, "activity", seed).turn)
        if problem.base.built_in:
            turns.append(self.symmetry_turn)
        self.methods = list(map(Method, turns))
        self.other_ticks = problem.ticks.total  # These are all ticks that the recogniser did not spend.
        self.spent = 0  # The recogniser had spent this many ticks at the end of its last level.
        self.expected = 0  # This is the estimate of `spent` after its next level.
        self.recogniser = Recogniser(problem.new_tree(), Callback(self.yield_turn))

    def run(self) -> None:
        try:
            with suppress(StopSearch):
                if self.problem.base.built_in and self.problem.base.name in pigeonhole.BASES:
                    pigeonhole.try_pigeonhole(self.problem)
                if self.problem.base.built_in:
                    try_long_clauses(self.problem)
                self.problem.note_answer(root_answer(self.problem.formula, self.problem.ticks))
                self.yield_turn()
                while self.recogniser.level < DEEPEST:
                    if self.recogniser.run():
                        self.problem.note_tree(self.recogniser.tree, self.recogniser.level)
                        return
                    self.note_level()
                    self.stop_if_settled()
            if self.parts and self.bounds.lower.level == self.bounds.upper.level:
                self.parts.try_to_answer()  # The bounds met without a tree, which would have given the answer.
        finally:
            self.bounds.note_model(self.recogniser.tree.model)
            self.bounds.note_model(self.by_tree.strahler.tree.model)
            # Break the reference cycles, so that large arrays do not wait for the garbage collector.
            del self.recogniser, self.methods
            self.by_groups.turns.close()

    def symmetry_turn(self, deadline: int) -> int:
        """Give the recogniser the formula's symmetries, once it has spent more than finding them costs."""
        problem = self.problem
        budget = LEAST_SYMMETRY_TICKS + SYMMETRY_TICKS * len(problem.root.clauses.literals)
        if problem.ticks.total - self.other_ticks < SYMMETRY_DELAY * budget:
            return 1
        orbits = Orbits(problem.root, problem.base.name in SIGNED_BASES, budget)
        orbits.run()
        if orbits.generators.pairs.count:
            self.recogniser.use_symmetries(orbits.generators)
        return 0

    def note_level(self) -> None:
        """Record that the recogniser has exhausted a level, and assume that its costs keep growing geometrically."""
        self.bounds.raise_to(Bound(self.recogniser.level + 1, "search"))
        spent = self.problem.ticks.total - self.other_ticks
        self.expected = spent * spent // max(self.spent, self.length, 1)
        self.spent = spent

    def stop_if_settled(self) -> None:
        if self.bounds.lower.level >= min(self.bounds.upper.level, self.max_level + 1):
            raise StopSearch

    def yield_turn(self) -> int:
        """Give each method its turn. The recogniser calls this from inside its recursion."""
        ticks = self.problem.ticks
        before = ticks.total
        for method in self.methods:
            method.take_turn(ticks, self.bounds, self.length)
            self.stop_if_settled()
        self.other_ticks += ticks.total - before
        self.methods = [method for method in self.methods if method.share]
        is_lagging = self.bounds.lower.level > self.recogniser.level + 3
        is_lagging |= self.recogniser.level > 1 and self.has_many_variables
        share = SMALL_SHARE if self.expected > OUT_OF_REACH * ticks.total else RECOGNISER_SHARE
        self.recogniser.yield_at(ticks.total + (LAGGING_SHARE if is_lagging else share) * self.length)
        self.length = max(self.length, min(self.length * 5 // 4, LONGEST_TURN))
        return 0
