"""The upper bounds from decision trees and backdoors, a turn at a time. scheduler.py says what a turn returns."""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from functools import partial

from dpll.tasks.components import ConnectedComponents
from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.membership import Evidence, Membership
from dpll.tasks.hierarchy.problem import Problem
from dpll.tasks.hierarchy.tree import Tree
from dpll.tasks.hierarchy.upper.clause_tree import ClauseTree
from dpll.tasks.hierarchy.upper.local_search import BackdoorLocalSearch
from dpll.tasks.hierarchy.upper.strahler_tree import StrahlerTree
from dpll.tasks.hierarchy.upper.witness_backdoor import WitnessBackdoor
from oracles.cnf.view import ResidualView, unassigned
from oracles.runtime.literals import var
from oracles.runtime.ticks import Callback

DEEPEST = 100  # The recogniser recurses once for each level, so it stops at this one.
# The look-ahead tree is judged by how many of its first branches are open at once.
HOPEFUL_DEPTH = 6
HOPELESS_DEPTH = 14
FIRST_TREE_TICKS = 120_000_000
BREADTHS = 300, 1000, 60, 150
PART_RATIO = 50  # The search of one part may take one tick for so many that all methods have had.
FIRST_ALLOWANCE = 1 << 14
LONG = 64  # On clauses of at most this many literals, the recogniser is fast enough.


class StopSearch(Exception):
    """The recogniser's callback raises this to end its work."""


def try_long_clauses(problem: Problem) -> None:
    """Look for level 1 by one long clause. This runs once before the turns begin, and only over a built-in base."""
    if problem.root.clauses.longest > LONG:
        tree = problem.new_tree()
        if ClauseTree(tree, problem.empty_decider()).run():
            problem.note_tree(tree, 1)
        problem.bounds.note_model(tree.model)


class ByTree:
    """Once a tree is complete, it builds one more for each further breadth, since the best one varies."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.breadths = list(BREADTHS)
        self.strahler = StrahlerTree(problem.new_tree(), self.breadths.pop(0))
        self.spent = 0
        self.has_finished_one = False

    def turn(self, deadline: int) -> int:
        problem, strahler, before = self.problem, self.strahler, self.problem.ticks.total
        is_complete = strahler.run_until(deadline)
        self.spent += problem.ticks.total - before
        problem.bounds.note_model(strahler.tree.model)
        if is_complete:
            self.has_finished_one = True
            problem.note_tree(strahler.tree, strahler.highest)
        if max(strahler.depth(), problem.bounds.lower.level) > HOPELESS_DEPTH:
            return 0  # Its leaves would be too many, and its rows would take much memory.
        if is_complete or strahler.highest >= problem.bounds.upper.level or not strahler.tree.is_whole():
            if not self.breadths or not self.has_finished_one:
                return 0
            self.strahler = StrahlerTree(problem.new_tree(), self.breadths.pop(0))
        # Nogoods find more bounds than a long search for a tree, so that waits until one of the two has had success.
        is_preferred = self.spent < FIRST_TREE_TICKS or self.has_finished_one or problem.closing_rules
        return 14 if is_preferred and self.strahler.depth() <= HOPEFUL_DEPTH else 1


class ByBackdoor:
    """A deletion backdoor of b variables gives the bound b, since branching on them all reaches the base.

    The level of a disjoint union is at most the sum of its parts' levels, so a part's tree can replace its share of b.
    """

    def __init__(self, problem: Problem, options: tuple[int, ...], seed: int) -> None:
        self.problem = problem
        self.local_search = BackdoorLocalSearch(problem.root, options, seed)
        self.starts = list(options)
        self.witness_backdoor = WitnessBackdoor(problem.decider(problem.root.fork()))
        self.components: ConnectedComponents | None = None
        self.waiting: deque[tuple[int, int]] = deque()  # Each entry is a part, and the ticks to allow it.
        self.trees: dict[int, tuple[int, list[int], list[int]]] = {}  # A part maps to its level, variables and tree.
        self.reported = (-1, -1)

    def turn(self, deadline: int) -> float:
        try:
            while self.starts:
                weight = self.starts.pop(0)
                self.local_search.offer(bytes([weight, 2 - weight]) * (self.problem.root.clauses.variables + 1))
            self.local_search.run_until(deadline)
        finally:
            self.report()
        return self.share() * (self.local_search.fewest > 1)

    def share(self) -> float:
        """A report shows a backdoor even when another bound is better, so the search never quite stops."""
        return 1.0 if self.problem.bounds.upper.by == "backdoor" else 0.3

    def witness_turn(self, deadline: int) -> float:
        is_finished = self.witness_backdoor.run_until(deadline)
        weights = self.witness_backdoor.weights.tobytes()
        if weights and (is_finished or (len(weights) - sum(weights)) // 2 <= self.local_search.fewest):
            self.local_search.offer(weights)
            self.report()
        return self.share() * (not is_finished)

    def parts_turn(self, deadline: int) -> bool:
        if self.components is None:
            self.components = ConnectedComponents(self.problem.root.clauses, self.problem.ticks)
            self.components.run()
            outside = [part for part, count in enumerate(self.components.deleted_in(self.local_search.best)) if count]
            self.waiting.extend((part, FIRST_ALLOWANCE) for part in outside if len(outside) > 1)
        deleted = self.components.deleted_in(self.local_search.best)
        while self.waiting and self.is_affordable(self.waiting[0][1]) and self.problem.ticks.total < deadline:
            part, allowance = self.waiting.popleft()
            if deleted[part] > 1 and not self.search_part(self.components, part, deleted[part], allowance):
                self.waiting.append((part, 4 * allowance))
        self.report()
        return bool(self.waiting)

    def is_affordable(self, allowance: int) -> bool:
        return PART_RATIO * (allowance - FIRST_ALLOWANCE) <= self.problem.ticks.total

    def search_part(self, components: ConnectedComponents, part: int, deleted: int, allowance: int) -> bool:
        """Look for a tree that beats a part's share of the backdoor. Return False if the allowance runs out first."""

        def give_up() -> int:
            raise StopSearch

        ticks = self.problem.ticks
        ticks.poll()
        clauses, variables = components.extract(part)
        view = ResidualView(clauses, unassigned(clauses.variables), ticks)
        recogniser = Recogniser(Tree(self.problem.decider(view)), Callback(give_up))
        recogniser.yield_at(ticks.total + allowance)
        with suppress(StopSearch):
            for level in range(min(deleted, DEEPEST)):
                if recogniser.run():
                    if recogniser.tree.is_whole():
                        self.trees[part] = level, variables, recogniser.tree.nodes.tolist()
                    break
            return True
        return False

    def report(self) -> None:
        if not len(self.local_search.best) or self.reported == (self.local_search.fewest, len(self.trees)):
            return
        self.reported = self.local_search.fewest, len(self.trees)
        weights = self.local_search.best.tobytes()
        deleted = self.components.deleted_in(self.local_search.best) if self.components and self.trees else []
        better = {part: found for part, found in self.trees.items() if found[0] < deleted[part]}
        level = self.local_search.fewest - sum(deleted[part] - found[0] for part, found in better.items())
        self.problem.bounds.note_backdoor(partial(self.problem.membership.variables_weighing, weights, (0, 0)))
        trees = [found[1:] for found in better.values()]
        evidence = partial(backdoor_evidence, self.problem.membership, weights, trees)
        self.problem.bounds.lower_to(Bound(level, "backdoor", evidence))


def backdoor_evidence(membership: Membership, weights: bytes, trees: list[tuple[list[int], list[int]]]) -> Evidence:
    parts = [
        {
            "variables": membership.variables(variables),
            "tree": [node and membership.to_external(2 * variables[var(node) - 1] + (node & 1)) for node in nodes],
        }
        for variables, nodes in trees
    ]
    apart = {variable for part in parts for variable in part["variables"]}
    deleted = [variable for variable in membership.variables_weighing(weights, (0, 0)) if variable not in apart]
    return {"deleted": deleted, **membership.weights_evidence(weights), "parts": parts}
