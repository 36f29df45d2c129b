"""One local search that lasts for a whole call, and takes turns with clause learning.

Its clause weights take long to settle, so it goes on where it stopped, on the clauses as they were at its first turn.
Its share of the work follows its reward: it grows with the last turn's promise, and shrinks while no model comes.
Invariant: it changes the search only by its first descent and by the phases of a model, so no answer rests on it.
"""

from __future__ import annotations

from dpll.search.cdcl.lucky import Descents
from dpll.search.local.weighting import ClauseWeighting
from oracles.protocol.theory import NEVER
from oracles.runtime.arrays import Bytes

FIRST_PROMISE = 0.5  # The first turn gets the share of a walk with this promise.


class LongWalk:
    def __init__(self, descents: Descents) -> None:
        self.descents = descents
        self.decisions = self.descents.decisions
        self.db = self.decisions.db
        self.tuning = self.decisions.tuning
        self.weighting = ClauseWeighting(self.db.propagator)
        self.phases = Bytes()  # Its best assignment. This is empty until its first turn.
        self.searched = 0  # The ticks of search at its last turn, or at the start of the call.
        self.due = NEVER
        self.in_vain = 0  # The ticks of all walks since one last found a model.
        self.models = 0
        self.is_on = True

    def switch_off(self) -> int:
        """A walk sees only clauses, so beside stated constraints its phases would mislead."""
        self.is_on = False
        return self.stop()

    def begin_call(self, searched: int) -> int:
        self.stop()
        self.searched = searched
        if self.is_on and self.tuning.long_walking > 0 and self.db.arena.size <= self.tuning.largest_walked:
            self.due = searched + self.tuning.least_walk_delay + self.tuning.walk_delay * self.db.arena.size
        return 0

    def stop(self) -> int:
        self.due = NEVER
        if self.phases.size:
            self.phases.size = 0
            self.weighting.release()
        return 0

    def take_turn(self, searched: int, assumed: int) -> int:
        """The first `assumed` levels of the trail must be those of the assumptions."""
        before = self.db.ticks.total
        budget = int(self.share() * (searched - self.searched))
        if not self.phases.size:
            self.start(assumed)
        self.searched, self.due = searched, searched + self.tuning.least_walk_delay
        if self.weighting.run(self.phases, budget):
            return self.suggest_model(assumed)
        self.in_vain += self.db.ticks.total - before
        return 0

    def start(self, assumed: int) -> int:
        self.descents.warm_up(assumed)
        self.phases.append_all(self.decisions.phases.saved)
        return self.weighting.start(self.phases)

    def share(self) -> float:
        promise = self.weighting.promise() if self.phases.size else FIRST_PROMISE
        patience = self.tuning.walk_patience / (self.tuning.walk_patience + self.in_vain)
        return self.tuning.long_walking + self.tuning.hopeful_walking * patience * promise * promise * promise

    def suggest_model(self, assumed: int) -> int:
        """All that the search has derived holds in this model, so following its phases leads to no conflict."""
        self.decisions.backtrack(assumed)
        self.decisions.phases.adopt(self.phases)
        self.models += 1
        self.in_vain = 0
        return self.stop()
