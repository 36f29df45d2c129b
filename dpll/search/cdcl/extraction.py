"""Decides when the oracles extract their constraints during CDCL.

Extraction reads the original clauses, so inprocessing hides nothing from it. It first runs under the selectors of the
frames alone, which serves all later calls. If a call goes on for long, it runs again under all assumptions, which finds
the constraints that those switch on. Each run waits until the search has spent a multiple of its cost.
Invariant: the oracles are asked about their constraints only while the conditions of the extraction hold.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.loader import Loader
from dpll.search.cdcl.roles import Roles

NOT_DUE = -1


class Extraction:
    def __init__(self, roles: Roles, loader: Loader) -> None:
        self.roles = roles
        self.loader = loader
        self.extractor = self.roles.extractor
        self.restriction = self.extractor.restriction
        self.tuning = self.extractor.tuning
        self.db = self.roles.db
        self.propagator = self.db.propagator
        self.is_eager = False  # Whether a small formula's first extraction comes before the first conflict.
        self.level = NOT_DUE  # The decision level at which the search is to call `extract`.
        self.runs = 0
        self.effort = self.tuning.extraction_effort
        self.cost = 0
        self.waiting_since = 0
        self.is_current = False  # Whether the last run saw all clauses, and its conditions hold.
        self.assumed = 0  # How many of this call's assumptions the last run saw.
        self.is_unchecked = False  # Whether an assumption was made since the conditions were last checked.

    def be_eager(self) -> None:
        self.is_eager = True

    def begin_call(self, assumptions: int) -> int:
        self.level = NOT_DUE
        self.roles.forget_phases()
        if self.runs:
            self.waiting_since = self.db.ticks.total
            self.assumed = self.loader.frames.size >> 1
        if self.extractor.has_constraints:
            self.extractor.dispatcher.begin_call(self.extractor.dispatcher.first)
        self.note_assumption()
        return self.schedule(assumptions, False) if self.is_eager and not self.runs else 0

    def leave_out(self, since: int) -> None:
        """The work since these ticks was no search, and does not bring the next extraction nearer."""
        self.waiting_since += self.db.ticks.total - since

    def note_assumption(self) -> None:
        self.is_unchecked = self.runs > 0

    def note_new_clauses(self) -> None:
        self.is_current = False
        self.restriction.note_whole(False)

    def check_conditions(self) -> int:
        """Call this when all assumptions are assigned, before the oracles are asked."""
        if self.is_unchecked and not self.extractor.conditions_hold():
            self.is_current = False
            self.extractor.suspend()
            self.roles.update(False)
        self.is_unchecked = False
        return 0

    def schedule(self, assumptions: int, is_urgent: bool) -> int:
        """If an extraction is due, go back to its level and return 1."""
        if not self.extractor.has_oracles or self.level != NOT_DUE:
            return self.level != NOT_DUE
        waited = self.db.ticks.total - self.waiting_since
        delay = self.tuning.extraction_delay * self.loader.source.literals.size
        if not self.runs:
            if is_urgent or waited >= delay - self.tuning.extraction_delay * self.tuning.small_formula:
                self.level = self.loader.frames.size >> 1
        elif waited < self.tuning.least_extraction_delay + max(delay, self.cost):
            return 0
        elif not self.is_current:
            self.level = self.loader.frames.size >> 1
        elif self.assumed < assumptions:
            self.level = assumptions
        elif (
            self.extractor.is_truncated and waited > self.tuning.extraction_retry * self.cost and self.effort < 1 << 20
        ):
            self.level = assumptions
            self.effort *= 4
        if self.level != NOT_DUE:
            self.roles.decisions.backtrack(self.level)
        return self.level != NOT_DUE

    def extract(self, assumptions: int) -> int:
        before = self.db.ticks.total
        self.is_current = False
        self.propagator.explain_all()
        if self.loader.source.literals.size > self.tuning.small_formula:
            self.extractor.view.occurrences.release()  # The memory of these copies then serves the extraction's.
            self.db.drop_irredundant()
        self.extractor.prepare()
        facts = self.propagator.root_size()
        for i in range(facts, self.propagator.trail.size):
            self.restriction.conditions.push(self.propagator.trail.data[i])
        for variable in range(self.db.states.size):
            self.restriction.is_visible.data[variable] = self.db.frozen.data[variable] & (
                layout.BY_USER | layout.BY_SUM
            )
            self.restriction.is_eliminated.data[variable] = self.db.states.data[variable] == layout.ELIMINATED
        self.runs += 1
        self.extractor.extract(self.loader.source, self.loader.frames, self.effort)
        self.is_current = True
        self.assumed = self.level
        self.level = NOT_DUE
        self.waiting_since = self.db.ticks.total
        self.cost = self.db.ticks.total - before
        if self.extractor.has_constraints or self.extractor.is_truncated or assumptions > 0:
            self.db.proof.keep_irredundant()  # Lemmas of this extraction, or of a later one, rest on the originals.
        return self.roles.update(False)
