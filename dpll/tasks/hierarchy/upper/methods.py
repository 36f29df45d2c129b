"""The methods that give an upper bound.

Each has a turn that ends soon after the ticks reach its deadline. It returns how many shares of the work the method
should get next, or 0 if it cannot help any more.
"""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.tree import Tree
from dpll.tasks.hierarchy.upper.clause_tree import ClauseTree
from dpll.tasks.hierarchy.upper.components import ConnectedComponents
from dpll.tasks.hierarchy.upper.local_search import BackdoorLocalSearch
from dpll.tasks.hierarchy.upper.strahler_tree import StrahlerTree
from dpll.tasks.hierarchy.upper.witness_backdoor import WitnessBackdoor
from oracles.cnf.clauses import Clauses
from oracles.cnf.view import ResidualView, unassigned
from oracles.runtime.literals import var
from oracles.runtime.ticks import Callback

if TYPE_CHECKING:
    from dpll.tasks.hierarchy.membership import Evidence, Membership
    from dpll.tasks.hierarchy.problem import Problem

DEEPEST = 100  # the recogniser recurses once for each level
LONG = 64  # literals; on shorter clauses the recogniser is fast enough


class StopSearch(Exception):
    """Raised from the recogniser's callback, to end its work."""


def try_long_clauses(problem: Problem) -> None:
    """For a built-in base. It runs once, before the methods that take turns."""
    if problem.root.clauses.longest > LONG:
        tree = problem.new_tree()
        if ClauseTree(tree, problem.decider(ResidualView(Clauses(0), unassigned(0), problem.ticks))).run():
            problem.note_tree(tree, 1)
        problem.bounds.note_model(tree.model)


class ByTree:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.tree = problem.new_tree()
        self.strahler = StrahlerTree(self.tree)

    def turn(self, deadline: int) -> int:
        self.strahler.deadline = deadline
        if self.strahler.run():
            self.problem.note_tree(self.tree, self.strahler.order)
            return 0
        if self.strahler.order >= self.problem.bounds.upper.level or not self.tree.is_whole():
            return 0
        return 6 if self.strahler.is_under_way() else 2


class ByBackdoor:
    """The level of a disjoint union is at most the sum of its parts' levels, so a component's tree can replace its
    share of the backdoor.
    """

    def __init__(self, problem: Problem, options: tuple[int, ...], seed: int) -> None:
        self.problem = problem
        self.local_search = BackdoorLocalSearch(problem.root, options, seed)
        self.starts = list(options)
        self.witness_backdoor = WitnessBackdoor(problem.decider(problem.root.fork()))
        self.components: ConnectedComponents | None = None
        self.waiting: deque[tuple[int, int]] = deque()  # parts, and the ticks to allow each
        self.trees: dict[int, tuple[int, list[int], list[int]]] = {}  # by part: its level, variables and tree
        self.reported = (-1, -1)

    def turn(self, deadline: int) -> float:
        try:
            while self.starts:
                weight = self.starts.pop(0)
                self.offer(bytes([weight, 2 - weight]) * (self.problem.root.clauses.variables + 1))
            self.local_search.deadline = deadline
            self.local_search.run()
        finally:
            self.report()
        return self.share() * (self.local_search.fewest > 1)

    def share(self) -> float:
        """A report shows a backdoor even when another bound is better, so the search never quite stops."""
        return 1.0 if self.problem.bounds.upper.by == "backdoor" else 0.3

    def offer(self, weights: bytes) -> None:
        self.local_search.offered.load(weights)
        self.local_search.deadline = 0
        self.local_search.run()

    def witness_turn(self, deadline: int) -> float:
        self.witness_backdoor.deadline = deadline
        is_finished = self.witness_backdoor.run()
        weights = self.witness_backdoor.weights.tobytes()
        if weights and (is_finished or (len(weights) - sum(weights)) // 2 <= self.local_search.fewest):
            self.offer(weights)
            self.report()
        return self.share() * (not is_finished)

    def parts_turn(self, deadline: int) -> bool:
        if self.components is None:
            self.components = ConnectedComponents(self.problem.root.clauses, self.problem.ticks)
            self.components.run()
            outside = [part for part, count in enumerate(self.components.deleted_in(self.local_search.best)) if count]
            self.waiting.extend((part, 1 << 14) for part in outside if len(outside) > 1)
        deleted = self.components.deleted_in(self.local_search.best)
        while self.waiting and self.problem.ticks.total < deadline:
            part, steps = self.waiting.popleft()
            if deleted[part] > 1 and not self.settles(self.components, part, deleted[part], steps):
                self.waiting.append((part, 4 * steps))
        self.report()
        return bool(self.waiting)

    def settles(self, components: ConnectedComponents, part: int, deleted: int, steps: int) -> bool:
        """Look for a tree below a part's share of the backdoor; False if the ticks run out."""

        def give_up() -> int:
            raise StopSearch

        ticks = self.problem.ticks
        ticks.poll()
        clauses, variables = components.extract(part)
        view = ResidualView(clauses, unassigned(clauses.variables), ticks)
        recogniser = Recogniser(Tree(self.problem.decider(view)), Callback(give_up))
        recogniser.due = ticks.total + steps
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
        self.problem.bounds.backdoor = partial(self.problem.membership.weighing, weights, (0, 0))
        evidence = partial(
            backdoor_evidence, self.problem.membership, weights, [found[1:] for found in better.values()]
        )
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
    deleted = [variable for variable in membership.weighing(weights, (0, 0)) if variable not in apart]
    return {"deleted": deleted, **membership.spelled(weights), "parts": parts}
