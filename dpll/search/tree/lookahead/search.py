"""Look-ahead DPLL, after Heule's march: each node propagates many literals, to find failed ones and a good branch.

The negation of a failed literal becomes a decision that has no second branch. probSAT runs first, and then takes turns
with the tree search. Look-ahead records no reasons, so once it has forced a literal, the core holds every assumption
that could matter.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.tuning import Tuning
from dpll.search.local.prob_sat import ProbSat
from dpll.search.tree.lookahead.round import LookaheadRound
from dpll.search.tree.lookahead.snapshot import Snapshot
from dpll.search.tree.search import FIRST, FORCED, Dpll
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg


class LookAhead(Dpll):
    def __init__(
        self, dispatcher: TheoryDispatcher, tuning: Tuning, assumptions: Ints, seed: int, walks: bool, walks_first: bool
    ) -> None:
        """Local search takes turns with the tree if it `walks`, and has a long first turn if it `walks_first`."""
        Dpll.__init__(self, dispatcher, tuning, assumptions, [], seed)
        self.snapshot = Snapshot(self.view)
        self.lookahead = LookaheadRound(self.snapshot, self.proof)
        self.preselection = self.lookahead.preselection
        self.prob_sat = ProbSat(self.propagator, seed % (1 << 31))
        self.phases = Bytes()
        self.walk_at = 0 if walks else 1 << 62
        self.walks_first = walks_first
        self.has_forced = False

    def prepare(self) -> int:
        self.snapshot.start()
        return self.lookahead.start()

    def bump_variables(self) -> None:
        """Look-ahead keeps no activities."""

    def expand(self) -> int:
        if self.ticks.total >= self.walk_at and self.walk():
            return outcomes.SATISFIABLE
        self.snapshot.take(self.propagator.control.size)
        if not self.snapshot.free.size:
            return outcomes.SATISFIABLE
        self.preselection.select(self.snapshot.frames.size // 3 - 1)  # Forced decisions do not count as depth.
        for _ in range(self.tuning.look_rounds):
            assigned = self.propagator.trail.size
            if self.is_refuted_by_looks():
                return outcomes.UNSATISFIABLE
            if self.propagator.trail.size == assigned:
                break
        literal = self.lookahead.best_literal()
        if literal:
            self.branch(literal, FIRST)
        return outcomes.OUTSIDE

    def technique_counts(self) -> dict[str, int]:
        """What each technique has achieved. A technique that does nothing shows as 0."""
        return {
            "failed literals": self.lookahead.failed_literals,
            "failed pairs": self.lookahead.failed_pairs,
            "autarkies": self.lookahead.autarkies,
            "shared looks": self.lookahead.shared_looks,
            "improvements by walking": self.prob_sat.walk.improvements,
        }

    def is_refuted_by_looks(self) -> int:
        self.lookahead.begin_round()
        for i in range(self.preselection.literals.size):
            literal = self.preselection.literals.data[i]
            while self.lookahead.is_due(literal) and not self.view.values.data[literal]:
                self.lookahead.look_at(literal)
                for j in range(self.lookahead.forced.size):
                    if self.conflicts_with(self.lookahead.forced.data[j]):
                        return 1
                self.ticks.add_and_poll(4)
        return 0

    def conflicts_with(self, forced: int) -> int:
        """Assign a forced literal in the search, and return whether that refutes the node."""
        if not self.has_forced:
            self.has_forced = True
            self.add_all_to_core()
        if self.view.values.data[forced] > 0:
            return 0
        self.proof.deny(neg(forced), 0)
        if self.view.values.data[forced] < 0:
            return 1
        self.branch(forced, FORCED)
        return self.propagator.propagate() != 0

    def is_lucky(self) -> int:
        """Try one descent without backtracking. Look-ahead costs a pass at each node, too much for an easy formula."""
        level = self.propagator.control.size
        deadline = self.ticks.total + self.tuning.lucky_effort * self.view.clauses.literals.size
        for literal in range(2, self.view.values.size, 2):
            is_assigned = self.view.values.data[literal] != 0 or self.holds(literal + 1) or self.holds(literal)
            if not is_assigned or self.ticks.total > deadline:
                self.propagator.backtrack(level)
                return 0
        return 1

    def holds(self, literal: int) -> bool:
        self.propagator.decide(literal)
        if self.propagator.propagate():
            self.propagator.backtrack(self.propagator.control.size - 1)
            return False
        return True

    def walk(self) -> int:
        """Give local search a turn, a shorter one once the tree is being refuted. Returns 1 if it finds a model."""
        budget = self.tuning.walk_interval if self.explored() < 1e-4 else self.tuning.walk_interval >> 4
        if not self.phases.size:
            if self.walks_first and self.is_lucky():
                return 1
            self.phases.zero(self.view.clauses.variables + 1)
            self.prob_sat.start(self.phases)
            budget = self.tuning.first_walk * self.view.clauses.literals.size if self.walks_first else 0
            budget = min(budget, self.tuning.longest_walk)
        if not self.prob_sat.run(self.phases, budget):
            self.walk_at = self.ticks.total + self.tuning.walk_interval
            return 0
        self.propagator.backtrack(self.assumptions.size)
        for variable in range(1, self.phases.size):
            if not self.view.values.data[2 * variable]:
                self.propagator.assign(2 * variable + (self.phases.data[variable] <= 0), 0)
        return 1
