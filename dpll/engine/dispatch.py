"""Asks the oracles at a node, in order, and skips each one that has a valid witness or is over its budget.

Invariant: within the limits on effort, the outcome is that of asking every oracle afresh.
"""

from __future__ import annotations

from dpll.engine.slot import OracleSlot
from dpll.proof.drat import NO_DRAT, Drat
from oracles.cnf.clauses import Clauses
from oracles.cnf.restriction import Restriction
from oracles.cnf.view import ResidualView
from oracles.core import outcomes
from oracles.core.constraints import NEVER
from oracles.core.decider import Decider
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.ticks import NoGilTask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from oracles.core.result import Stats

# Even without a limit on effort, a built-in oracle's fruitless ticks stay within a multiple of all others.
# Otherwise a witness that breaks at every node, as in a wide clause, would make a search without conflicts quadratic.
WASTE_FACTOR = 4
FREE_WASTE = 100_000
SMALL_SOURCE = 2000  # clauses; the work arrays for so few are not worth freeing


class CallbackDecider(Decider):
    """A decider whose work a Python function does. That fills the witness, model or lemmas, and returns the outcome."""

    def __init__(self, view: ResidualView, function: Callable[[Decider], int]) -> None:
        Decider.__init__(self, view)
        self.function = function

    def decide(self) -> int:
        self.witness.size = self.model.size = self.because.size = self.lemmas.size = 0
        self.ticks.add(self.view.clauses.count)
        return self.call()

    def explain(self) -> int:
        return 0

    def call(self) -> int:
        return self.function(self)


class OracleDispatcher(NoGilTask):
    """`work` gives the outcome at this node, with the `model` or the `lemmas` of the oracle that answered."""

    restriction: Restriction  # made with the postponed deciders

    def __init__(self, view: ResidualView, deciders: list[Decider | None], proof: Drat | None = None) -> None:
        self.view = view
        self.ticks = view.ticks
        self.proof: Drat = NO_DRAT if proof is None else proof
        self.oracle_proof = self.proof.of_oracles()
        self.model = Ints()
        self.lemmas = Ints()  # each ended by 0; none for a refutation without a reason
        self.lemmas_are_cheap = False
        self.propagation_is_complete = False
        self.wants_lemmas = self.proof.justification.enabled
        self.needs_reasons = False  # whether to pass over a refutation without one
        self.enumeration_order: Ints | None = None  # an enumerator sets this, to get one with a model
        self.bounds_waste = False  # the hierarchy needs every answer
        self.wasted = 0
        self.due = 0  # until the ticks reach this, no oracle would be asked
        self.postponed: list[Any] = []  # the makers of the constraint deciders, which most easy calls never need
        self.extracts = False
        self.has_extracted = False  # since the last report
        self.has_constraints = False
        self.is_truncated = False
        self.has_new_roles = False
        self.has_python_oracles = False
        self.first: OracleSlot | None = None
        self.slots: list[OracleSlot] = []
        for position, decider in enumerate(deciders):
            if decider is not None:
                self.insert(decider, position)

    def insert(self, decider: Decider, position: int) -> None:
        slot = OracleSlot(decider, position, not isinstance(decider, CallbackDecider))
        decider.proof = self.oracle_proof
        decider.justification = self.proof.justification
        self.has_python_oracles |= not slot.is_built_in
        place = len(self.slots)
        while place and self.slots[place - 1].position > position:
            place -= 1
        self.slots.insert(place, slot)
        slot.next = self.slots[place + 1] if place + 1 < len(self.slots) else None
        if place:
            earlier = self.slots[place - 1]
            earlier.next = slot
        else:
            self.first = slot

    def postpone(self, makers: list[Any]) -> None:
        """Pairs of a position and a function that makes a ConstraintDecider."""
        self.postponed = makers
        self.extracts = len(makers) > 0

    def work(self) -> int:
        self.due = NEVER
        return outcomes.OUTSIDE if self.first is None else self.ask(self.first)

    def ask(self, slot: OracleSlot) -> int:
        outcome = outcomes.OUTSIDE
        before = self.ticks.total
        if before >= slot.due and slot.constraints is not None:
            outcome = self.query(slot)
            slot.due = slot.constraints.due
            # This work is not counted as search, so it does not raise the other oracles' budgets.
            self.wasted += self.ticks.total - before
            self.has_new_roles |= slot.constraints.has_new_roles
        elif before >= slot.due and not self.has_wasted_too_much(slot):
            outcome = outcomes.OUTSIDE if slot.has_valid_witness() else self.query(slot)
            if outcome == outcomes.OUTSIDE:
                slot.wasted += self.ticks.total - before
                self.wasted += self.ticks.total - before
            if slot.relative_effort and outcome != outcomes.UNSATISFIABLE:  # only refutations are exempt
                slot.charge(before)
        self.due = min(self.due, slot.due)
        if outcome != outcomes.OUTSIDE:
            self.due = 0
            return outcome
        return outcomes.OUTSIDE if slot.next is None else self.ask(slot.next)

    def has_wasted_too_much(self, slot: OracleSlot) -> bool:
        allowed = FREE_WASTE + WASTE_FACTOR * (self.ticks.total - self.wasted)
        return slot.wasted > allowed and slot.is_built_in and self.bounds_waste

    def query(self, slot: OracleSlot) -> int:
        outcome = slot.decider.decide()
        if outcome == outcomes.OUTSIDE:
            return slot.keep_witness() if slot.decider.has_witness else 0
        self.model.size = self.lemmas.size = 0
        if outcome == outcomes.SATISFIABLE:
            self.model.append_all(slot.decider.model)
            self.propagation_is_complete = slot.decider.propagation_is_complete
            if self.enumeration_order is not None:
                slot.decider.enumeration_order(self.enumeration_order)
        elif self.wants_lemmas:
            self.take_lemmas(slot)
            if self.needs_reasons and not self.lemmas.size:
                return outcomes.OUTSIDE
        slot.closed += outcome != outcomes.IMPLIED
        return outcome

    def take_lemmas(self, slot: OracleSlot) -> int:
        slot.decider.explain()
        self.proof.justification.verify(slot.decider.lemmas, slot.position)
        self.lemmas.append_all(slot.decider.lemmas)
        self.lemmas_are_cheap = slot.decider.lemmas_are_cheap
        for i in range(self.lemmas.size):
            slot.lemmas += self.lemmas.data[i] == 0
        return 0

    def begin_call(self) -> int:
        return self.first.begin_call() if self.has_constraints and self.first is not None else 0

    def forget_witnesses(self) -> None:
        """For the view's clauses have been replaced."""
        if self.first is not None:
            self.first.forget_witnesses()

    def limit_effort(self, relative_effort: int) -> None:
        """From now on a built-in oracle of a class may spend one tick for every `relative_effort` of the search."""
        for slot in self.slots:
            slot.limit_effort(relative_effort)

    def prepare_extraction(self) -> int:
        """Afterwards the caller fills in what the `restriction` needs, and calls `extract`."""
        if self.postponed:
            self.restriction = Restriction(self.ticks)
            for position, decider in [
                (position, make(self.view, self.restriction)) for position, make in self.postponed
            ]:
                self.insert(decider, position)
            self.postponed = []
        self.suspend_constraints()
        self.restriction.conditions.size = 0
        self.restriction.is_visible.zero(self.view.values.size >> 1)
        return self.restriction.is_eliminated.zero(self.view.values.size >> 1)

    def extract(self, source: Clauses, frames: Ints, effort: int) -> int:
        """Let each constraint decider load the original clauses under the current values."""
        before = self.ticks.total
        conditions = self.restriction.conditions
        for i in range(conditions.size if self.oracle_proof.enabled else 0):
            self.oracle_proof.line(False, conditions, i, i + 1)  # with the assumptions as units, a file needs no guards
        self.restriction.take(source, frames, self.view.values)
        self.has_constraints = self.is_truncated = False
        for slot in self.slots:
            if slot.constraints is not None:
                slot.constraints.is_current = self.enumeration_order is None
                slot.constraints.start_loading(effort)
                slot.due = slot.constraints.due
                self.has_constraints |= slot.due != NEVER
                self.is_truncated |= slot.constraints.is_truncated
                slot.extracted = slot.constraints.extracted()
                if slot.due == NEVER and source.count > SMALL_SOURCE:
                    slot.constraints.free_work_arrays()
        self.restriction.release()
        self.wasted += self.ticks.total - before
        self.has_extracted = self.has_new_roles = True
        self.due = 0
        return 0

    def extract_for_tree(self, trail: Ints, effort: int) -> int:
        """For a search that branches on any variable and eliminates none, under the literals of its trail."""
        self.prepare_extraction()
        self.restriction.conditions.append_all(trail)
        for variable in range(self.restriction.is_visible.size):
            self.restriction.is_visible.data[variable] = 1
        return self.extract(self.view.clauses, Ints(), effort)

    def extract_at_root(self, effort: int) -> None:
        self.extract_for_tree(Ints(), effort)

    def suspend_constraints(self) -> int:
        """Drop the extracted constraints, since the assumptions under which they were found have changed."""
        for slot in self.slots:
            if slot.constraints is not None:
                slot.due = slot.constraints.due = NEVER
        self.has_constraints = False
        self.has_new_roles = True
        return 0

    def note_new_clauses(self) -> int:
        for slot in self.slots:
            if slot.constraints is not None:
                slot.constraints.is_current = False
        return 0

    def mark_roles(self, roles: Bytes, before_elimination: bool) -> int:
        self.has_new_roles = self.has_constraints = False
        for slot in self.slots:
            if slot.constraints is not None and slot.due != NEVER:
                if before_elimination:
                    slot.constraints.drop_fruitless()
                slot.constraints.mark_roles(roles)
                slot.constraints.has_new_roles = False
                slot.due = slot.constraints.due
                self.has_constraints |= slot.due != NEVER
        return 0

    def suggest(self, phases: Bytes) -> int:
        for slot in self.slots:
            if slot.constraints is not None and slot.due != NEVER:
                slot.constraints.suggest(phases)
        return 0

    def report(self, stats: Stats) -> None:
        """Add what the oracles did since the last report. `closed_by` has their names in order."""
        for slot in self.slots:
            if slot.closed or slot.lemmas or (self.has_extracted and slot.constraints is not None):
                name = list(stats.closed_by)[slot.position]
                stats.closed_by[name] += slot.closed
                if slot.lemmas:
                    stats.lemmas[name] += slot.lemmas
                if self.has_extracted and slot.extracted is not None:
                    stats.extracted[name] = slot.extracted
                slot.closed = slot.lemmas = 0
        self.has_extracted = False
