"""What all complete searches have in common, so that a call can run any of them in the same way.

`work` searches until it has an answer, or has met so many more conflicts as the limit allows.
Invariant: each node, conflict and propagation is reported to exactly one call.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.propagator import ClausePropagator
from dpll.core.tuning import Tuning
from oracles.protocol.call import Call
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import NoGilTask


class Search(NoGilTask):
    def __init__(self, dispatcher: TheoryDispatcher, tuning: Tuning, propagator: ClausePropagator) -> None:
        self.dispatcher = dispatcher
        self.ticks = self.dispatcher.ticks
        self.tuning = tuning
        self.propagator = propagator
        self.conflict_limit = 9223372036854775807
        self.core = Ints()  # After a refutation, these are the assumptions to blame.
        self.reported_nodes = self.reported_conflicts = self.reported_propagations = 0

    def limit_conflicts(self, conflicts: int) -> None:
        self.conflict_limit = conflicts

    def run_in(self, call: Call) -> int:
        """Search without the GIL, and add the work to the call's statistics whatever happens."""
        try:
            return self.run()
        finally:
            self.report(call)

    def report(self, call: Call) -> None:
        nodes, conflicts, propagations = self.node_count(), self.conflict_count(), self.propagator.propagations
        call.count(
            nodes - self.reported_nodes, conflicts - self.reported_conflicts, propagations - self.reported_propagations
        )
        self.reported_nodes, self.reported_conflicts, self.reported_propagations = nodes, conflicts, propagations
        self.dispatcher.report(call)

    def node_count(self) -> int:
        return 0

    def conflict_count(self) -> int:
        return 0

    def failed_assumptions(self) -> list[int]:
        return self.core.tolist()

    def progress(self) -> str:
        return "searching"
