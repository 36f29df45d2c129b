"""Lists the XORs and cardinality constraints of a formula for a report, with the extractors of `xor` and `matching`.

In a search those oracles keep only the constraints that may pay, and stop at a refutation. Here everything is kept.
Invariant: each constraint that is listed follows from the clauses.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.cnf.view import ResidualView
from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.propagator import MatchingPropagator
from oracles.constraints.xor.elimination import SparseElimination
from oracles.constraints.xor.equalities import Equalities
from oracles.constraints.xor.extraction import XorExtraction
from oracles.constraints.xor.systems import XorSystems
from oracles.protocol.proof import NO_PROOF
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var
from oracles.runtime.ticks import NoGilTask

FREE_RANK_TICKS = 200_000_000  # The elimination gets so many ticks,
RANK_EFFORT = 50  # and so many more for each literal.


def restriction_of(view: ResidualView) -> Restriction:
    restriction = Restriction(view.ticks)
    restriction.take(view.clauses, Ints(), view.values)
    return restriction


class XorCensus(NoGilTask):
    """`run` returns 0 if the elimination ran out of ticks, so that the ranks are unknown."""

    def __init__(self, view: ResidualView) -> None:
        self.ticks = view.ticks
        self.restriction = restriction_of(view)
        self.extraction = XorExtraction(self.restriction.clauses, self.restriction.occurrences, self.ticks)
        self.systems = XorSystems(self.extraction.xors, self.ticks)
        self.elimination = SparseElimination(self.ticks)
        self.is_spared = Bytes()

    def work(self) -> int:
        variables = self.restriction.clauses.variables
        self.extraction.find(True)
        self.systems.find(variables, True)
        self.elimination.start(variables, False)
        for xor in range(self.extraction.xors.count):
            # The rank does not depend on the parities, and with even ones no contradiction ends the elimination early.
            self.elimination.add_input(self.extraction.xors, xor, 0)
        budget = FREE_RANK_TICKS + RANK_EFFORT * self.restriction.clauses.literals.size
        return self.elimination.eliminate_all(self.is_spared, self.ticks.total + budget)

    def listed(self) -> list[tuple[int, int, int]]:
        """For each system that shares no variable with another: its numbers of XORs, of variables and of pivots."""
        xors = self.extraction.xors
        system_of, variables, pivots = Ints(), Ints(), Ints()
        system_of.zero(self.restriction.clauses.variables + 1)
        variables.zero(self.systems.systems.count)
        pivots.zero(variables.size)
        for xor in range(xors.count):
            for at in range(xors.starts.data[xor], xors.starts.data[xor + 1]):
                if not system_of.data[var(xors.literals.data[at])]:
                    system_of.data[var(xors.literals.data[at])] = self.systems.system_of.data[xor] + 1
                    variables.data[self.systems.system_of.data[xor]] += 1
        for i in range(0, self.elimination.pivots.size, 2):
            pivots.data[system_of.data[self.elimination.pivots.data[i]] - 1] += 1
        return [(self.systems.systems.size_of(i), variables.data[i], pivots.data[i]) for i in range(variables.size)]

    def clauses_in_xors(self) -> int:
        """Count the clauses that belong to a complete XOR. This needs no `run`."""
        self.extraction.find(False)
        return self.extraction.members


class CardinalityCensus(MatchingPropagator):
    def __init__(self, view: ResidualView, effort: int) -> None:
        """Each stage gets `effort` ticks for each literal."""
        MatchingPropagator.__init__(self, view, restriction_of(view), NO_PROOF, 0, 0.0)
        self.equalities = Equalities(self.restriction)
        self.effort = effort

    def work(self) -> int:
        self.equalities.find(self.effort * (1000 + self.restriction.clauses.literals.size))
        return self.load(self.effort)

    def grow_components(self, deadline: int) -> int:
        """Grow each component only for the sake of its constraints, and drop its network at once."""
        self.list_seeds()
        for i in range(self.seeds.size):
            if self.ticks.total <= deadline and not self.demands.was_chosen.data[self.seeds.data[i]]:
                self.selection.grow(self.seeds.data[i], deadline)
                deadline += self.selection.reward
                self.truncate(0, 0, self.found.bounds.size)
        return 1

    def exactly(self) -> list[tuple[list[int], int]]:
        return constraints_in(self.equalities.found)

    def at_most(self) -> list[tuple[list[int], int]]:
        return constraints_in(self.found)


def constraints_in(found: Cardinalities) -> list[tuple[list[int], int]]:
    """Each constraint as its literals and its bound."""
    return [(found.members.clause(i), found.bounds.data[i]) for i in range(found.bounds.size)]
