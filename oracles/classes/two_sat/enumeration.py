"""The order in which to list the models of a 2-CNF with linear delay. It reconstructs what del Val only announces.

Take the literals that BinSat's model makes false, sinks first. When one's turn comes, all of them that it implies are
true already, or it would be false. So it can fail only within its own strong component, and that is seen beforehand.

Invariant: once the forced literals hold, neither branch on the next open literal of the order conflicts.
"""

from __future__ import annotations

from oracles.classes.two_sat.binsat import BinSatDecider
from oracles.cnf.scc import Tarjan
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class BinSatEnumerator(BinSatDecider):
    def __init__(self, view: ResidualView) -> None:
        BinSatDecider.__init__(self, view)
        self.tarjan = Tarjan(self.values.graph, view.ticks)

    def enumeration_order(self, enumeration_order: Ints) -> int:
        self.tarjan.find()
        finished = self.tarjan.finished.data
        states = self.values.states.data
        for i in range(self.tarjan.finished.size):
            if states[finished[i]] < 0 and self.fails_in_its_component(finished[i]):
                enumeration_order.push(neg(finished[i]))
        enumeration_order.push(0)
        for i in range(self.tarjan.finished.size):
            if states[finished[i]] < 0:
                enumeration_order.push(neg(finished[i]))
        return 0

    def fails_in_its_component(self, literal: int) -> bool:
        """Whether a literal implies the negation of one that is equivalent to it."""
        ranks = self.tarjan.ranks.data
        for edge in range(self.values.graph.starts.data[literal], self.values.graph.starts.data[literal + 1]):
            if ranks[neg(self.values.graph.targets.data[edge])] == ranks[literal]:
                return True
        return False
