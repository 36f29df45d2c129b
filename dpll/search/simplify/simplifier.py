"""One round of simplification: each technique in turn, with its share of the steps that the search has taken.

Invariant: a round that is interrupted leaves the clauses equivalent, and `Collector.attach` makes them usable again.
"""

from __future__ import annotations

from dpll.search.cdcl.analysis import Analysis
from dpll.search.collector import Collector
from dpll.search.cone import Cone
from dpll.search.simplify.dense import Dense
from dpll.search.simplify.elimination import Elimination
from dpll.search.simplify.equivalences import Equivalences
from dpll.search.simplify.probing import Probing
from dpll.search.simplify.reconstruction import Reconstruction
from dpll.search.simplify.subsumption import Subsumption
from dpll.search.simplify.vivification import Vivification
from dpll.search.tuning import Tuning


class Simplifier:
    def __init__(self, collector: Collector, analysis: Analysis, cone: Cone, tuning: Tuning) -> None:
        self.collector = collector
        self.store = collector.store
        self.tuning = tuning
        self.reconstruction = Reconstruction(self.store)
        self.equivalences = Equivalences(self.store, self.reconstruction)
        self.probing = Probing(self.store, analysis)
        self.vivification = Vivification(self.store, cone)
        self.dense = Dense(self.store)
        self.subsumption = Subsumption(self.dense)
        self.elimination = Elimination(self.dense, self.subsumption, self.reconstruction)
        self.keeps_variables = False
        self.searched = 0
        self.rounds = 0

    def simplify(self, searched: int) -> int:
        """At the root, after the search has taken so many steps since the last round."""
        self.searched = searched
        self.rounds += 1
        self.probing.run(self.store.meter.steps + self.budget(self.tuning.probing))
        self.vivification.run(self.budget(self.tuning.vivification))
        if self.store.refuted:
            return 0
        may_substitute = self.tuning.equivalences > 0 and not self.keeps_variables
        if may_substitute and self.equivalences.find():
            self.collector.detach()
            self.equivalences.substitute()
        if self.elimination.has_work() and not self.store.refuted:
            self.subsume_and_eliminate()
        return self.collector.attach()

    def budget(self, share: float) -> int:
        steps = int(share * self.searched)
        return steps + self.tuning.least_effort if share > 0 else 0

    def subsume_and_eliminate(self) -> int:
        self.collector.detach()
        self.collector.clean()
        self.dense.enter()
        self.subsumption.schedule()
        # The first round pays most, so its budget follows the size of the formula.
        if self.rounds == 1:
            self.searched += 30 * self.store.arena.size
        self.subsumption.drain(self.store.meter.steps + self.budget(self.tuning.subsumption))
        if self.tuning.elimination > 0 and not self.keeps_variables:
            self.elimination.run(self.store.meter.steps + self.budget(self.tuning.elimination))
        return 0
