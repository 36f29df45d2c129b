"""The private, compiled side of an oracle: its work arrays for one search.

`work` decides the residual of `view`, which is at a fixed point of propagation, and returns an outcome with:

- OUTSIDE: `witness`, pairs of a clause and one of its literals, unless `has_witness` is false;
- SATISFIABLE: `model`, unassigned literals to make true; every variable still unassigned after that is false;
- UNSATISFIABLE: `pivot`, a literal that fails by unit propagation, as does its negation; or 0 for no explanation.

Invariant: a decider never changes the view's values, and its outcome depends on the residual alone.
"""

from __future__ import annotations

from oracles.core.arrays import Ints
from oracles.core.slices import Sliced
from oracles.core.view import View


class Decider(Sliced):
    def __init__(self, view: View) -> None:
        self.view = view
        self.meter = view.meter
        self.witness = Ints()
        self.model = Ints()
        self.has_witness = True
        self.pivot = 0

    def cite(self, clause: int, literal: int) -> int:
        self.witness.push(clause)
        return self.witness.push(literal)


class ClauseWise(Decider):
    """For a class that allows each clause so many literals; with `exempt_sign` 1, negative ones are not counted.

    A clause that has more is an obstacle, and one obstacle is a witness.
    """

    def __init__(self, view: View, allowance: int, exempt_sign: int) -> None:
        Decider.__init__(self, view)
        self.allowance = allowance
        self.exempt_sign = exempt_sign
        self.cursor = 0

    def find_obstacle(self) -> int:
        """Go round the clauses from where the last obstacle was; 1 if there is one."""
        if self.view.clauses.longest <= self.allowance:
            return 0
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        count = self.view.clauses.count
        clause = self.cursor
        for _ in range(count):
            if clause >= count:
                clause = 0
            counted = 0
            satisfied = 0
            for at in range(starts[clause], starts[clause + 1]):
                value = values[literals[at]]
                satisfied |= value > 0
                counted += (value | (literals[at] & self.exempt_sign)) == 0
            self.meter.tick(starts[clause + 1] - starts[clause])
            if counted > self.allowance and not satisfied:
                self.cursor = clause
                return self.cite_obstacle(clause)
            clause += 1
        return 0

    def cite_obstacle(self, clause: int) -> int:
        self.witness.size = 0
        at = self.view.clauses.starts.data[clause]
        while self.witness.size <= 2 * self.allowance:
            literal = self.view.clauses.literals.data[at]
            if self.view.values.data[literal] == 0 and not literal & self.exempt_sign:
                self.cite(clause, literal)
            at += 1
        return 1

    def first_obstacle(self) -> int | None:
        self.cursor = 0
        return self.cursor if self.find_obstacle() else None
