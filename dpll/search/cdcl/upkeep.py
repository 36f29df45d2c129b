"""What a learning search does between conflicts: restart, change mode, forget, rephase and simplify.

Invariant: it acts only at a fixed point of propagation, and only after a conflict.
"""

from __future__ import annotations

from dpll.search.cdcl.decisions import Decisions
from dpll.search.cdcl.reduction import Reduction
from dpll.search.cdcl.restarts import Restarts
from dpll.search.simplify.simplifier import Simplifier
from dpll.search.walking import Walking


class Upkeep:
    def __init__(self, decisions: Decisions, simplifier: Simplifier) -> None:
        self.decisions = decisions
        self.phases = decisions.phases
        self.simplifier = simplifier
        self.store = simplifier.store
        self.tuning = simplifier.tuning
        self.restarts = Restarts(self.tuning)
        self.reduction = Reduction(self.store)
        self.walking = Walking(self.store.propagator, decisions.noise)
        self.conflicts = 0  # these count over all calls
        self.aside = self.store.meter.steps  # steps that were not search
        self.reductions = 0
        self.reduce_at = self.tuning.reduce_interval
        self.rephasings = 0
        self.rephase_at = self.tuning.rephase_interval
        self.walked_at = 0
        self.simplify_at = self.tuning.simplify_interval
        self.simplified_at = 0

    def searched(self) -> int:
        return self.store.meter.steps - self.aside

    def attend(self, assumed: int) -> int:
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
        before = self.store.meter.steps
        if self.simplifying():
            self.simplify()
        elif self.conflicts >= self.rephase_at and self.restarts.stable:
            self.rephase()
        self.aside += self.store.meter.steps - before
        return 0

    def reduce(self) -> int:
        self.reductions += 1
        root = 1
        while (root + 1) * (root + 1) <= self.reductions:
            root += 1
        self.reduce_at = self.conflicts + self.tuning.reduce_interval * root
        self.reduction.reduce()
        return self.simplifier.collector.collect()

    def rephase(self) -> int:
        """In turn: the best phases, a walk from them, and the original or the inverted ones."""
        self.decisions.backtrack(0)
        turn = self.rephasings % 6
        self.rephasings += 1
        self.rephase_at = self.conflicts + self.tuning.rephase_interval * self.rephasings
        self.phases.drop_target()
        if turn % 3 == 2:
            self.phases.reset(turn == 2)
            return 0
        self.phases.return_to_best()
        if turn % 3 == 1 and self.tuning.walking > 0:
            budget = int(self.tuning.walking * (self.searched() - self.walked_at))
            self.walked_at = self.searched()
            self.walking.improve(self.phases.saved, budget + self.tuning.least_effort)
        return 0

    def simplifying(self) -> bool:
        if self.conflicts < self.simplify_at:
            return False
        return self.searched() - self.simplified_at >= self.tuning.simplify_spacing * self.store.arena.size

    def simplify(self) -> int:
        self.decisions.backtrack(0)
        searched = self.searched() - self.simplified_at
        self.simplified_at = self.searched()
        self.simplify_at = self.conflicts + self.tuning.simplify_interval * (self.simplifier.rounds + 2) // 2
        self.reduction.drop_subsumed()
        self.simplifier.simplify(searched)
        self.decisions.recency.purge()
        return 0
