"""Decides Horn residuals. Unit propagation has done the work of Dowling and Gallier's algorithm by then.

Invariant: at a fixed point every Horn clause left has a negative literal, so all false is a model, and the least one.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.protocol.decider import ClauseLocalClass
from oracles.runtime import outcomes


class HornDecider(ClauseLocalClass):
    def __init__(self, view: ResidualView) -> None:
        ClauseLocalClass.__init__(self, view, 1, 1)

    def decide(self) -> int:
        return outcomes.OUTSIDE if self.find_violating_clause() else outcomes.SATISFIABLE


class DualHornDecider(ClauseLocalClass):
    """In a dual Horn residual every clause has a positive literal, so making all variables true gives a model."""

    def __init__(self, view: ResidualView) -> None:
        ClauseLocalClass.__init__(self, view, 1, 1)
        self.mirror = 1

    def decide(self) -> int:
        if self.find_violating_clause():
            return outcomes.OUTSIDE
        self.model.size = 0
        for variable in range(1, self.view.clauses.variables + 1):
            if not self.view.values.data[2 * variable]:
                self.model.push(2 * variable)
        return outcomes.SATISFIABLE
