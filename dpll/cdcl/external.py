"""The search's side of a user's propagator: it follows the observed literals, and adds clauses without a restart.

Invariant: `observed` holds the observed literals among the first `scanned` of the trail, if that has not shrunk since.
"""

from __future__ import annotations

from time import perf_counter

from dpll.cdcl.decisions import Decisions
from dpll.cdcl.loader import Loader
from dpll.engine import clause_layout as layout
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NOT_FALSE = 2147483647
POLL_INTERVAL = 0.001  # seconds; ticks do not measure a user's code


class External:
    """The `connection` holds the user's propagator. Its `on_clauses` and `on_model` say if they added clauses."""

    def __init__(self, connection: Any, var_map: VarMap, decisions: Decisions, loader: Loader) -> None:
        self.connection = connection
        self.user_propagate: Any = connection.propagator.propagate
        self.poll_at = 0.0
        self.var_map = var_map
        self.decisions = decisions
        self.loader = loader
        self.db = self.decisions.db
        self.propagator = self.db.propagator
        self.is_observed = Bytes()
        self.observes_all = False
        self.observed = Ints()
        self.positions = Ints()
        self.scanned = 0
        self.assigned: list[int] = []  # in the user's numbering
        self.kept = 0  # so many of those still hold
        self.clause = Ints()

    def observe(self, literals: Ints, observes_all: bool) -> int:
        self.observes_all = observes_all
        self.is_observed.resize(self.var_map.count + 1)
        for i in range(literals.size):
            self.is_observed.data[var(literals.data[i])] = 1
        return 0

    def observes(self, literal: int) -> bool:
        if self.observes_all:
            return self.var_map.to_external(literal) != 0
        return var(literal) < self.is_observed.size and self.is_observed.data[var(literal)] != 0

    def adds_clauses(self) -> int:
        """At a fixed point of propagation."""
        self.scanned = min(self.scanned, self.propagator.lowest)
        self.propagator.lowest = self.propagator.trail.size
        while self.observed.size and self.positions.data[self.observed.size - 1] >= self.scanned:
            self.positions.size = self.observed.size = self.observed.size - 1
        self.kept = min(self.kept, self.observed.size)
        known = self.observed.size
        for position in range(self.scanned, self.propagator.trail.size):
            literal = self.propagator.trail.data[position]
            if self.observes(literal):
                self.observed.push(literal)
                self.positions.push(position)
        self.scanned = self.propagator.trail.size
        return self.report() if self.observed.size > known else 0

    def report(self) -> int:
        kept = self.kept
        del self.assigned[kept:]
        for i in range(kept, self.observed.size):
            self.assigned.append(self.var_map.to_external(self.observed.data[i]))
        self.kept = self.observed.size
        self.scanned = 0  # if the call raises, it is made again
        if perf_counter() > self.poll_at:
            self.db.ticks.poll()
            self.poll_at = perf_counter() + POLL_INTERVAL
        if kept < self.connection.given:
            self.connection.take_back(kept)
        self.connection.given = self.observed.size
        clauses = self.user_propagate(self.assigned[:])
        is_nothing = clauses is None or (type(clauses) is list and not clauses)
        has_added = not is_nothing and self.connection.on_clauses(clauses)
        self.scanned = self.propagator.trail.size
        return 1 if has_added else 0

    def rejects(self, model: Bytes) -> int:
        self.scanned = 0
        return self.connection.on_model(model, self.kept)  # type: ignore[no-any-return]

    def attach_new_clauses(self) -> int:
        """Returns 0 at one that needs the root: it is short, or has a variable that is new or eliminated."""
        while self.loader.loaded < self.loader.source.count:
            if not self.copy(self.loader.loaded):
                return 0
            self.loader.loaded += 1
            if self.clause.size:
                self.attach()
        return 1

    def copy(self, clause: int) -> int:
        """Without the literals that are false at the root, and empty if one is true there."""
        self.clause.size = 0
        for at in range(self.loader.source.starts.data[clause], self.loader.source.starts.data[clause + 1]):
            literal = self.loader.source.literals.data[at]
            if var(literal) >= self.db.states.size or self.db.states.data[var(literal)] != layout.ACTIVE:
                return 0
            if not self.db.values.data[literal] or self.propagator.levels.data[var(literal)]:
                self.clause.push(literal)
            elif self.db.values.data[literal] > 0:
                self.clause.size = 0
                return 1
        if self.loader.frames.size:
            self.clause.push(neg(self.loader.frames.data[self.loader.frames.size - 1]))
        return self.clause.size > 1 + (self.loader.frames.size > 0)

    def rank(self, literal: int) -> int:
        return self.propagator.levels.data[var(literal)] if self.db.values.data[literal] < 0 else NOT_FALSE

    def attach(self) -> int:
        """Go back to where the clause is unit, or else to where it has two literals that are not false."""
        literals = self.clause.data
        for place in range(2):
            for i in range(place + 1, self.clause.size):
                if self.rank(literals[i]) > self.rank(literals[place]):
                    literals[i], literals[place] = literals[place], literals[i]
        second = self.rank(literals[1])
        is_unit = second != NOT_FALSE and self.rank(literals[0]) > second
        is_satisfied = self.db.values.data[literals[0]] > 0 and self.propagator.levels.data[var(literals[0])] <= second
        if second != NOT_FALSE and not is_satisfied:
            self.decisions.backtrack(second if is_unit else second - 1)
        reason = self.db.add(self.clause, 0)
        if is_unit and not is_satisfied:
            self.propagator.assign(literals[0], reason)
        return 0
