"""Runs what is due after a conflict: a restart, a mode switch, reduction, rephasing, a walk or inprocessing.

The intervals come from `Tuning`, and grow as the search goes on. All counts run on from one call to the next.
Invariant: it acts only at a fixed point of propagation.
"""

from __future__ import annotations

from dpll.core.analysis import Analysis
from dpll.core.tuning import Tuning
from dpll.search.cdcl.decisions import Decisions
from dpll.search.cdcl.extraction import Extraction
from dpll.search.cdcl.long_walk import LongWalk
from dpll.search.cdcl.lucky import Descents
from dpll.search.cdcl.reduction import Reduction
from dpll.search.cdcl.restarts import Restarts
from dpll.search.inprocess.simplifier import Simplifier
from dpll.search.local.weighting import ClauseWeighting
from oracles.runtime.budget import allowance


class Schedule:
    def __init__(
        self, decisions: Decisions, analysis: Analysis, simplifier: Simplifier, extraction: Extraction
    ) -> None:
        self.analysis = analysis
        self.extraction = extraction
        self.decisions = decisions
        self.phases = decisions.phases
        self.simplifier = simplifier
        self.db = simplifier.db
        self.tuning = simplifier.tuning
        self.restarts = Restarts(self.tuning)
        self.reduction = Reduction(self.db)
        self.weighting = ClauseWeighting(self.db.propagator)
        self.conflicts = 0
        self.non_search_ticks = self.db.ticks.total
        self.reductions = 0
        self.reduce_at = self.tuning.reduce_interval
        self.rephasings = 0
        self.rephase_at = self.tuning.rephase_interval
        self.walked_at = 0
        self.descents = Descents(decisions)
        self.long_walk = LongWalk(self.descents)
        self.has_closed = False  # Whether the early congruence closure has had its turn.
        self.vivify_rounds = 0
        self.vivify_at = self.tuning.vivify_interval
        self.vivified_at = 0
        self.eliminate_at = self.tuning.eliminate_interval
        self.eliminated_at = 0

    def retune(self, tuning: Tuning) -> None:
        self.tuning = tuning
        self.restarts.retune(tuning)
        if not self.vivify_rounds:
            self.vivify_at = self.tuning.vivify_interval
        if not self.simplifier.eliminations:
            self.eliminate_at = self.tuning.eliminate_interval

    def searched(self) -> int:
        return self.db.ticks.total - self.non_search_ticks

    def leave_out(self, since: int) -> None:
        """Do not count the work since these ticks as search, so that it does not raise the budgets of inprocessing."""
        self.non_search_ticks += self.db.ticks.total - since

    def note_conflict(self, glue: int) -> None:
        self.conflicts += 1
        self.restarts.note_conflict(glue)

    def technique_counts(self) -> dict[str, int]:
        return self.simplifier.technique_counts() | {
            "reduced clauses": self.reduction.reduced,
            "restarted levels": self.decisions.restarted_levels,
            "mode switches": self.decisions.mode_switches,
            "rephased variables": self.phases.rephased,
            "target phases": self.phases.targets_followed,
            "improvements by walking": self.weighting.walk.improvements,
            "models by walking": self.long_walk.models,
            "lucky descents": self.descents.lucky_descents,
        }

    def run_due(self, assumed: int) -> int:
        """Do whatever is due. A restart keeps the `assumed` levels."""
        if self.restarts.switching(self.conflicts, self.searched()):
            self.decisions.backtrack(assumed)
            self.restarts.switch(self.searched())
            self.decisions.enter_mode(self.restarts.stable)
        elif self.restarts.restarting():
            self.restarts.restart()
            self.decisions.restart(assumed)
        if self.conflicts >= self.reduce_at:
            self.reduce()
        if self.is_first_closure_due():
            return self.close_congruence()
        if self.extraction.schedule(assumed, self.is_vivification_due() or self.is_elimination_due()):
            return 0
        before = self.db.ticks.total
        if self.is_vivification_due():
            self.merge_and_vivify(assumed)
        elif self.is_elimination_due():
            self.eliminate()
        elif self.conflicts >= self.rephase_at and self.restarts.stable:
            self.rephase()
        elif self.searched() >= self.long_walk.due and self.db.propagator.control.size >= assumed:
            self.long_walk.take_turn(self.searched(), assumed)
        self.leave_out(before)
        return 0

    def run_steered(self, assumed: int) -> int:
        """A steered search has no use for modes, phases or walks, and it keeps all its variables."""
        if self.restarts.since_restart >= self.tuning.steering_restart:
            self.restarts.restart()
            self.decisions.backtrack(assumed)
        if self.conflicts >= self.reduce_at:
            self.reduce()
        if not self.extraction.schedule(assumed, False) and self.is_vivification_due():
            before = self.db.ticks.total
            self.merge_and_vivify(assumed)
            self.leave_out(before)
        return 0

    def reduce(self) -> int:
        self.reductions += 1
        root = 1
        while (root + 1) * (root + 1) <= self.reductions:
            root += 1
        self.reduce_at = self.conflicts + self.tuning.reduce_interval * root
        self.db.update_tiers(self.analysis.glue_uses)
        self.reduction.reduce()
        return self.simplifier.collector.collect()

    def collect_transient(self) -> int:
        """Drop the transient clauses once they are half of the arena, whether or not there are conflicts."""
        if self.db.propagator.transient_words < 100_000 + (self.db.arena.size >> 1):
            return 0
        self.reduction.drop_transient()
        return self.simplifier.collector.collect()

    def rephase(self) -> int:
        """Reset the saved phases. In turn they become the best ones, a walk from those, and all false or all true."""
        self.decisions.backtrack(0)
        turn = self.rephasings % 6
        self.rephasings += 1
        self.rephase_at = self.conflicts + self.tuning.rephase_interval * self.rephasings
        self.phases.drop_target()
        if turn % 3 == 2:
            self.phases.reset(turn == 2)
            return 0
        self.phases.return_to_best()
        if turn % 3 == 1 and self.tuning.walking > 0 and self.long_walk.is_on:
            budget = allowance(self.tuning.walking, self.searched() - self.walked_at, self.tuning.least_effort)
            self.walked_at = self.searched()
            self.descents.warm_up(0)
            self.weighting.start(self.phases.saved)
            self.weighting.run(self.phases.saved, budget)
            self.weighting.release()
        return 0

    def is_first_closure_due(self) -> bool:
        """On a large miter conflicts are slow, and congruence closure may leave nothing to search."""
        if self.has_closed or not self.extraction.is_eager or self.db.arena.size < self.tuning.least_early_closure:
            return False
        return self.searched() >= self.tuning.closure_delay * self.db.arena.size

    def close_congruence(self) -> int:
        before = self.db.ticks.total
        self.has_closed = True
        if not self.extraction.runs:
            self.db.proof.keep_irredundant()  # The lemmas of the first extraction will rest on the original clauses.
        self.decisions.backtrack(0)
        self.reduction.drop_subsumed()
        # The loaded clauses do not serve once a round has changed them, or if some hold only under a frame's selector.
        if self.simplifier.rounds or self.extraction.loader.frames.size:
            self.simplifier.close_congruence(None)
        else:
            self.simplifier.close_congruence(self.extraction.loader.source)
        self.decisions.queue.purge()
        self.extraction.leave_out(before)
        self.leave_out(before)
        return 0

    def is_spaced(self, since: int) -> bool:
        """Whether the search has run long enough since then to pay for a round's passes over all clauses."""
        return self.searched() - since >= self.tuning.simplify_spacing * self.db.arena.size

    def is_vivification_due(self) -> bool:
        """Ticks can make the first round due as well, since it may refute a miter on which conflicts are slow."""
        is_overdue = not self.vivify_rounds and self.searched() >= self.tuning.slow_conflict * self.vivify_at
        return (self.conflicts >= self.vivify_at or is_overdue) and self.is_spaced(self.vivified_at)

    def is_elimination_due(self) -> bool:
        return self.conflicts >= self.eliminate_at and self.is_spaced(self.eliminated_at)

    def merge_and_vivify(self, assumed: int) -> int:
        self.decisions.backtrack(0)
        searched = self.searched() - self.vivified_at
        self.vivified_at = self.searched()
        self.vivify_rounds += 1
        self.vivify_at = self.conflicts + self.tuning.vivify_interval * (self.vivify_rounds + 1)
        if self.vivify_rounds == 1 and not assumed and self.descents.try_lucky_phases():
            return 0
        self.reduction.drop_subsumed()
        self.simplifier.merge_and_vivify(searched)
        self.decisions.queue.purge()
        return 0

    def eliminate(self) -> int:
        self.decisions.backtrack(0)
        searched = self.searched() - self.eliminated_at
        self.eliminated_at = self.searched()
        self.eliminate_at = self.conflicts + self.tuning.eliminate_interval * (self.simplifier.eliminations + 2) // 2
        self.reduction.drop_subsumed()
        if self.extraction.runs:
            self.extraction.roles.update(True)
        # Elimination would take apart the clauses by which a user's oracle is helping.
        answers = self.extraction.extractor.dispatcher.users_answers
        self.simplifier.eliminate(searched, answers * self.tuning.user_conflicts < self.conflicts or not answers)
        self.decisions.queue.purge()
        return 0
