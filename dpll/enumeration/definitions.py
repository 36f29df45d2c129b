"""Finds hidden variables whose value follows from the shown ones, by Padoa's method, and shows them too.

That changes no count, and frees the counter to branch wherever the formula's structure suggests. A variable is defined
if two models that agree on the shown variables cannot differ in it; `doubled` holds the clauses for both models.

Invariant: a variable is marked as shown only after a refutation has proved it defined.
"""

from __future__ import annotations

from dpll.search.cdcl.engine import Engine
from oracles.core import outcomes
from oracles.core.arrays import Bytes, Ints
from oracles.core.clauses import Clauses
from oracles.core.slices import Sliced

CONFLICTS = 300  # for one variable in one pass


class Definitions(Sliced):
    """The engine's source must be empty. The second model's copy of a hidden variable v is v + n."""

    def __init__(self, clauses: Clauses, is_shown: Bytes, engine: Engine, deadline: int) -> None:
        self.clauses = clauses
        self.is_shown = is_shown
        self.engine = engine
        self.meter = self.engine.meter
        self.doubled = self.engine.source
        self.shift = 2 * self.clauses.variables
        self.deadline = deadline
        self.candidates = Ints()
        self.is_candidate = Bytes()

    def work(self) -> int:
        self.double()
        self.engine.conflict_limit = CONFLICTS
        before = self.candidates.size + 1
        while self.candidates.size < before:
            before = self.candidates.size
            self.candidates.size = 0
            for i in range(before):
                if self.meter.steps < self.deadline and self.stays_open(self.candidates.data[i]):
                    self.candidates.push(self.candidates.data[i])
        return 0

    def double(self) -> int:
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        self.doubled.variables = self.shift
        self.is_candidate.zero(self.clauses.variables + 1)
        for clause in range(self.clauses.count):
            hides = 0
            for at in range(starts[clause], starts[clause + 1]):
                self.doubled.literals.push(literals[at])
                self.is_candidate.data[literals[at] >> 1] = not self.is_shown.data[literals[at] >> 1]
                hides |= self.is_candidate.data[literals[at] >> 1]
            self.doubled.close()
            if hides:
                for at in range(starts[clause], starts[clause + 1]):
                    self.doubled.literals.push(literals[at] + self.shift * self.is_candidate.data[literals[at] >> 1])
                self.doubled.close()
            self.meter.tick(starts[clause + 1] - starts[clause])
        for variable in range(self.is_candidate.size):
            if self.is_candidate.data[variable]:
                self.candidates.push(variable)
        return 0

    def stays_open(self, variable: int) -> int:
        if not self.is_candidate.data[variable]:
            return 0
        self.engine.assumptions.size = 0
        self.engine.assumptions.push(2 * variable)
        self.engine.assumptions.push(2 * variable + self.shift + 1)
        outcome = self.engine.work()
        if outcome == outcomes.UNSATISFIABLE:
            self.is_shown.data[variable] = 1
            for literal in range(2 * variable, 2 * variable + 2):
                self.doubled.literals.push(literal)
                self.doubled.literals.push((literal ^ 1) + self.shift)
                self.doubled.close()
        elif outcome == outcomes.SATISFIABLE:
            self.strike_out()
        return outcome == outcomes.UNKNOWN

    def strike_out(self) -> int:
        model = self.engine.model.data
        for variable in range(self.is_candidate.size):
            if (model[2 * variable] > 0) != (model[2 * variable + self.shift] > 0):
                self.is_candidate.data[variable] = 0
        return self.meter.tick(self.is_candidate.size)
