"""Shares the ticks between the exact recogniser, which tries level after level, and the methods that give bounds.

Each method asks for a share after its turn. A method that has just narrowed the bounds gets several times that, and the
bonus fades. Turns are measured in ticks, so the work is the same on any machine until the time limit cuts it off.
"""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.lower import pigeonhole
from dpll.tasks.hierarchy.lower.methods import ByParts
from dpll.tasks.hierarchy.upper.lemma_methods import ByCostlyLemmas, ByGroups, ByLemmas
from dpll.tasks.hierarchy.upper.methods import DEEPEST, ByBackdoor, ByTree, StopSearch, try_long_clauses
from oracles.protocol.compiled_oracle import allowed_weights
from oracles.runtime.ticks import Callback

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.tasks.hierarchy.problem import Problem

FIRST_TURN = 4000  # ticks
LONGEST_TURN = 1_000_000
RECOGNISER_SHARE = 14
LAGGING_SHARE = 2  # the recogniser's share once another lower bound is well ahead of it
SMALL_SHARE = 7  # while its next level looks far out of reach
OUT_OF_REACH = 10  # times all ticks so far
BONUS = 2.0
FADING = 0.9


class Method:
    """Its turn ends soon after the ticks reach a deadline, and returns the share that it wants; 0 if it is done."""

    def __init__(self, turn: Callable[[int], float]) -> None:
        self.turn = turn
        self.share = 1.0
        self.bonus = 0.0
        self.credit = 0.0  # in ticks


class BoundScheduler:
    def __init__(self, problem: Problem, max_level: int, seed: int) -> None:
        self.problem = problem
        self.bounds = problem.bounds
        self.max_level = max_level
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
        turns += (ByLemmas(problem, rule, seed).turn for rule in ("activity", "positive", "separators"))
        turns.append(ByCostlyLemmas(problem, "activity", seed).turn)
        self.methods = list(map(Method, turns))
        self.other_ticks = problem.ticks.total  # all ticks that the recogniser did not spend
        self.spent = 0  # the recogniser's ticks up to the end of its last level
        self.expected = 0
        self.recogniser = Recogniser(problem.new_tree(), Callback(self.yield_turn))

    def run(self) -> None:
        try:
            with suppress(StopSearch):
                if self.problem.base.built_in and self.problem.base.name in pigeonhole.BASES:
                    pigeonhole.try_pigeonhole(self.problem)
                if self.problem.base.built_in:
                    try_long_clauses(self.problem)
                self.yield_turn()
                while self.recogniser.level < DEEPEST:
                    if self.recogniser.run():
                        self.problem.note_tree(self.recogniser.tree, self.recogniser.level)
                        return
                    self.note_level()
                    self.stop_if_settled()
            if self.parts and self.bounds.lower.level == self.bounds.upper.level:
                self.parts.try_to_answer()  # the bounds met without a tree
        finally:
            self.bounds.note_model(self.recogniser.tree.model)
            self.bounds.note_model(self.by_tree.tree.model)
            # Each refers back to its owner, and their arrays should not wait for the collector.
            del self.recogniser, self.by_groups.turns

    def note_level(self) -> None:
        """Each level costs about as many times the last one as that did the one before."""
        self.bounds.raise_to(Bound(self.recogniser.level + 1, "search"))
        spent = self.problem.ticks.total - self.other_ticks
        self.expected = spent * spent // max(self.spent, self.length, 1)
        self.spent = spent

    def stop_if_settled(self) -> None:
        if self.bounds.lower.level >= min(self.bounds.upper.level, self.max_level + 1):
            raise StopSearch

    def yield_turn(self) -> int:
        """Round-robin by ticks; a method over its budget is skipped."""
        ticks = self.problem.ticks
        for method in self.methods:
            method.credit += method.share * (1 + method.bonus) * self.length
            if method.credit > 0:
                before, gap = ticks.total, self.bounds.upper.level - self.bounds.lower.level
                method.share = method.turn(before + int(method.credit) + 1)
                method.credit = min(method.credit - (ticks.total - before), 0)
                self.other_ticks += ticks.total - before
                has_gained = self.bounds.upper.level - self.bounds.lower.level < gap
                method.bonus = BONUS if has_gained else FADING * method.bonus
                self.stop_if_settled()
        self.methods = [method for method in self.methods if method.share]
        is_lagging = self.bounds.lower.level > self.recogniser.level + 3
        share = SMALL_SHARE if self.expected > OUT_OF_REACH * ticks.total else RECOGNISER_SHARE
        self.recogniser.due = ticks.total + (LAGGING_SHARE if is_lagging else share) * self.length
        self.length = max(self.length, min(self.length * 5 // 4, LONGEST_TURN))
        return 0
