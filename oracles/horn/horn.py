"""Horn-SAT. Unit propagation does the work of Dowling and Gallier (see oracles.core.root); this is the last step.

Invariant: at a fixed point every Horn clause left has a negative literal, so all false is a model, and the least one.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.core.decider import ClauseWise
from oracles.core.view import View


class HornDecider(ClauseWise):
    def __init__(self, view: View) -> None:
        ClauseWise.__init__(self, view, 1, 1)

    def work(self) -> int:
        return outcomes.OUTSIDE if self.find_obstacle() else outcomes.SATISFIABLE
