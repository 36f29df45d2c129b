"""Finds an independent support: projected variables that define all the others (B+E, Lagniez and others 2016).

A variable is defined if two models that agree on the rest of the support cannot differ in it (Padoa's method). The
engine holds two copies of the clauses, and for each candidate a selector that makes its copies equal. The candidates
that are yet to be tried are assumed first, so that one call shares most of its trail with the next.

Invariant: at each moment, `is_in_support` marks an independent support.
"""

from __future__ import annotations

from dpll.search.cdcl.incremental import IncrementalCdcl
from oracles.cnf.clauses import Clauses
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.ticks import NoGilTask

SUPPORT_CONFLICTS = 100  # This limits the test of one variable.


class Support(NoGilTask):
    """The engine's source must be empty. Variable v has the copy v + n and the selector v + 2n."""

    def __init__(
        self, clauses: Clauses, is_projected: Bytes, kept: list[int], engine: IncrementalCdcl, deadline: int
    ) -> None:
        self.clauses = clauses
        self.is_projected = is_projected
        self.engine = engine
        self.engine.limit_conflicts(SUPPORT_CONFLICTS)
        self.ticks = self.engine.ticks
        self.doubled = self.engine.source
        self.shift = 2 * self.clauses.variables
        self.is_in_support = Bytes()
        self.is_in_support.append_all(is_projected)
        self.is_shared = Bytes()  # The two copies share the variables that must stay in the support.
        self.is_shared.zero(self.is_projected.size)
        for variable in kept:
            self.is_shared.data[variable] = self.is_projected.data[variable]
        self.occurrences = Ints()
        self.candidates = Ints()
        self.needed = Ints()  # These are the selectors of the candidates that were not proved defined.
        self.keys = Ints()
        self.sorter = RadixSort()
        self.defined = 0
        self.deadline = deadline

    def work(self) -> int:
        self.double()
        self.list_candidates()
        while self.candidates.size and self.ticks.total < self.deadline:
            variable = self.candidates.pop()
            before = self.ticks.total
            if self.is_defined(variable):
                self.is_in_support.data[variable] = 0
                self.defined += 1
                self.deadline += 3 * (self.ticks.total - before) >> 2  # A success costs only a quarter of its ticks.
            else:
                self.needed.push(2 * (variable + self.shift))
        return 0

    def double(self) -> int:
        literals = self.clauses.literals.data
        self.doubled.set_variables(3 * self.clauses.variables)
        self.occurrences.zero(self.clauses.variables + 1)
        occurrences = self.occurrences.data
        for copy in range(2):
            for clause in range(self.clauses.count):
                for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    variable = var(literals[at])
                    occurrences[variable] += copy
                    self.doubled.literals.push(literals[at] + self.shift * (copy > self.is_shared.data[variable]))
                self.doubled.close()
                self.ticks.add_and_poll(self.clauses.size_of(clause))
        return 0

    def list_candidates(self) -> int:
        """Order the candidates so that rare and high variables, which tend to be gate outputs, are popped first."""
        for variable in range(1, self.occurrences.size):
            occurrences = self.occurrences.data[variable]
            if occurrences and self.is_projected.data[variable] and not self.is_shared.data[variable]:
                self.candidates.push(variable)
                self.keys.push(2147483647 - occurrences)
                for literal in range(2 * variable, 2 * variable + 2):
                    self.doubled.literals.push(literal)
                    self.doubled.literals.push(neg(literal) + self.shift)
                    self.doubled.literals.push(2 * (variable + self.shift) + 1)
                    self.doubled.close()
        return self.sorter.sort(self.candidates, self.keys)

    def is_defined(self, variable: int) -> int:
        self.engine.assumptions.size = 0
        for i in range(self.candidates.size):
            self.engine.assumptions.push(2 * (self.candidates.data[i] + self.shift))
        self.engine.assumptions.append_all(self.needed)
        self.engine.assumptions.push(2 * variable)
        self.engine.assumptions.push(2 * variable + self.shift + 1)
        self.ticks.add_and_poll(self.engine.assumptions.size)
        return self.engine.work() == outcomes.UNSATISFIABLE

    def projection_in(self, clauses: Clauses) -> Bytes:
        """The support, and the defined variables that elimination has left, since the counter may branch on them."""
        projection = Bytes()
        projection.append_all(self.is_in_support)
        for at in range(clauses.literals.size):
            projection.data[var(clauses.literals.data[at])] = self.is_projected.data[var(clauses.literals.data[at])]
        return projection
