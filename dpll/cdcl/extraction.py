"""Decides when the oracles extract their constraints during CDCL, and keeps the variables that those need.

Extraction reads the original clauses, so inprocessing hides nothing from it. It first runs under the selectors of the
frames alone, which serves all later calls. If a call goes on for long, it runs again under all assumptions, which finds
the constraints that those switch on. Each run waits until the search has spent a multiple of its cost.
Invariant: the constraint deciders are asked only while the conditions of their extraction hold.
"""

from __future__ import annotations

from dpll.cdcl.decisions import Decisions
from dpll.cdcl.loader import Loader
from dpll.engine import clause_layout as layout
from dpll.engine.dispatch import OracleDispatcher
from oracles.core.constraints import DERIVED, IN_LEMMAS
from oracles.runtime.arrays import Bytes
from oracles.runtime.literals import var

NO_LEVEL = -1
DELAY = 30  # ticks of search for each literal of the formula
SMALL = 30_000  # literals; the first extraction does not wait for these
LEAST_DELAY = 20_000  # ticks
RETRY_DELAY = 60  # times the cost of an extraction that ran out of its budget
FIRST_EFFORT = 3


class Extraction:
    def __init__(self, dispatcher: OracleDispatcher, decisions: Decisions, loader: Loader) -> None:
        self.dispatcher = dispatcher
        self.decisions = decisions
        self.loader = loader
        self.db = self.decisions.db
        self.propagator = self.db.propagator
        self.is_eager = False  # whether a small formula's first extraction comes before the first conflict
        self.level = NO_LEVEL  # at which the search is to call `extract`
        self.runs = 0
        self.effort = FIRST_EFFORT
        self.cost = 0
        self.waiting_since = 0
        self.is_current = False  # whether the last run saw all clauses, and its conditions hold
        self.assumed = 0  # the decision levels that it saw in this call
        self.is_unchecked = False
        self.roles = Bytes()
        self.phases = Bytes()
        self.has_phases = False

    def begin_call(self, assumptions: int) -> int:
        self.level = NO_LEVEL
        self.has_phases = False
        if self.runs:
            self.dispatcher.begin_call()
            self.waiting_since = self.db.ticks.total
            self.assumed = self.loader.frames.size >> 1
        self.is_unchecked = self.runs > 0
        return self.schedule(assumptions, False) if self.is_eager and not self.runs else 0

    def note_new_clauses(self) -> int:
        if self.is_current:
            self.is_current = False
            self.dispatcher.note_new_clauses()
        return 0

    def check_conditions(self) -> int:
        """Once all assumptions are assigned."""
        self.is_unchecked = False
        for i in range(self.dispatcher.restriction.conditions.size):
            if self.db.values.data[self.dispatcher.restriction.conditions.data[i]] <= 0:
                self.is_current = False
                self.dispatcher.restriction.conditions.size = 0
                self.dispatcher.suspend_constraints()
                return self.update_roles(False)
        return 0

    def schedule(self, assumptions: int, is_urgent: bool) -> int:
        """If an extraction is due, go back to its level and return 1."""
        if not self.dispatcher.extracts or self.level != NO_LEVEL:
            return self.level != NO_LEVEL
        waited = self.db.ticks.total - self.waiting_since
        delay = DELAY * self.loader.source.literals.size
        if not self.runs:
            if is_urgent or waited >= delay - DELAY * SMALL:
                self.level = self.loader.frames.size >> 1
        elif waited < LEAST_DELAY + max(delay, self.cost):
            return 0
        elif not self.is_current:
            self.level = self.loader.frames.size >> 1
        elif self.assumed < assumptions:
            self.level = assumptions
        elif self.dispatcher.is_truncated and waited > RETRY_DELAY * self.cost and self.effort < 1 << 20:
            self.level = assumptions
            self.effort *= 4
        if self.level != NO_LEVEL:
            self.decisions.backtrack(self.level)
        return self.level != NO_LEVEL

    def extract(self, assumptions: int) -> int:
        before = self.db.ticks.total
        self.is_current = False
        if self.loader.source.literals.size > SMALL:  # the memory of that copy then serves the extraction's
            self.dispatcher.view.occurrences.release()
            self.db.drop_irredundant()
        self.dispatcher.prepare_extraction()
        facts = self.propagator.control.data[0] if self.level else self.propagator.trail.size
        for i in range(facts, self.propagator.trail.size):
            self.dispatcher.restriction.conditions.push(self.propagator.trail.data[i])
        for variable in range(self.db.states.size):
            self.dispatcher.restriction.is_visible.data[variable] = self.db.frozen.data[variable] & layout.BY_USER
            self.dispatcher.restriction.is_eliminated.data[variable] = (
                self.db.states.data[variable] == layout.ELIMINATED
            )
        self.runs += 1
        self.dispatcher.extract(self.loader.source, self.loader.frames, self.effort)
        self.is_current = True
        self.assumed = self.level
        self.level = NO_LEVEL
        self.waiting_since = self.db.ticks.total
        self.cost = self.db.ticks.total - before
        if self.db.proof.enabled:
            is_repeated = self.dispatcher.is_truncated or assumptions > 0
            self.db.proof.keeps_irredundant |= self.dispatcher.has_constraints or is_repeated
        return self.update_roles(False)

    def update_roles(self, before_elimination: bool) -> int:
        frozen = self.db.frozen.data
        self.roles.zero(self.db.states.size)
        self.dispatcher.mark_roles(self.roles, before_elimination)
        for variable in range(1, self.roles.size):
            if self.roles.data[variable] & IN_LEMMAS:
                frozen[variable] |= layout.BY_ORACLE
            elif frozen[variable] & layout.BY_ORACLE:
                frozen[variable] -= layout.BY_ORACLE
                self.db.touch_variable(variable, layout.ELIMINATE)
            self.roles.data[variable] = self.roles.data[variable] == DERIVED
        self.has_phases = False
        return self.decisions.defer(self.roles)

    def suggested(self, literal: int) -> int:
        """The oracles' value for a deferred variable. All others are assigned by the time that one is decided."""
        if not self.has_phases:
            self.phases.zero(self.db.states.size)
            self.dispatcher.suggest(self.phases)
            self.has_phases = True
        phase = self.phases.data[var(literal)]
        return 2 * var(literal) + (phase < 0) if phase else literal
