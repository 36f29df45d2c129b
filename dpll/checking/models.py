"""Checks a list of DIMACS literals against the clauses as they were given.

Invariant: a clause passes only by a literal that the list holds; a variable that it leaves out has no value.
"""

from __future__ import annotations

from oracles.core.arrays import Bytes, Ints
from oracles.core.clauses import Clauses
from oracles.core.numbering import Numbering
from oracles.core.slices import Meter, Sliced


class ModelCheck(Sliced):
    """`run` gives 1 for a model. Otherwise a variable is `contradicted`, or the clause at `falsified` fails."""

    def __init__(self, clauses: Clauses, numbering: Numbering, model: Ints, meter: Meter) -> None:
        self.meter = meter
        self.clauses = clauses
        self.numbering = numbering
        self.model = model
        self.listed = Bytes()
        self.contradicted = 0
        self.falsified = -1

    def work(self) -> int:
        self.listed.zero(2 * self.numbering.count + 2)
        listed = self.listed.data
        listed[0] = 1  # the constant true, which stands for a tautology
        for i in range(self.model.size):
            code = self.numbering.find(self.model.data[i])
            if code and listed[code ^ 1]:
                self.contradicted = abs(self.model.data[i])
                return 0
            listed[code] = 1
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        for clause in range(self.clauses.count):
            satisfied = 0
            for at in range(starts[clause], starts[clause + 1]):
                satisfied |= listed[literals[at]]
            if not satisfied:
                self.falsified = clause
                return 0
            self.meter.tick(starts[clause + 1] - starts[clause])
        return 1
