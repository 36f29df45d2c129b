"""Adds to the projection set each variable that the set defines. That keeps the count, and lets the counter branch on
it.

By Padoa's method, a variable is defined if two models that agree on the projection set cannot differ in it. `doubled`
holds one copy of the clauses for each of the two models.
Invariant: a variable joins the set only after a refutation has proved it defined.
"""

from __future__ import annotations

from dpll.search.cdcl.incremental import IncrementalCdcl
from oracles.cnf.clauses import Clauses
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import NoGilTask

CONFLICTS = 300  # This limits the test of one variable in one pass.


class Definability(NoGilTask):
    """The engine's source must be empty. The second model's copy of an existential variable v is v + n."""

    def __init__(self, clauses: Clauses, is_projected: Bytes, engine: IncrementalCdcl, deadline: int) -> None:
        self.clauses = clauses
        self.is_projected = is_projected
        self.engine = engine
        self.engine.limit_conflicts(CONFLICTS)
        self.ticks = self.engine.ticks
        self.doubled = self.engine.source
        self.shift = 2 * self.clauses.variables
        self.deadline = deadline
        self.candidates = Ints()
        self.is_candidate = Bytes()

    def work(self) -> int:
        self.double()
        before = self.candidates.size + 1
        while self.candidates.size < before:
            before = self.candidates.size
            self.candidates.size = 0
            for i in range(before):
                if self.ticks.total < self.deadline and self.is_undecided(self.candidates.data[i]):
                    self.candidates.push(self.candidates.data[i])
        return 0

    def double(self) -> int:
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        self.doubled.set_variables(self.shift)
        self.is_candidate.zero(self.clauses.variables + 1)
        for clause in range(self.clauses.count):
            has_existential = 0
            for at in range(starts[clause], starts[clause + 1]):
                self.doubled.literals.push(literals[at])
                self.is_candidate.data[var(literals[at])] = not self.is_projected.data[var(literals[at])]
                has_existential |= self.is_candidate.data[var(literals[at])]
            self.doubled.close()
            if has_existential:
                for at in range(starts[clause], starts[clause + 1]):
                    self.doubled.literals.push(literals[at] + self.shift * self.is_candidate.data[var(literals[at])])
                self.doubled.close()
            self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        for variable in range(self.is_candidate.size):
            if self.is_candidate.data[variable]:
                self.candidates.push(variable)
        return 0

    def is_undecided(self, variable: int) -> int:
        """Test a candidate, and project it if it is defined. Returns 1 if the test ran out of conflicts."""
        if not self.is_candidate.data[variable]:
            return 0
        self.engine.assumptions.size = 0
        self.engine.assumptions.push(2 * variable)
        self.engine.assumptions.push(2 * variable + self.shift + 1)
        outcome = self.engine.work()
        if outcome == outcomes.UNSATISFIABLE:
            self.is_projected.data[variable] = 1
            for literal in range(2 * variable, 2 * variable + 2):
                self.doubled.literals.push(literal)
                self.doubled.literals.push(neg(literal) + self.shift)
                self.doubled.close()
        elif outcome == outcomes.SATISFIABLE:
            self.filter_candidates()
        return outcome == outcomes.UNKNOWN

    def filter_candidates(self) -> int:
        """Drop each candidate in which the two models differ, since it is not defined."""
        model = self.engine.model.data
        for variable in range(self.is_candidate.size):
            if (model[2 * variable] > 0) != (model[2 * variable + self.shift] > 0):
                self.is_candidate.data[variable] = 0
        return self.ticks.add_and_poll(self.is_candidate.size)
