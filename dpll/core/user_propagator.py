"""The theory propagator for a user's `Propagator`. It follows the observed literals, and calls Python when they grow.

The `connection` holds the user's object, checks the clauses that it returns, and adds them to the formula.
Invariant: `observed` holds the observed literals among the first `scanned` of the trail.
"""

from __future__ import annotations

from time import perf_counter

from oracles.cnf.var_map import VarMap
from oracles.protocol.theory import TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

POLL_INTERVAL = 0.001  # The limits are polled after so many seconds, since ticks do not measure a user's code.


class UserPropagator(TheoryPropagator):
    def __init__(self, connection: Any, var_map: VarMap, literals: list[int] | None) -> None:
        """It observes the variables of these internal literals. None means all the user's, also those made later."""
        TheoryPropagator.__init__(self, connection.ticks, 0, Ints(), Ints())
        self.connection = connection
        self.user_propagate: Any = connection.propagator.propagate
        self.assigned: list[int] = connection.assigned  # What the user was last told, in DIMACS literals.
        self.kept = 0  # So many of those still hold.
        self.var_map = var_map
        self.observes_all = literals is None
        self.is_observed = Bytes()
        self.is_observed.resize(self.var_map.count + 1)
        for literal in literals or ():
            self.is_observed.data[var(literal)] = 1
        self.observed = Ints()
        self.positions = Ints()  # Their places on the trail.
        self.scanned = 0
        self.poll_at = 0.0

    def observes(self, literal: int) -> bool:
        if self.observes_all:
            return self.var_map.to_external(literal) != 0
        return var(literal) < self.is_observed.size and self.is_observed.data[var(literal)] != 0

    def backtrack(self, kept: int) -> int:
        self.scanned = min(self.scanned, kept)
        while self.observed.size and self.positions.data[self.observed.size - 1] >= self.scanned:
            self.positions.size = self.observed.size = self.observed.size - 1
        self.kept = min(self.kept, self.observed.size)
        return 0

    def notify(self, trail: Ints) -> int:
        for position in range(self.scanned, trail.size):
            if self.observes(trail.data[position]):
                self.observed.push(trail.data[position])
                self.positions.push(position)
        self.scanned = trail.size
        return 0

    def propagate(self, may_be_lazy: bool) -> int:
        return self.call_user() if self.observed.size > self.kept else outcomes.OUTSIDE

    def call_user(self) -> int:
        if perf_counter() > self.poll_at:
            self.ticks.poll()
            self.poll_at = perf_counter() + POLL_INTERVAL
        kept = self.kept
        self.kept = 0  # If the user's code raises an exception, it is told everything again.
        if kept < len(self.assigned):
            del self.assigned[kept:]
            self.connection.propagator.backtrack(kept)
        for i in range(kept, self.observed.size):
            self.assigned.append(self.var_map.to_external(self.observed.data[i]))
        clauses = self.user_propagate(self.assigned[:])
        is_nothing = clauses is None or (type(clauses) is list and not clauses)
        has_added = not is_nothing and self.connection.on_clauses(clauses)
        self.kept = self.observed.size
        return outcomes.CLAUSES_ADDED if has_added else outcomes.OUTSIDE

    def check_model(self, values: Bytes) -> int:
        seen = self.kept
        self.kept = 0
        return outcomes.CLAUSES_ADDED if self.is_rejected(values, seen) else outcomes.SATISFIABLE

    def is_rejected(self, values: Bytes, seen: int) -> int:
        return self.connection.on_model(values, seen)  # type: ignore[no-any-return]
