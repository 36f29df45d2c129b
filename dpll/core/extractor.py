"""Lets the oracles `xor` and `matching` extract their constraints from a restriction of the original clauses.

Extraction is not counted as search, so it does not raise the other oracles' budgets.
Invariant: a propagator is due only while the `conditions` of the latest extraction are taken to hold.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.tuning import Tuning
from oracles.cnf.clauses import Clauses
from oracles.cnf.restriction import Restriction
from oracles.protocol.constraints import ConstraintPropagator
from oracles.protocol.theory import NEVER
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints

SMALL_SOURCE = 2000  # The work arrays for so few clauses are not worth freeing.


class Extractor:
    def __init__(self, dispatcher: TheoryDispatcher, tuning: Tuning) -> None:
        self.dispatcher = dispatcher
        self.tuning = tuning
        self.view = self.dispatcher.view
        self.has_oracles = len(self.dispatcher.extracting) > 0
        self.restriction = Restriction(self.view.ticks)
        self.propagators: list[ConstraintPropagator] = []
        self.has_constraints = False
        self.is_truncated = False  # Whether an oracle ran out of its budget.

    def prepare(self) -> int:
        """The caller then fills in the conditions and the states of the variables, and calls `extract`."""
        proof, ratio = self.dispatcher.oracle_proof, self.tuning.oracle_ratio
        for position, kind in self.dispatcher.extracting[len(self.propagators) :]:
            self.propagators.append(kind()(self.view, self.restriction, proof, position, ratio))
            self.dispatcher.insert(self.propagators[-1])
        self.suspend()
        self.restriction.is_visible.zero(self.view.values.size >> 1)
        return self.restriction.is_eliminated.zero(self.view.values.size >> 1)

    def extract(self, source: Clauses, frames: Ints, effort: int) -> int:
        before = self.view.ticks.total
        for i in range(self.restriction.conditions.size if self.dispatcher.oracle_proof.enabled else 0):
            # The assumptions are unit clauses of a written proof, so with these lines it needs no guards.
            self.dispatcher.oracle_proof.line(False, self.restriction.conditions, i, i + 1)
        self.restriction.take(source, frames, self.view.values)
        self.restriction.note_whole(self.dispatcher.enumeration_order is None and self.dispatcher.stated is None)
        self.is_truncated = False
        extracted = {}
        for propagator in self.propagators:
            started = self.view.ticks.total
            propagator.extract(effort)
            self.dispatcher.count_ticks(propagator.position, self.view.ticks.total - started)
            self.has_constraints |= propagator.due != NEVER
            self.is_truncated |= propagator.is_truncated
            extracted[propagator.position] = propagator.extracted()
            if propagator.due == NEVER and source.count > SMALL_SOURCE:
                propagator.free_work_arrays()
        self.dispatcher.note_extraction(self.view.ticks.total - before, extracted)
        return self.restriction.release()

    def extract_for_tree(self, trail: Ints, effort: int) -> int:
        """Extract under a trail, for a search that may branch on any variable and eliminates none."""
        self.prepare()
        self.restriction.conditions.append_all(trail)
        for variable in range(self.restriction.is_visible.size):
            self.restriction.is_visible.data[variable] = 1
        return self.extract(self.view.clauses, Ints(), effort)

    def argument_at_root(self, effort: int) -> dict[str, object] | None:
        """The argument by which the one oracle refutes the view's clauses at once, if it does."""
        self.extract_for_tree(Ints(), effort)
        return self.propagators[0].argument() if self.dispatcher.run() == outcomes.UNSATISFIABLE else None

    def conditions_hold(self) -> bool:
        for i in range(self.restriction.conditions.size):
            if self.view.values.data[self.restriction.conditions.data[i]] <= 0:
                return False
        return True

    def suspend(self) -> int:
        """Drop the extracted constraints, since the assumptions under which they were found have changed."""
        for propagator in self.propagators:
            propagator.suspend()
        self.restriction.conditions.size = 0
        self.restriction.note_new_roles(True)
        self.has_constraints = False
        return 0

    def mark_roles(self, roles: Bytes, before_elimination: bool) -> int:
        self.restriction.note_new_roles(False)
        self.has_constraints = False
        for propagator in self.propagators:
            if propagator.due != NEVER:
                if before_elimination:
                    propagator.drop_fruitless()
                propagator.mark_roles(roles)
                self.has_constraints |= propagator.due != NEVER
        return 0

    def suggest(self, phases: Bytes) -> int:
        for propagator in self.propagators:
            if propagator.due != NEVER:
                propagator.suggest(phases)
        return 0
