"""Finds out which variables the others define, by Padoa's method (as in B+E, Lagniez and others 2016).

A variable is defined by a set if two models that agree on the set cannot differ in it. The engine holds two copies of
the clauses, and for each candidate a selector that makes its copies equal. That serves two ends. `shrink` takes
defined variables out of a set, which leaves an *independent support*. `extend` adds the variables that a set defines.

Invariant: a variable changes sides only after a refutation has proved it defined.
"""

from __future__ import annotations

from dpll.search.cdcl.incremental import IncrementalCdcl
from oracles.cnf.clauses import Clauses
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.ticks import NoGilTask

CONFLICTS = 200  # This limits the test of one variable.


class Padoa(NoGilTask):
    """The engine's source must be empty. Variable v has the copy v + n and the selector v + 2n."""

    def __init__(self, clauses: Clauses, given: Bytes, engine: IncrementalCdcl, budget: int) -> None:
        self.clauses = clauses
        self.engine = engine
        self.engine.limit_conflicts(CONFLICTS)
        self.ticks = self.engine.ticks
        self.deadline = self.ticks.total + budget
        self.doubled = self.engine.source
        self.shift = 2 * self.clauses.variables
        self.members = Bytes()  # The set, which starts as the given one.
        self.members.append_all(given)
        self.is_shared = Bytes()  # The two copies share the variables that stay in the set in any case.
        self.is_shrinking = False
        self.occurrences = Ints()
        self.candidates = Ints()
        self.joined = Ints()  # The selectors of some variables that are in the set for good.
        self.is_refuted = Bytes()  # Two models that agree on the set have differed in these variables.
        self.keys = Ints()
        self.sorter = RadixSort()
        self.defined = 0

    def shrink(self, kept: list[int]) -> Bytes:
        self.is_shrinking = True
        self.is_shared.zero(self.members.size)
        for variable in kept:
            self.is_shared.data[variable] = self.members.data[variable]
        self.run()
        return self.members

    def extend(self) -> Bytes:
        self.is_shared.append_all(self.members)
        self.run()
        return self.members

    def work(self) -> int:
        self.double()
        self.list_candidates()
        self.is_refuted.zero(self.members.size)
        while self.candidates.size and self.ticks.total < self.deadline:
            variable, before = self.candidates.pop(), self.ticks.total
            if not self.is_refuted.data[variable] and self.is_defined(variable):
                self.members.data[variable] = not self.is_shrinking
                self.defined += 1
                # A success costs only an eighth of its ticks, and pays for about one failure.
                self.deadline += (7 * (self.ticks.total - before) >> 3) + self.is_shrinking * self.shift
            if self.members.data[variable]:
                self.join(2 * (variable + self.shift))
        return 0

    def join(self, selector: int) -> int:
        """A unit clause sends the search back to the root. So the selectors are assumed until there are many."""
        self.joined.push(selector)
        if not self.is_shrinking or self.joined.size * self.joined.size > self.candidates.size:
            while self.joined.size:
                self.doubled.literals.push(self.joined.pop())
                self.doubled.close()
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
        """Rare and high variables tend to be the outputs of gates. They leave the set first, and join it last."""
        for place in range(1, self.occurrences.size):
            variable = place if self.is_shrinking else self.occurrences.size - place
            occurrences = self.occurrences.data[variable]
            if occurrences and self.members.data[variable] == self.is_shrinking and not self.is_shared.data[variable]:
                self.candidates.push(variable)
                self.keys.push(2147483647 - occurrences)
                for literal in range(2 * variable, 2 * variable + 2):
                    self.doubled.literals.push(literal)
                    self.doubled.literals.push(neg(literal) + self.shift)
                    self.doubled.literals.push(2 * (variable + self.shift) + 1)
                    self.doubled.close()
        return self.sorter.sort(self.candidates, self.keys) if self.is_shrinking else 0

    def is_defined(self, variable: int) -> int:
        """The members that are yet to be tried are assumed first, so a call shares most of its trail with the next."""
        self.engine.assumptions.size = 0
        for i in range(self.candidates.size if self.is_shrinking else 0):
            self.engine.assumptions.push(2 * (self.candidates.data[i] + self.shift))
        self.engine.assumptions.append_all(self.joined)
        self.engine.assumptions.push(2 * variable)
        self.engine.assumptions.push(2 * variable + self.shift + 1)
        self.ticks.add_and_poll(self.engine.assumptions.size >> 2)
        outcome = self.engine.work()
        if outcome == outcomes.SATISFIABLE and not self.is_shrinking:
            model = self.engine.model.data
            for other in range(self.is_refuted.size):
                if (model[2 * other] > 0) != (model[2 * other + self.shift] > 0):
                    self.is_refuted.data[other] = 1
            self.ticks.add_and_poll(self.is_refuted.size)
        return outcome == outcomes.UNSATISFIABLE
