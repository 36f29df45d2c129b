"""Unit propagation over the user's clauses alone, whatever a search has learned or simplified.

Invariant: the store holds the first `loaded` clauses of `source`, and is at the root when a run begins.
"""

from __future__ import annotations

from dpll.formats.drat import Drat
from dpll.search.sorter import Sorter
from dpll.search.store import Store
from oracles.core.arrays import Ints
from oracles.core.clauses import Clauses
from oracles.core.numbering import Numbering
from oracles.core.slices import Meter, Sliced
from oracles.core.view import unassigned


class Closure(Sliced):
    """`run` gives 0 on a conflict, or 1 and the DIMACS literals that are `implied`, sorted by variable."""

    def __init__(self, source: Clauses, numbering: Numbering, meter: Meter) -> None:
        self.meter = meter
        self.source = source
        self.numbering = numbering
        self.loaded = 0
        self.store = Store(unassigned(0), Drat(None, False, numbering), meter)
        self.store.outdated = True  # no oracle reads these clauses
        self.propagator = self.store.propagator
        self.assumptions = Ints()
        self.implied = Ints()
        self.keys = Ints()
        self.sorter = Sorter()

    def assume(self, literals: list[int]) -> None:
        self.assumptions.size = 0
        self.assumptions.extend(literals)

    def work(self) -> int:
        self.propagator.backtrack(0)
        self.store.grow(self.source.variables)
        starts = self.source.starts.data
        while self.loaded < self.source.count:
            self.store.admit(self.source.literals, starts[self.loaded], starts[self.loaded + 1])
            self.loaded += 1
            self.meter.tick(4)
        self.store.propagate_root()
        if self.store.refuted:
            return 0
        for i in range(self.assumptions.size):
            if self.store.values.data[self.assumptions.data[i]] < 0:
                return 0
            self.propagator.decide(self.assumptions.data[i])
            if self.propagator.propagate():
                return 0
        self.list_trail()
        return 1

    def list_trail(self) -> int:
        self.implied.size = 0
        self.implied.append_all(self.propagator.trail)
        self.keys.size = 0
        for i in range(self.implied.size):
            self.keys.push(self.numbering.external(self.implied.data[i] & -2))
        self.sorter.sort(self.implied, self.keys)
        for i in range(self.implied.size):
            self.implied.data[i] = self.numbering.external(self.implied.data[i])
        return 0
