"""The CDCL loop: propagate; on a conflict learn a clause, and otherwise ask the oracles and decide.

The assumptions are the first decisions, one level each. The oracles are asked once all of them are assigned.
Invariant: whatever stopped the last call, `recover` brings back a state from which the search is right.
"""

from __future__ import annotations

from dpll.cdcl.analysis import Analysis
from dpll.cdcl.collector import GarbageCollector
from dpll.cdcl.decisions import Decisions
from dpll.cdcl.external import External
from dpll.cdcl.extraction import Extraction
from dpll.cdcl.inprocess.simplifier import Simplifier
from dpll.cdcl.lemmas import Lemmas
from dpll.cdcl.loader import Loader
from dpll.cdcl.schedule import Schedule
from dpll.cdcl.tuning import Tuning
from dpll.engine.dispatch import OracleDispatcher
from dpll.engine.reason_cone import ReasonCone
from oracles.cnf.view import ResidualView
from oracles.core import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var


class CdclSearch:
    def __init__(
        self, loader: Loader, view: ResidualView, dispatcher: OracleDispatcher, tuning: Tuning, seed: int
    ) -> None:
        self.db = db = loader.db
        self.propagator = db.propagator
        self.view = view
        self.dispatcher = dispatcher
        self.tuning = tuning
        self.analysis = Analysis(self.propagator)
        self.cone = ReasonCone(self.propagator)
        self.collector = GarbageCollector(db)
        self.decisions = Decisions(db, seed)
        self.simplifier = Simplifier(self.collector, self.analysis, self.cone, tuning)
        self.extraction = Extraction(dispatcher, self.decisions, loader)
        self.schedule = Schedule(self.decisions, self.simplifier, self.extraction)
        self.lemmas = Lemmas(dispatcher, self.decisions, self.analysis)
        self.assumptions = Ints()
        self.external: External | None = None
        self.preferred = Ints()
        self.next_preferred = 0
        self.core = Ints()
        self.settled = True  # whether the last call ran to its end
        self.nodes = 0  # these two count one call
        self.conflicts = 0

    def recover(self) -> int:
        if not self.settled:
            self.decisions.backtrack(0)
            if not self.db.attached:
                self.collector.attach()
            self.decisions.queue.purge()
        self.settled = False
        return 0

    def search(self, conflict_limit: int) -> int:
        """Go on from the current trail. Leaves a `core`, or a trail that the dispatcher's `model` completes."""
        self.core.size = 0
        self.analysis.assumed = self.assumptions.size
        self.decisions.warm_up()
        self.dispatcher.needs_reasons = False
        self.extraction.begin_call(self.assumptions.size)
        return self.resume(conflict_limit)

    def resume(self, conflict_limit: int) -> int:
        """It returns IMPLIED when a user's propagator has added clauses, which the caller must load."""
        self.next_preferred = 0
        self.settled = False
        outcome = outcomes.UNKNOWN
        conflicts_seen = self.conflicts
        while not outcome and not self.db.refuted:
            conflict = self.propagator.propagate()
            if not conflict and conflicts_seen != self.conflicts:
                conflicts_seen = self.conflicts
                self.run_due()
            elif not conflict and self.propagator.control.size == self.extraction.level:
                self.extract()
            elif not conflict and self.propagator.control.size < self.assumptions.size:
                outcome = self.assume(self.assumptions.data[self.propagator.control.size])
            elif not conflict and self.external is not None and self.external.adds_clauses():
                outcome = outcomes.IMPLIED
            else:
                outcome = outcomes.UNKNOWN if conflict else self.visit()
                if conflict:
                    self.dispatcher.needs_reasons = False
                elif outcome in (outcomes.UNSATISFIABLE, outcomes.IMPLIED):
                    outcome = outcomes.UNKNOWN
                    conflict = self.attach_lemmas()
                if conflict:
                    if self.conflicts >= conflict_limit and self.propagator.control.size:
                        return outcomes.UNKNOWN
                    outcome = self.learn(conflict)
        self.settled = True
        if self.db.refuted or outcome == outcomes.UNSATISFIABLE:
            self.db.proof.check_core(self.core)
            return outcomes.UNSATISFIABLE
        return outcome

    def run_due(self) -> int:
        if self.decisions.warming_up and self.conflicts >= self.tuning.warm_up:
            self.decisions.backtrack(self.assumptions.size)
            self.decisions.warming_up = False
        return self.schedule.run_due(self.assumptions.size)

    def extract(self) -> int:
        before = self.db.ticks.total
        self.next_preferred = 0
        self.extraction.extract(self.assumptions.size)
        self.schedule.non_search_ticks += self.db.ticks.total - before
        return 0

    def attach_lemmas(self) -> int:
        self.next_preferred = 0
        self.schedule.collect_transient()
        return self.lemmas.attach_all()

    def assume(self, literal: int) -> int:
        self.extraction.is_unchecked = self.extraction.runs > 0
        if self.db.values.data[literal] >= 0:
            self.propagator.decide(literal)
            return outcomes.UNKNOWN
        self.cone.trace_literal(literal)
        self.core.push(literal)
        for i in range(self.cone.frontier.size):
            self.core.push(neg(self.cone.frontier.data[i]))
        return outcomes.UNSATISFIABLE

    def visit(self) -> int:
        """Let an oracle close the node, or decide a literal."""
        literal = self.preferred_literal()
        if not literal:
            outcome = self.ask()
            if outcome == outcomes.SATISFIABLE:
                literal = self.unassigned_preference()  # the oracle's model would ignore it
            if outcome != outcomes.OUTSIDE and not literal:
                return outcome
            literal = literal or self.choose()
        if not literal:
            self.dispatcher.model.size = 0
            return outcomes.SATISFIABLE
        self.nodes += 1
        self.propagator.decide(literal)
        return outcomes.UNKNOWN

    def choose(self) -> int:
        literal = self.decisions.choose()
        if self.decisions.defers and self.decisions.is_deferred.data[var(literal)]:
            return self.extraction.suggested(literal)
        self.extraction.has_phases = False
        return literal

    def preferred_literal(self) -> int:
        """A fixed order would cripple a hard search, so after a while the preferences are only phases."""
        if self.conflicts < self.tuning.preference_conflicts or self.next_preferred:
            return self.unassigned_preference()
        return 0

    def unassigned_preference(self) -> int:
        while self.next_preferred < self.preferred.size:
            self.next_preferred += 1
            if self.db.values.data[self.preferred.data[self.next_preferred - 1]] == 0:
                return self.preferred.data[self.next_preferred - 1]
        return 0

    def ask(self) -> int:
        before = self.db.ticks.total
        if before < self.dispatcher.due:
            return outcomes.OUTSIDE
        if self.extraction.is_unchecked:
            self.extraction.check_conditions()
        if self.db.outdated:
            self.dispatcher.forget_witnesses()
            self.view.occurrences.release()
            self.db.copy_irredundant()
        outcome = self.dispatcher.work()
        if self.dispatcher.has_new_roles:
            self.extraction.update_roles(False)
        self.schedule.non_search_ticks += self.db.ticks.total - before  # so a silent oracle does not change the search
        return outcome

    def learn(self, conflict: int) -> int:
        self.extraction.has_phases = False
        self.conflicts += 1
        self.schedule.conflicts += 1
        self.next_preferred = 0
        level = self.propagator.control.size
        if not level:
            self.db.refuted = True
            return outcomes.UNSATISFIABLE
        self.analysis.shrinks = not self.decisions.stable  # in stable mode it delays models
        self.analysis.analyse(conflict)
        if not self.decisions.uses_queue():
            self.decisions.phases.note_consistent(self.propagator.trail, self.propagator.control.data[level - 1])
        self.analysis.add_reason_side()
        self.decisions.bump(self.analysis.analysed)
        self.schedule.restarts.note_conflict(self.analysis.glue)
        self.decisions.backtrack(self.analysis.jump)
        clause = self.db.derive(self.analysis.learned, self.analysis.info_for(self.analysis.glue))
        if clause:
            self.schedule.reduction.note_learned(clause)
            is_binary = self.analysis.learned.size == 2
            self.propagator.assign(
                self.analysis.learned.data[0], -self.analysis.learned.data[1] if is_binary else clause
            )
        return outcomes.UNKNOWN

    def write_model(self, model: Bytes) -> int:
        """After a satisfiable search: the values of all variables, the eliminated ones too."""
        model.size = 0
        model.append_all(self.db.values)
        for i in range(self.dispatcher.model.size):
            model.data[self.dispatcher.model.data[i]] = 1
            model.data[neg(self.dispatcher.model.data[i])] = -1
        self.simplifier.reconstruction.extend(model)
        return self.db.proof.check_model(model, self.assumptions)
