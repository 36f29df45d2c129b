"""The order in which to list the models of a 2-CNF with linear delay. It reconstructs what del Val only announces.

Take the literals that BinSat's model makes false, sinks first. When one's turn comes, all of them that it implies are
true already, or it would be false. So it can fail only within its own strong component, and that is seen beforehand.

Invariant: once the forced literals hold, neither branch on the next open literal of the order conflicts.
"""

from __future__ import annotations

from oracles.core.arrays import Ints
from oracles.core.view import View
from oracles.two_sat.binsat import BinSatDecider
from oracles.two_sat.components import Components


class Planner(BinSatDecider):
    def __init__(self, view: View) -> None:
        BinSatDecider.__init__(self, view)
        self.components = Components(self.values.graph, view.meter)

    def plan(self, plan: Ints) -> int:
        self.components.find()
        finished = self.components.finished.data
        states = self.values.states.data
        for i in range(self.components.finished.size):
            if states[finished[i]] < 0 and self.excludes_an_equal(finished[i]):
                plan.push(finished[i] ^ 1)
        plan.push(0)
        for i in range(self.components.finished.size):
            if states[finished[i]] < 0:
                plan.push(finished[i] ^ 1)
        return 0

    def excludes_an_equal(self, literal: int) -> bool:
        ranks = self.components.ranks.data
        for edge in range(self.values.graph.starts.data[literal], self.values.graph.starts.data[literal + 1]):
            if ranks[self.values.graph.targets.data[edge] ^ 1] == ranks[literal]:
                return True
        return False
