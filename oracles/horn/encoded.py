"""Finds a renaming the older way: write out Lewis's or Aspvall's 2-CNF, and solve it with BinSat.

Invariant: on SATISFIABLE the model is the formula's own variables to flip, without those of the encoding.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.core.decider import Decider
from oracles.core.view import View
from oracles.horn import pairs
from oracles.horn.pairs import Pairs
from oracles.two_sat.binsat import Tentative


class Encoded(Decider):
    def __init__(self, view: View, is_linear: bool) -> None:
        Decider.__init__(self, view)
        self.is_linear = is_linear
        self.pairs = Pairs(view)
        self.binsat = Tentative(view.meter)

    def work(self) -> int:
        self.pairs.encode(pairs.ASPVALL if self.is_linear else pairs.LEWIS)
        self.binsat.graph.link(self.pairs.ends, self.pairs.variables, self.meter)
        if self.binsat.assign_all(self.pairs.variables):
            return outcomes.OUTSIDE
        for variable in range(1, self.view.clauses.variables + 1):
            if self.binsat.states.data[2 * variable] > 0:
                self.model.push(2 * variable)
        return outcomes.SATISFIABLE
