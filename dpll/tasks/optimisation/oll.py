"""Core-guided search for a cheapest model, by OLL.

Each *soft* literal is assumed, and has a weight that is paid if it is false. A core shows that one of its literals must
be false: their least weight moves to the lower bound, and a totalizer makes a second false one a new soft literal.
Heavy literals are assumed first (stratification), and totalizers wait until no further core is found. A literal that is
too heavy to be false in a better model becomes a unit clause (hardening). All literals are internal.

Invariant: a model's cost is `lower` plus the weights of its false soft literals, once all totalizers are fully built.
"""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from dpll.tasks.optimisation.core_weights import CoreWeights
from dpll.tasks.optimisation.totalizer import Totalizer
from oracles.runtime import outcomes
from oracles.runtime.limits import polling
from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.tasks.optimisation.incumbent import Incumbent
    from oracles.cnf.clauses import Clauses

UNLIMITED = (1 << 63) - 1
FIRST_SLICE = 5000  # A search for a core gets this many conflicts before the improving search has a turn.
MINIMISING_CONFLICTS = 100
LARGEST_MINIMISED = 400  # A core with more literals is only trimmed.
EXHAUSTING_CONFLICTS = 2000
TRIMS = 3


class Oll:
    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent = incumbent
        self.engine = incumbent.engine
        self.ticks = incumbent.engine.ticks
        self.relaxation = incumbent.relaxation
        self.weights = {neg(literal): weight for literal, weight in polling(incumbent.costs.items(), self.ticks)}
        self.lower = incumbent.offset
        # Each of these soft literals says that a sum is below a count.
        self.sums: dict[int, tuple[Totalizer, int]] = {}
        self.relaxed: list[tuple[list[int], int]] = []  # These cores, with their weights, wait for a totalizer.
        # These soft literals of sums were in a core, and wait for the next output.
        self.paid: list[tuple[int, int]] = []
        self.slice = FIRST_SLICE
        self.minimising_credit = 0

    def is_done(self) -> bool:
        return self.lower >= self.incumbent.cost

    def run(self) -> None:
        threshold = self.next_threshold(None)
        while not self.is_done():
            assumed = [literal for literal, weight in self.weights.items() if weight >= threshold]
            core = self.find_core(assumed)
            if core is not None:
                self.relax(core)
            elif self.relaxed or self.paid:
                self.build_sums()
            else:
                assert len(assumed) < len(self.weights) or self.is_done(), "a model of all soft literals is optimal"
                threshold = self.next_threshold(threshold)
            if core is None:
                self.harden()

    def next_threshold(self, last: int | None) -> int:
        """The least weight of the next stratum. It falls by half or more, so there are few strata."""
        heaviest = max((weight for weight in self.weights.values() if last is None or weight < last), default=1)
        return heaviest // 2 + 1

    def find_core(self, assumed: list[int]) -> list[int] | None:
        """Return a small core of the assumptions, or None if they have a model or the bounds have met."""
        while not self.is_done():
            before = self.ticks.total
            outcome = self.incumbent.solve(assumed, self.slice)
            spent = self.ticks.total - before
            self.minimising_credit += 10 * spent + 200_000
            if outcome == outcomes.UNSATISFIABLE:
                return self.shrunk(self.engine.failed_assumptions())
            if outcome == outcomes.SATISFIABLE:
                break
            self.incumbent.improve(spent // 4)
            self.slice *= 2
        return None

    def shrunk(self, core: list[int]) -> list[int]:
        """Trim by solving again, and then try to leave out each literal, the lightest first."""
        for _ in range(TRIMS if len(core) > 2 else 0):
            if self.incumbent.solve(core, MINIMISING_CONFLICTS) != outcomes.UNSATISFIABLE:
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
            if self.incumbent.solve(left + needed, MINIMISING_CONFLICTS, is_probe=True) == outcomes.UNSATISFIABLE:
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
        for core, weight in self.relaxed:
            totalizer = Totalizer([neg(literal) for literal in core])
            count = 2
            while count <= totalizer.size and self.is_forced(output := totalizer.output(count, self.relaxation)):
                self.relaxation.note_core([neg(output)], weight)
                self.lower += weight
                count += 1
            self.add_soft_bound(totalizer, count, weight)
        self.relaxed.clear()

    def is_forced(self, output: int) -> bool:
        """Try to prove that an output of a new totalizer is true in every model. This is known as core exhaustion."""
        if self.incumbent.solve([neg(output)], EXHAUSTING_CONFLICTS, is_probe=True) != outcomes.UNSATISFIABLE:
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
                weight = min(map(self.weights.__getitem__, clique))
                self.relaxation.note_exclusion(clique, weight)
                self.lower += (len(clique) - 1) * weight
                for member in clique:
                    self.add_weight(member, -weight)
                all_fail = self.relaxation.new_output([neg(member) for member in clique], len(clique), is_negative=True)
                self.relaxation.add_definition([all_fail, *clique])
                self.weights[neg(all_fail)] = weight

    def clique_around(self, literal: int, neighbours: dict[int, set[int]]) -> list[int]:
        self.ticks.poll()
        clique, candidates = [literal], neighbours[literal] & self.weights.keys()
        for other in sorted(candidates, key=lambda other: (len(neighbours[other]), other)):
            if other in candidates:
                clique.append(other)
                candidates &= neighbours[other]
        return clique
