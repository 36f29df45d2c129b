"""The upper bounds from lemmas with costs, and from groups, a turn at a time.

Lemmas hold for any hereditary base. Groups leave a target class, so each base has its own targets.
"""

from __future__ import annotations

from functools import partial
from itertools import cycle
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from dpll.tasks.decomposition import Decomposition
from dpll.tasks.dissection import TreeDecompositionOrder
from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.upper.group_cover import GroupCover
from dpll.tasks.hierarchy.upper.groups import Groups
from dpll.tasks.hierarchy.upper.lemma_branching import LemmaBranching
from dpll.tasks.hierarchy.upper.lemma_search import LemmaSearch
from oracles.cnf.root import RootPropagator
from oracles.runtime.arrays import Ints
from oracles.types.formula import Formula, cnf_of

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from dpll.tasks.hierarchy.membership import Evidence
    from dpll.tasks.hierarchy.problem import Problem
    from dpll.tasks.hierarchy.upper.derivation import Derivation

CLOSED = 1
MOST_LEAVES = 5000
MANY_PARTS = 10  # with so many, there are too many models for leaves
MANY_VARIABLES = 10_000  # with so many, a run seldom ends
MOST_LEMMAS = 400_000
LARGEST_CERTIFICATE = 4_000_000  # numbers; a larger one would take longer to check than to find
NO_CAP = 100
LOW_CAPS = 1, 2, 0, 1, 3
WIDEST_SEPARATOR = 20
BACKBONE_CAP = 6
# In ticks.
BACKBONE_BUDGET = 40_000_000
CLAUSES_BUDGET = 15_000_000
GROWING_BUDGET = 15_000_000
TRIAL_BUDGET = 4_000_000


class Target(NamedTuple):
    name: str
    heavy: int
    may_rename: bool
    limit: int
    extra_levels: int = 0


RENAMED = Target("horn", 1, True, 1)
UNIT = Target("unit", 3, False, 1)  # propagation then leaves no clause
TARGETS = {
    "horn": [Target("horn", 1, False, 1)],
    "dual-horn": [Target("horn", 2, False, 1)],
    "binary": [Target("binary", 3, False, 2)],
    "renamable-horn": [RENAMED, Target("binary", 3, False, 2, 1)],  # a 2-CNF has at most level 1 over it
    "q-horn": [RENAMED, Target("binary", 3, False, 2)],
    "affine": [UNIT],
}


def new_search(problem: Problem, cap: int, prefers_positive: bool, order: Ints, seed: int) -> LemmaSearch:
    view = problem.root.fork()
    branching = LemmaBranching(view, prefers_positive, order, seed % (1 << 31))
    return LemmaSearch(view, problem.decider(problem.root.fork()), branching, cap)


def advance(problem: Problem, search: LemmaSearch, deadline: int) -> int:
    search.deadline = deadline
    outcome = search.run()
    problem.bounds.note_model(search.model)
    if outcome == CLOSED:
        derivation, var_map = search.derivation, cnf_of(problem.formula).var_map
        problem.bounds.refuted |= not len(search.model)
        if (size := derivation.size(True)) <= LARGEST_CERTIFICATE:
            level = derivation.bound(derivation.last_cost())
            problem.bounds.lower_to(
                Bound(level, "lemmas", lambda: {"lemmas": derivation.steps(var_map, True)}, size=size)
            )
    return outcome


class ByLemmas:
    """One run after the other, with one branching rule and each cap in turn."""

    def __init__(self, problem: Problem, rule: str, seed: int) -> None:
        self.problem = problem
        self.rule = rule
        self.random = Random(seed)
        self.caps = cycle((NO_CAP, 3) if rule == "separators" else LOW_CAPS)
        self.search: LemmaSearch | None = None
        self.fruitless = 0

    def turn(self, deadline: int) -> float:
        upper = self.problem.bounds.upper.level
        if self.search is None:
            order = self.separators() if self.rule == "separators" else Ints()
            if self.rule == "separators" and not len(order):
                return 0
            self.search = new_search(
                self.problem, self.next_cap(), self.rule == "positive", order, self.random.getrandbits(31)
            )
        search = self.search
        is_closed = advance(self.problem, search, deadline) == CLOSED
        closing_rules = self.problem.closing_rules
        if is_closed:
            closing_rules.add(self.rule)
        if search.leaves > MOST_LEAVES and not is_closed:
            return 0
        if is_closed or search.derivation.highest_root_cost >= upper or len(search.derivation.lemmas) > MOST_LEMMAS:
            self.search = None
            self.fruitless = 0 if self.problem.bounds.upper.level < upper else self.fruitless + 1
        is_hopeless = search.leaves > MOST_LEAVES // 10 or self.problem.bounds.lower.level > MANY_PARTS
        share = 0.3 if is_hopeless else 6 if not closing_rules else 12 if self.rule in closing_rules else 3
        return share / (1 + self.fruitless + self.problem.root.clauses.variables // MANY_VARIABLES)

    def next_cap(self) -> int:
        return next(self.caps)

    def separators(self) -> Ints:
        """The variables in the order of a nested dissection; none if the cuts are wide."""
        decomposition = Decomposition(self.problem.root.clauses, self.problem.ticks)
        decomposition.run()
        if decomposition.width > WIDEST_SEPARATOR:
            return Ints()
        order = TreeDecompositionOrder(decomposition)
        order.is_thorough = True
        order.run()
        return order.met


class ByCostlyLemmas(ByLemmas):
    """For a formula on which no run with a low cap ends. The cap starts high, and follows the bound down."""

    def turn(self, deadline: int) -> float:
        return 0 if self.next_cap() <= max(LOW_CAPS) else min(super().turn(deadline), 4)

    def next_cap(self) -> int:
        return min(NO_CAP, self.problem.bounds.upper.level * 3 // 5)


class ByGroups:
    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem = problem
        self.seed = seed % (1 << 31)
        self.deadline = 0
        self.turns = self.all_turns()

    def turn(self, deadline: int) -> float:
        self.deadline = deadline
        return next(self.turns, 0)

    def all_turns(self) -> Iterator[float]:
        problem, base = self.problem, self.problem.base
        if not base.built_in and not base.oracle.contains(Formula([])):
            return
        scale = min(1.0, len(problem.root.clauses.literals) / 3000)  # a small formula needs less of everything
        backbone = new_search(problem, BACKBONE_CAP, False, Ints(), self.seed)
        backbone.wants_backbone = True
        yield from self.spend(int(BACKBONE_BUDGET * scale), partial(advance, problem, backbone))
        if backbone.is_closed or backbone.derivation.size(False) > LARGEST_CERTIFICATE:
            return
        root = RootPropagator(problem.root.clauses, backbone.fixed_literals(), problem.ticks)
        root.is_binding = True
        if root.run():
            return
        groups = Groups(root.view.fork(), self.seed)
        groups.start()
        yield from self.spend(CLAUSES_BUDGET, groups.list_plain)
        groups.is_hurried = True
        yield from self.spend(1 << 62, groups.list_plain)
        groups.is_hurried = False
        yield from self.spend(CLAUSES_BUDGET, lambda deadline: groups.list_plain(deadline) == 2)
        for rounds in cycle((1, 2, 4, 8)):
            yield from self.spend(int(rounds * GROWING_BUDGET * scale), groups.list_grown)
            covers: list[tuple[int, int, GroupCover, partial[bool]]] = []
            for target in TARGETS[base.name] if base.built_in else [UNIT]:
                for is_weighted in (False, True):
                    cover = GroupCover(groups, target.heavy, target.may_rename, target.limit)
                    cover.start(is_weighted)
                    yield from self.spend(1 << 62, cover.build)
                    if cover.is_valid():
                        improve = partial(self.improve, groups, cover, target, backbone.derivation)
                        yield from self.spend(int(TRIAL_BUDGET * scale), improve)
                        covers.append((len(cover.chosen) + target.extra_levels, len(covers), cover, improve))
            if not covers:
                return
            size, _, cover, improve = min(covers)
            size += 1
            while len(cover.chosen) < size:
                size = len(cover.chosen)
                yield from self.spend(int(10 * rounds * TRIAL_BUDGET * scale), improve)

    def spend(self, budget: int, step: Callable[[int], int]) -> Iterator[float]:
        """Call the step with a deadline, over as many turns as it takes, until it says that it is done."""
        ticks = self.problem.ticks
        while True:
            before = ticks.total
            is_done = step(min(self.deadline, before + budget))
            budget -= max(ticks.total - before, 1000)
            if ticks.total >= self.deadline or ticks.total == before:
                yield {"lemmas": 1, "tree": 1, "groups": 3}.get(self.problem.bounds.upper.by, 9)
            if is_done or budget <= 0:
                return

    def improve(self, groups: Groups, cover: GroupCover, target: Target, derivation: Derivation, deadline: int) -> bool:
        self.report(groups, cover, target, derivation)
        cover.search(deadline)
        self.report(groups, cover, target, derivation)
        return not len(cover.chosen)

    def report(self, groups: Groups, cover: GroupCover, target: Target, derivation: Derivation) -> None:
        level = derivation.bound(len(cover.chosen) + target.extra_levels)
        if level >= self.problem.bounds.upper.level:
            return
        chosen, is_heavy = cover.chosen.tolist(), cover.is_heavy.tobytes()
        var_map, membership = cnf_of(self.problem.formula).var_map, self.problem.membership

        def listed() -> list[list[int]]:
            return [list(map(var_map.to_external, groups.lists.clause(group))) for group in chosen]

        def evidence() -> Evidence:
            flipped = membership.weighing(is_heavy, (0, 1)) if target.may_rename else []
            return {
                "lemmas": derivation.steps(var_map, False),
                "groups": listed(),
                "target": target.name,
                "flipped": flipped,
            }

        self.problem.bounds.lower_to(Bound(level, "groups", evidence, listed))
