"""The upper bounds from nogoods and from groups, a turn at a time. scheduler.py says what a turn returns.

Nogoods give a bound over any hereditary base. Groups must leave the formula in a target class, so each base has its own
targets. Certificates and reports call nogoods "lemmas", so that is the name of their bound and of their key.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import cycle
from random import Random
from typing import NamedTuple

from dpll.tasks.decomposition import Decomposition
from dpll.tasks.dissection import TreeDecompositionOrder
from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.membership import Evidence
from dpll.tasks.hierarchy.problem import Problem
from dpll.tasks.hierarchy.upper.derivation import Derivation
from dpll.tasks.hierarchy.upper.group_cover import GroupCover
from dpll.tasks.hierarchy.upper.groups import Groups
from dpll.tasks.hierarchy.upper.nogood_branching import NogoodBranching
from dpll.tasks.hierarchy.upper.nogood_search import NogoodSearch
from dpll.tasks.structure.description import cardinality_constraints
from oracles.cnf.root import RootPropagator
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.types.formula import Formula, cnf_of

MOST_LEAVES = 5000
MANY_PARTS = 10  # A formula with more disjoint parts has too many models to cover by leaves.
MANY_VARIABLES = 10_000  # With this many, a run seldom ends.
MOST_NOGOODS = 400_000
LARGEST_CERTIFICATE = 4_000_000  # A certificate with more numbers would take longer to check than to find.
LARGEST_CENSUS = 200_000  # Cardinality constraints are sought among at most so many literals.
NO_CAP = 100
LOW_CAPS = 1, 2, 0, 1, 3
WIDEST_SEPARATOR = 20
BACKBONE_CAP = 6
# These budgets are counted in ticks.
BACKBONE_BUDGET = 40_000_000
CLAUSES_BUDGET = 15_000_000
CHAINS_BUDGET = 150_000_000
GROWING_BUDGET = 15_000_000
TRIAL_BUDGET = 4_000_000


class Target(NamedTuple):
    name: str
    heavy: int  # group_cover.py explains this field and the next two.
    may_rename: bool
    limit: int
    extra_levels: int = 0


RENAMED = Target("horn", 1, True, 1)
UNIT = Target("unit", 3, False, 1)  # Propagation then leaves no clause, so this serves any base.
TARGETS = {
    "horn": [Target("horn", 1, False, 1)],
    "dual-horn": [Target("horn", 2, False, 1)],
    "binary": [Target("binary", 3, False, 2)],
    "renamable-horn": [RENAMED, Target("binary", 3, False, 2, 1)],  # A 2-CNF has at most level 1 over this base.
    "q-horn": [RENAMED, Target("binary", 3, False, 2)],
    "affine": [UNIT],
}


def new_search(problem: Problem, cap: int, rule: str, order: Ints, seed: int) -> NogoodSearch:
    view = problem.root.fork()
    branching = NogoodBranching(view, rule == "positive", order, seed)
    return NogoodSearch(view, problem.decider(problem.root.fork()), branching, cap, rule == "backbone")


def advance(problem: Problem, search: NogoodSearch, deadline: int) -> int:
    """Run a search until the deadline, and pass what it has found to the bounds. Return 1 if it has ended."""
    has_ended = search.run_until(deadline)
    problem.bounds.note_model(search.model)
    if search.is_closed:
        derivation, var_map = search.derivation, cnf_of(problem.formula).var_map
        if not len(search.model):
            problem.bounds.note_refutation()
        if (size := derivation.size(True)) <= LARGEST_CERTIFICATE:
            level = derivation.bound(derivation.last_cost())
            bound = Bound(level, "lemmas", lambda: {"lemmas": derivation.lines(var_map, True)}, size=size)
            problem.bounds.lower_to(bound)
    return has_ended


class ByNogoods:
    """Runs one search after another, all with the same branching rule, and with each cap in turn."""

    def __init__(self, problem: Problem, rule: str, seed: int) -> None:
        self.problem = problem
        self.rule = rule
        self.random = Random(seed)
        self.caps = cycle((NO_CAP, 3) if rule == "separators" else LOW_CAPS)
        self.search: NogoodSearch | None = None
        self.fruitless = 0

    def turn(self, deadline: int) -> float:
        upper = self.problem.bounds.upper.level
        if self.search is None:
            order = self.separators() if self.rule == "separators" else Ints()
            if self.rule == "separators" and not len(order):
                return 0
            self.search = new_search(self.problem, self.next_cap(), self.rule, order, self.random.getrandbits(31))
        search = self.search
        is_closed = advance(self.problem, search, deadline)
        closing_rules = self.problem.closing_rules
        if is_closed:
            closing_rules.add(self.rule)
        if search.leaves > MOST_LEAVES and not is_closed:
            return 0
        if is_closed or search.derivation.highest_root_cost >= upper or len(search.derivation.nogoods) > MOST_NOGOODS:
            self.search = None
            self.fruitless = 0 if self.problem.bounds.upper.level < upper else self.fruitless + 1
        is_hopeless = search.leaves > MOST_LEAVES // 10 or self.problem.bounds.lower.level > MANY_PARTS
        share = 0.3 if is_hopeless else 6 if not closing_rules else 12 if self.rule in closing_rules else 3
        return share / (1 + self.fruitless + self.problem.root.clauses.variables // MANY_VARIABLES)

    def next_cap(self) -> int:
        return next(self.caps)

    def separators(self) -> Ints:
        """Return the variables in the order of a nested dissection, or none if its separators are too wide."""
        decomposition = Decomposition(self.problem.root.clauses, self.problem.ticks)
        decomposition.run()
        if decomposition.width > WIDEST_SEPARATOR:
            return Ints()
        order = TreeDecompositionOrder(decomposition)
        order.is_thorough = True
        order.run()
        return order.met


class ByCostlyNogoods(ByNogoods):
    """This serves formulas on which no run with a low cap ends. Its cap starts high, and falls with the bound."""

    def turn(self, deadline: int) -> float:
        return 0 if self.next_cap() <= max(LOW_CAPS) else min(super().turn(deadline), 4)

    def next_cap(self) -> int:
        return min(NO_CAP, self.problem.bounds.upper.level * 3 // 5)


class ByGroups:
    """Fixes the backbone by nogoods, lists groups for what is left, and then looks for a small cover by them."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem = problem
        self.seed = seed % (1 << 31)
        self.deadline = 0
        self.turns = self.all_turns()

    def turn(self, deadline: int) -> float:
        self.deadline = deadline
        return next(self.turns, 0)

    def all_turns(self) -> Generator[float, None, None]:
        problem, base = self.problem, self.problem.base
        if not base.built_in and not base.oracle.contains(Formula([])):
            return
        scale = min(1.0, len(problem.root.clauses.literals) / 3000)  # A small formula gets smaller budgets.
        backbone = new_search(problem, BACKBONE_CAP, "backbone", Ints(), self.seed)
        yield from self.spend(int(BACKBONE_BUDGET * scale), partial(advance, problem, backbone))
        if backbone.is_closed or backbone.derivation.size(False) > LARGEST_CERTIFICATE:
            return
        root = RootPropagator(problem.root.clauses, backbone.fixed_literals(), problem.ticks)
        root.is_binding = True
        if root.run():
            return
        groups = Groups(root.view.fork(), self.seed)
        yield from self.spend(CLAUSES_BUDGET, lambda deadline: groups.list_plain(deadline, False))
        # Every variable needs a group, so the remaining ones are listed without a budget, but in the cheap way.
        yield from self.spend(1 << 62, lambda deadline: groups.list_plain(deadline, True))
        yield from self.spend(CLAUSES_BUDGET, lambda deadline: groups.list_plain(deadline, False) == 2)
        yield from self.spend(CHAINS_BUDGET, groups.list_chains)
        yield from self.list_at_most_ones(groups, root.view)
        for rounds in cycle((1, 2, 4, 8)):
            yield from self.spend(int(rounds * GROWING_BUDGET * scale), groups.list_grown)
            covers: list[tuple[int, int, GroupCover, partial[bool]]] = []
            for target in TARGETS[base.name] if base.built_in else [UNIT]:
                for is_weighted in (False, True):
                    cover = GroupCover(groups, target.heavy, target.may_rename, target.limit, is_weighted)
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

    def list_at_most_ones(self, groups: Groups, view: ResidualView) -> Iterator[float]:
        """The at-most-one constraints that `matching` extracts are groups, in any encoding."""
        found = cardinality_constraints(view) if len(view.clauses.literals) <= LARGEST_CENSUS else []
        waiting = [sorted(literals) for literals, bound, _ in found if bound == 1]

        def work(deadline: int) -> bool:
            while waiting and self.problem.ticks.total < deadline:
                groups.list_given(waiting.pop())
            return not waiting

        yield from self.spend(CLAUSES_BUDGET, work)

    def spend(self, budget: int, work: Callable[[int], int]) -> Iterator[float]:
        """Call `work` with a deadline, over as many turns as it takes, until it is done or the budget is spent."""
        ticks = self.problem.ticks
        while True:
            before = ticks.total
            is_done = work(min(self.deadline, before + budget))
            budget -= max(ticks.total - before, 1000)
            if ticks.total >= self.deadline or ticks.total == before:
                upper = self.problem.bounds.upper  # Many groups take long to improve, and leave much to gain.
                yield {"lemmas": 1, "tree": 1, "groups": min(3 + upper.level // 100, 12)}.get(upper.by, 9)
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
            flipped = membership.variables_weighing(is_heavy, (0, 1)) if target.may_rename else []
            lines = derivation.lines(var_map, False)
            return {"lemmas": lines, "groups": listed(), "target": target.name, "flipped": flipped}

        self.problem.bounds.lower_to(Bound(level, "groups", evidence, listed))
