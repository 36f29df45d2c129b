"""Checks a list of DIMACS literals against the clauses as they were given.

Invariant: a clause passes only by a literal that the list holds; a variable that it leaves out has no value.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import NoGilTask, Ticks


class ModelCheck(NoGilTask):
    """`run` returns 1 for a model. Otherwise it sets the variable `contradicted` or the clause `falsified`."""

    def __init__(self, clauses: Clauses, var_map: VarMap, model: Ints, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.var_map = var_map
        self.model = model
        self.listed = Bytes()
        self.contradicted = 0
        self.falsified = -1

    def work(self) -> int:
        self.listed.zero(2 * self.var_map.count + 2)
        listed = self.listed.data
        listed[0] = 1  # Literal 0 is the constant true, which stands for a tautology.
        for i in range(self.model.size):
            code = self.var_map.to_internal(self.model.data[i])
            if code and listed[neg(code)]:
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
            self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return 1
