"""Runs the rounds of inprocessing, in which each technique gets its share of the ticks that the search has taken.

There are two kinds of round, which `Schedule` starts separately: `merge_and_vivify` and `eliminate`.
Invariant: an interrupted round leaves the clauses equivalent, and `GarbageCollector.attach` makes them usable again.
"""

from __future__ import annotations

from dpll.core.collector import GarbageCollector
from dpll.core.reason_cone import ReasonCone
from dpll.core.tuning import Tuning
from dpll.search.inprocess.congruence import Congruence
from dpll.search.inprocess.dense import Dense
from dpll.search.inprocess.elimination import Elimination
from dpll.search.inprocess.gate_reader import GateReader
from dpll.search.inprocess.merging import Merging
from dpll.search.inprocess.reconstruction import Reconstruction
from dpll.search.inprocess.substitute import Substitute
from dpll.search.inprocess.subsumption import FEW_OCCURRENCES, MANY_OCCURRENCES, Subsumption
from dpll.search.inprocess.sweeping import Sweeping
from dpll.search.inprocess.vivification import Vivification
from oracles.cnf.clauses import Clauses
from oracles.runtime.budget import allowance

MOST_CLOSURES = 4  # A round repeats congruence closure at most so often.
LONGEST_PAUSE = 16


class Simplifier:
    def __init__(self, collector: GarbageCollector, cone: ReasonCone, tuning: Tuning) -> None:
        self.collector = collector
        self.db = collector.db
        self.tuning = tuning
        self.reconstruction = Reconstruction(self.db)
        self.substitution = Substitute(self.db, self.reconstruction)
        self.vivification = Vivification(self.db, cone)
        self.dense = Dense(self.db)
        self.subsumption = Subsumption(self.dense)
        self.elimination = Elimination(self.dense, self.subsumption, self.reconstruction, tuning)
        self.merging = Merging(self.dense)
        self.congruence = Congruence(GateReader(self.db))
        self.sweeping = Sweeping(self.merging, self.subsumption)
        self.pause = 0  # How many rounds skip congruence closure and sweeping. It doubles while they find little.
        self.merge_at = 0  # They next run in this round.
        self.eliminations = 0
        self.cleaned = 0  # The size of the root's trail when the clauses were last cleaned of assigned literals.
        self.keeps_variables = False
        self.searched = 0
        self.rounds = 0
        self.swept = 0  # How many equivalences and units sweeping has found.

    def keep_variables(self) -> None:
        """No variable is substituted or eliminated from now on."""
        self.keeps_variables = True

    def skip_merging(self) -> None:
        """Congruence closure and sweeping do not run from now on."""
        self.merge_at = 1 << 30

    def merge_and_vivify(self, searched: int) -> int:
        """Run a round at the root. The search has taken `searched` ticks since the last round of this kind."""
        self.searched = searched
        self.rounds += 1
        if not self.keeps_variables:
            self.substitute()
            if self.rounds >= self.merge_at and not self.db.refuted:
                self.merge_equivalent()  # This comes first, since vivification can take gates apart.
                self.substitute()
        self.vivification.run(self.budget(self.tuning.vivification))
        return self.attach() if self.db.propagator.trail.size > self.cleaned else self.collector.collect()

    def thin_out(self, budget: int) -> int:
        """Vivify the irredundant clauses, of an engine that has learned none."""
        self.attach()
        if not self.db.refuted:
            self.vivification.thin_out(budget)
        self.db.detach()
        return self.attach()

    def attach(self) -> int:
        self.collector.attach()
        self.cleaned = self.db.propagator.trail.size
        return 0

    def substitute(self) -> int:
        if self.tuning.equivalences > 0 and not self.db.refuted and self.substitution.find():
            self.db.detach()
            self.substitution.substitute()
            self.attach()
        return 0

    def enter_dense_mode(self) -> int:
        self.db.detach()
        self.collector.clean()
        return self.dense.enter()

    def close_congruence(self, originals: Clauses | None) -> int:
        """Returns the number of merges. If they are few, the clauses stay as they are, so it costs little.

        The first closure reads the `originals` if they are given. Later ones read the clauses that it has rewritten.
        """
        total = 0
        few = self.db.states.size // (200 if self.rounds else 50)  # Before the first round the formula may be easy.
        for _ in range(MOST_CLOSURES if self.tuning.congruence > 0 and not self.keeps_variables else 0):
            deadline = self.db.ticks.total + self.budget(self.tuning.congruence) + 20 * self.db.arena.size
            merges = self.congruence.run(None, deadline) if total else self.congruence.run(originals, deadline)
            total += merges
            if merges <= few or self.db.refuted:
                break
            self.substitute()
            self.enter_dense_mode()
            self.drop_duplicates()
            self.attach()
            if self.db.refuted:
                break
        return total

    def drop_duplicates(self) -> int:
        """Subsumption removes the clauses of merged gates, and simplifies a gate whose inputs have become equal."""
        self.subsumption.schedule()
        return self.subsumption.drain(self.db.ticks.total + 10 * self.db.arena.size, FEW_OCCURRENCES)

    def merge_equivalent(self) -> int:
        congruent = self.close_congruence(None)
        if congruent:
            self.substitute()
        if self.db.refuted:
            return 0
        self.enter_dense_mode()
        if congruent:
            self.drop_duplicates()
        self.merging.begin()
        budget = self.budget(self.tuning.sweeping)
        deadline = self.db.ticks.total + budget * (1 + self.pause // 4)  # This makes up for some of the pause.
        self.sweeping.run(deadline, self.db.ticks.total + 10 * budget)
        self.swept += self.merging.merges
        is_fruitful = congruent + self.merging.merges > 1 + self.db.states.size // 2000
        self.pause = self.pause // 4 if is_fruitful else min(2 * self.pause + 1, LONGEST_PAUSE)
        self.merge_at = self.rounds + 1 + self.pause
        return self.attach()

    def technique_counts(self) -> dict[str, int]:
        return {
            "substituted variables": self.substitution.substituted,
            "congruent literals": self.congruence.merges,
            "swept literals": self.swept,
            "vivified clauses": self.vivification.shortened,
            "subsumed clauses": self.subsumption.subsumed,
            "strengthened clauses": self.subsumption.strengthened,
            "eliminated variables": self.elimination.eliminated,
            "gates": self.elimination.gates_found,
            "definitions": self.elimination.definitions_found,
        }

    def budget(self, share: float) -> int:
        return allowance(share, self.searched, self.tuning.least_effort)

    def eliminate(self, searched: int, may_eliminate: bool) -> int:
        """Run a round of subsumption and variable elimination. `searched` is as for `merge_and_vivify`."""
        self.searched = searched
        self.rounds += 1
        self.eliminations += 1
        if not self.elimination.has_work() or self.db.refuted:
            return 0
        self.enter_dense_mode()
        self.subsumption.schedule()
        # The first round pays most, so its budget follows the size of the formula.
        if self.eliminations == 1:
            self.searched += 30 * self.db.arena.size
        self.subsumption.drain(self.db.ticks.total + self.budget(self.tuning.subsumption), MANY_OCCURRENCES)
        if may_eliminate and self.tuning.elimination > 0 and not self.keeps_variables:
            self.elimination.run(self.db.ticks.total + self.budget(self.tuning.elimination))
            self.elimination.raise_bound()
        return self.attach()
