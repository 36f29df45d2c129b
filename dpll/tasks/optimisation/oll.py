"""Core-guided search for a cheapest model, by OLL.

Each *soft* literal is assumed, and has a weight that is paid if it is false. A core shows that one of its literals must
be false: their least weight moves to the lower bound, and a totalizer makes a second false one a new soft literal.
Heavy literals are assumed first (stratification), and totalizers wait until no further core is found. A literal that is
too heavy to be false in a better model becomes a unit clause (hardening). All literals are internal.

Invariant: a model's cost is `lower` plus the weights of its false soft literals, once all totalizers are fully built.
"""

from __future__ import annotations

from collections import deque
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Protocol

from dpll.tasks.optimisation.core_weights import CoreWeights
from dpll.tasks.optimisation.totalizer import Totalizer
from oracles.runtime import outcomes
from oracles.runtime.limits import polling
from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.tasks.optimisation.incumbent import Incumbent
    from dpll.tasks.optimisation.relaxation import Relaxation
    from oracles.cnf.clauses import Clauses

FIRST_SLICE = 2000  # A search for a core gets this many conflicts before the other strategies have a turn.
MINIMISING_CONFLICTS = 100
LARGEST_MINIMISED = 400  # A core with more literals is only trimmed.
EXHAUSTING_CONFLICTS = 2000
TRIMS = 3
BUILDING_TICKS = 10_000_000  # After so many, the other strategies may have a turn between two totalizers.


class CoreFinder(Protocol):
    engine: IncrementalCdcl

    def solve(self, assumptions: list[int], conflicts: int, is_probe: bool = False) -> int: ...


class Oll:
    def __init__(self, incumbent: Incumbent, searcher: CoreFinder, relaxation: Relaxation) -> None:
        self.incumbent = incumbent
        self.solve = searcher.solve
        self.engine = searcher.engine
        self.ticks = searcher.engine.ticks
        self.relaxation = relaxation
        self.weights = {neg(x): weight for x, weight in polling(incumbent.objective.costs.items(), self.ticks)}
        self.lower = incumbent.objective.offset
        self.is_building = False  # Whether the last step ended while cores were getting their totalizers.
        self.threshold = 0  # The soft literals of at least this weight are assumed.
        # Each of these soft literals says that a sum is below a count.
        self.sums: dict[int, tuple[Totalizer, int]] = {}
        self.relaxed: deque[tuple[list[int], int]] = deque()  # These cores and their weights wait for a totalizer.
        # These soft literals of sums were in a core, and wait for the next output.
        self.paid: list[tuple[int, int]] = []
        self.slice = FIRST_SLICE
        self.minimising_credit = 0

    def run(self) -> None:
        """Take one step: seek a core for a slice of conflicts, and act on the outcome."""
        if self.is_building:
            self.build_sums()
            return
        self.threshold = self.threshold or self.next_threshold(None)
        assumed = [literal for literal, weight in self.weights.items() if weight >= self.threshold]
        before = self.ticks.total
        self.ticks.count(4 * len(self.weights))
        outcome = self.solve(assumed, self.slice)
        self.minimising_credit += 10 * (self.ticks.total - before) + 200_000
        if outcome == outcomes.UNSATISFIABLE:
            self.relax(self.shrunk(self.engine.failed_assumptions()))
        elif outcome == outcomes.UNKNOWN:
            self.slice += 1 + self.slice // 4
        elif self.lower < self.incumbent.cost:
            if self.relaxed or self.paid:
                self.build_sums()
            else:
                assert len(assumed) < len(self.weights), "a model of all soft literals is optimal"
                self.threshold = self.next_threshold(self.threshold)
            self.harden()

    def next_threshold(self, last: int | None) -> int:
        """The least weight of the next stratum. It falls by half or more, so there are few strata."""
        heaviest = max((weight for weight in self.weights.values() if last is None or weight < last), default=1)
        return heaviest // 2 + 1

    def shrunk(self, core: list[int]) -> list[int]:
        """Trim by solving again, and then try to leave out each literal, the lightest first."""
        for _ in range(TRIMS if len(core) > 2 else 0):
            if self.solve(core, MINIMISING_CONFLICTS) != outcomes.UNSATISFIABLE:
                break
            size, core = len(core), self.engine.failed_assumptions()
            if len(core) >= size:
                break
        if not 2 < len(core) <= LARGEST_MINIMISED:
            return core
        needed: list[int] = []
        left = sorted(core, key=lambda literal: -self.weights[literal])
        while left and self.minimising_credit > 0:
            literal, before = left.pop(), self.ticks.total
            if self.solve(left + needed, MINIMISING_CONFLICTS, is_probe=True) == outcomes.UNSATISFIABLE:
                blamed = set(self.engine.failed_assumptions())
                left = [other for other in left if other in blamed]
                self.minimising_credit += 3 * (self.ticks.total - before)
            else:
                needed.append(literal)
                self.minimising_credit -= self.ticks.total - before
        return left + needed

    def relax(self, core: list[int]) -> None:
        if not core:  # Only hardening can make the clauses unsatisfiable, so there is no better model.
            self.relaxation.note_core(core, 0)
            self.lower = self.incumbent.cost
            return
        self.relaxation.add_implied([neg(literal) for literal in core])
        self.pay(core, min(map(self.weights.__getitem__, core)))

    def pay(self, core: list[int], weight: int) -> None:
        self.relaxation.note_core(core, weight)
        self.lower += weight
        for literal in polling(core, self.ticks):
            self.add_weight(literal, -weight)
            if literal in self.sums:
                self.paid.append((literal, weight))
        if len(core) > 1:
            self.relaxed.append((core, weight))

    def add_weight(self, literal: int, weight: int) -> None:
        self.weights[literal] = self.weights.get(literal, 0) + weight
        if not self.weights[literal]:
            del self.weights[literal]

    def build_sums(self) -> None:
        while self.paid:
            literal, weight = self.paid.pop()
            totalizer, count = self.sums[literal]
            self.add_soft_bound(totalizer, count + 1, weight)
        deadline = self.ticks.total + BUILDING_TICKS
        while self.relaxed and self.ticks.total < deadline:
            core, weight = self.relaxed.popleft()
            totalizer = Totalizer([neg(literal) for literal in core])
            count = 2
            while count <= totalizer.size and self.is_forced(output := totalizer.output(count, self.relaxation)):
                self.relaxation.note_core([neg(output)], weight)
                self.lower += weight
                count += 1
            self.add_soft_bound(totalizer, count, weight)
        self.is_building = bool(self.relaxed)

    def is_forced(self, output: int) -> bool:
        """Try to prove that an output of a new totalizer is true in every model. This is known as core exhaustion."""
        if self.solve([neg(output)], EXHAUSTING_CONFLICTS, is_probe=True) != outcomes.UNSATISFIABLE:
            return False
        self.relaxation.add_implied([output])
        return True

    def add_soft_bound(self, totalizer: Totalizer, count: int, weight: int) -> None:
        if count <= totalizer.size:
            literal = neg(totalizer.output(count, self.relaxation))
            self.sums[literal] = totalizer, count
            self.add_weight(literal, weight)

    def harden(self) -> None:
        gap = self.incumbent.cost - self.lower
        self.relaxation.note_model(self.incumbent.best.values)
        for literal in polling([literal for literal, weight in self.weights.items() if weight >= gap], self.ticks):
            self.relaxation.harden(literal)
            del self.weights[literal]

    def relax_clauses(self, clauses: Clauses) -> None:
        """Relax the clauses that are cores as they stand, with the weights that linear programming suggests."""
        soft, total = list(self.weights), sum(self.weights.values())
        program = CoreWeights(self.ticks)
        program.take(
            clauses, [neg(x) for x in soft], [len(soft) * self.weights[x] / total for x in polling(soft, self.ticks)]
        )
        program.run()
        for share, places in program.heaviest_first():
            self.ticks.poll()
            core = [soft[place] for place in places]
            suggested = round(Fraction(share) * total / len(soft))
            if weight := min(suggested, *(self.weights.get(literal, 0) for literal in core)):
                self.pay(core, weight)
        self.build_sums()

    def relax_exclusions(self, excluded_by: Callable[[int], set[int] | None]) -> None:
        """Find at-most-one constraints among the soft literals, and add the cost of all but one to the lower bound."""
        neighbours: dict[int, set[int]] = {literal: set() for literal in polling(self.weights, self.ticks)}
        for literal in polling(list(neighbours), self.ticks):
            excluded = excluded_by(literal)
            if excluded is None:
                self.relax([literal])
            for other in (excluded or set()) & neighbours.keys():
                neighbours[literal].add(other)
                neighbours[other].add(literal)
        excluding = [literal for literal in neighbours if neighbours[literal]]
        for literal in sorted(excluding, key=lambda literal: len(neighbours[literal])):
            while literal in self.weights and len(clique := self.clique_around(literal, neighbours)) > 1:
                self.relax_clique(clique)

    def relax_clique(self, clique: list[int]) -> None:
        """At most one of these soft literals is true. For each k, "one of the k heaviest is true" takes their place.

        That weighs the difference between the k-th weight and the next. Each is defined by the one before, so a clique
        of any size takes linear space.
        """
        members = sorted(clique, key=self.weights.__getitem__, reverse=True)
        weights = [*map(self.weights.pop, members), 0]
        self.relaxation.note_clique(members)
        self.add_weight(members[0], weights[0] - weights[1])
        parts = members[:1]
        for count in polling(range(2, len(members) + 1), self.ticks):
            parts.append(members[count - 1])
            if weight := weights[count - 1] - weights[count]:
                self.relaxation.note_exclusion(islice(members, count), weight)
                self.lower += (count - 1) * weight
                all_fail = self.relaxation.new_output(map(neg, islice(members, count)), count, is_negative=True)
                self.relaxation.add_definition([all_fail, *parts])
                parts = [neg(all_fail)]
                self.weights[neg(all_fail)] = weight

    def clique_around(self, literal: int, neighbours: dict[int, set[int]]) -> list[int]:
        """Grow a clique greedily in several orders, and take the largest. The values of a domain have close numbers."""
        self.ticks.poll()
        candidates = neighbours[literal] & self.weights.keys()
        orders = [sorted(candidates, key=lambda other: (len(neighbours[other]), other))]
        orders += [
            sorted(candidates, key=lambda other: (side * other < side * literal, abs(other - literal)))
            for side in (1, -1)
        ]
        orders.append(sorted(candidates, key=lambda other: (abs(other - literal), other)))
        return max((greedy_clique(literal, order, neighbours) for order in orders), key=len)


def greedy_clique(literal: int, order: list[int], neighbours: dict[int, set[int]]) -> list[int]:
    clique, candidates = [literal], set(order)
    for other in order:
        if other in candidates:
            clique.append(other)
            candidates &= neighbours[other]
    return clique
