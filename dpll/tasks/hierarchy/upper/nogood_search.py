"""Clause learning that keeps only cheap nogoods, on the propagator and the analysis of CDCL. See derivation.py.

The original clauses propagate before any nogood does, since they add no cost. A nogood that costs more than the `cap`
serves only as a reason, and no restart goes back past it. At a model, the search finds the shortest prefix of the trail
whose residual is in the base class. That prefix is a leaf of the decision tree, and the search treats it as a conflict
so that it moves on. The cost of the empty nogood then bounds the level. A search for the backbone makes no leaves, and
instead tries to refute each literal on which all models so far agree.

Invariant: `nogood_watches` has propagated the whole trail at each decision.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.analysis import Analysis
from dpll.core.propagator import ClausePropagator
from dpll.tasks.hierarchy.resumable import ResumableTask
from dpll.tasks.hierarchy.upper.derivation import Derivation
from dpll.tasks.hierarchy.upper.nogood_branching import NogoodBranching
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var

PROBING_EFFORT = 100  # Probing may take this many ticks for each literal of the formula.
RESTART_INTERVAL = 100  # It is counted in conflicts.
ALWAYS_WATCHED = 6  # A nogood of at most this many literals is never dropped.


class NogoodSearch(ResumableTask):
    """A run returns 1 at the empty nogood, or once the backbone is fixed. The two views are forks of the root."""

    def __init__(
        self, view: ResidualView, decider: Decider, branching: NogoodBranching, cap: int, backbone: bool
    ) -> None:
        self.view = view
        self.ticks = self.view.ticks
        self.decider = decider
        self.branching = branching
        self.cap = cap
        self.propagator = ClausePropagator(self.view.values, self.ticks)
        self.nogood_watches = ClausePropagator(self.view.values, self.ticks)
        self.nogood_watches.share_trail(self.propagator)
        self.analysis = Analysis(self.propagator)
        self.derivation = Derivation(self.propagator)
        self.watched = Ints()
        self.most_watched = 2000
        self.over_cap = Ints()  # These are the decision levels of the reasons that cost more than the cap.
        self.probe = 2  # This is the next literal to probe.
        self.probing_ticks = 0  # Probing goes on until these are used up.
        self.has_failed = False  # It says whether a literal has failed in this round of probes.
        self.wants_backbone = backbone
        self.candidates = Ints()  # These literals are true in all models so far, and may be in the backbone.
        self.model = Bytes()
        self.leaves = 0
        self.is_closed = False  # It says whether the empty nogood has been derived.
        self.conflicts = 0
        self.clause = Ints()

    def work(self) -> int:
        if not self.propagator.variables:
            self.propagator.load(self.view.clauses)
            self.nogood_watches.grow(self.propagator.variables)
            self.branching.start()
            self.probing_ticks = PROBING_EFFORT * self.view.clauses.literals.size + 1_000_000
        while self.ticks.total < self.deadline:
            before = self.ticks.total
            conflict = self.propagate()
            if not self.propagator.control.size:
                self.derivation.collect_root_nogoods()
            if not conflict and not self.decide():
                if self.wants_backbone:
                    if not self.filter_candidates():
                        return 1
                    continue
                conflict = self.add_leaf()
            if conflict and not self.learn(conflict):
                self.is_closed = True
                return 1
            self.probing_ticks -= self.ticks.total - before
        return 0

    def fixed_literals(self) -> list[int]:
        """Return the literals that nogoods have fixed at the root, and those that follow by propagation."""
        return self.propagator.trail.tolist()[: self.derivation.fixed]

    def propagate(self) -> int:
        conflict = self.propagator.propagate()
        while not conflict and self.nogood_watches.head < self.propagator.trail.size:
            conflict = self.nogood_watches.propagate_next()
            if not conflict and self.propagator.head < self.propagator.trail.size:
                conflict = self.propagator.propagate()
        return conflict

    def backtrack(self, level: int) -> None:
        if level < self.propagator.control.size:
            self.branching.release(self.propagator.trail, self.propagator.control.data[level])
            self.propagator.backtrack(level)
            self.nogood_watches.rewind_to(self.propagator.head)
            while self.over_cap.size and self.over_cap.data[self.over_cap.size - 1] > level:
                self.over_cap.size -= 1

    def decide(self) -> int:
        """Make the next decision. Return 0 at a model, or when no candidate for the backbone is left."""
        if self.probing_ticks > 0 and self.propagator.control.size:
            self.backtrack(0)
        literal = self.next_probe() if self.probing_ticks > 0 else 0
        if not literal and self.conflicts >= RESTART_INTERVAL:
            self.restart()
        while not literal and not self.propagator.control.size and self.candidates.size:
            literal = neg(self.candidates.data[self.candidates.size - 1])
            if self.view.values.data[literal]:
                literal = 0
                self.candidates.size -= 1
        if not literal and self.wants_backbone and self.model.size and not self.candidates.size:
            return 0
        literal = literal or self.branching.choose()
        if literal:
            self.propagator.decide(literal)
        return literal

    def next_probe(self) -> int:
        """Return the next literal to probe, or 0. Failed literals cost 0, so rounds repeat while they find some."""
        while self.probe < self.view.values.size or self.has_failed:
            if self.probe == self.view.values.size:
                self.probe = 2
                self.has_failed = False
            self.probe += 1
            if not self.view.values.data[self.probe - 1]:
                return self.probe - 1
        self.probing_ticks = 0
        return 0

    def learn(self, conflict: int) -> int:
        """Learn a nogood from the conflict, and jump back. Return 0 if it is the empty nogood."""
        if not self.propagator.control.size:
            self.clause.size = 0
            self.derivation.add_learned(self.clause, conflict)
            return 0
        self.conflicts += 1
        self.has_failed = True
        self.analyse(conflict)
        nogood = self.derivation.add_learned(self.analysis.learned, conflict)
        self.branching.bump(self.analysis.analysed)
        self.backtrack(self.analysis.jump)
        if self.derivation.cost_of(nogood) > self.cap:
            self.over_cap.push(self.analysis.jump)
        elif self.analysis.learned.size > 1:
            self.watched.push(nogood)
            self.nogood_watches.watches.push_pair(self.analysis.learned.data[0], self.analysis.learned.data[1], nogood)
            self.nogood_watches.watches.push_pair(self.analysis.learned.data[1], self.analysis.learned.data[0], nogood)
        self.propagator.assign(self.analysis.learned.data[0], nogood)
        return 1

    def analyse(self, conflict: int) -> int:
        """Minimisation may use only nogoods that are cheaper than the costliest so far, since those add nothing."""
        self.analysis.resolve_to_first_uip(conflict)
        uip = var(self.analysis.learned.data[0])
        highest_cost = self.derivation.cost_of(conflict)
        for i in range(self.analysis.analysed.size):
            variable = self.analysis.analysed.data[i]
            if self.propagator.levels.data[variable] == self.propagator.control.size and variable != uip:
                highest_cost = max(highest_cost, self.derivation.cost_of(self.propagator.reason_of(variable)))
        return self.analysis.finish_within(max(highest_cost, 0))

    def restart(self) -> int:
        self.conflicts = 0
        if self.branching.bumps:
            self.backtrack(self.over_cap.data[self.over_cap.size - 1] if self.over_cap.size else 0)
        return self.unwatch_unused() if self.watched.size > self.most_watched else 0

    def unwatch_unused(self) -> int:
        arena = self.propagator.arena.data
        kept = 0
        for i in range(self.watched.size):
            nogood = self.watched.data[i]
            if arena[nogood + layout.INFO] & layout.USED or arena[nogood + layout.SIZE] <= ALWAYS_WATCHED:
                arena[nogood + layout.INFO] -= arena[nogood + layout.INFO] & layout.USED
                self.watched.data[kept] = nogood
                kept += 1
            else:
                arena[nogood + layout.INFO] |= layout.GARBAGE
        self.watched.size = kept
        self.most_watched = kept + 2000 + self.derivation.nogoods.size // 50
        for literal in range(self.nogood_watches.watches.count):
            watches = self.nogood_watches.watches.rows[literal].data
            kept = 0
            for at in range(0, self.nogood_watches.watches.rows[literal].size, 2):
                watches[kept] = watches[at]
                watches[kept + 1] = watches[at + 1]
                kept += 0 if arena[watches[at + 1] + layout.INFO] & layout.GARBAGE else 2
            self.nogood_watches.watches.rows[literal].size = kept
        return self.ticks.add_and_poll(self.nogood_watches.watches.count + 4 * self.watched.size)

    def filter_candidates(self) -> int:
        """Drop the candidates that the current assignment does not make true, and return how many are left."""
        if not self.model.size:
            self.model.append_all(self.view.values)
            self.candidates.append_all(self.propagator.trail)
        kept = 0
        for i in range(self.candidates.size):
            self.candidates.data[kept] = self.candidates.data[i]
            kept += self.view.values.data[self.candidates.data[i]] > 0
        self.candidates.size = kept
        self.backtrack(0)
        for i in range(kept):
            self.branching.prefer(neg(self.candidates.data[i]))
        self.ticks.add_and_poll(kept)
        return kept

    def add_leaf(self) -> int:
        """At a model, make a leaf of the fewest decisions that reach the base. It is hereditary, so bisection works."""
        if not self.model.size:
            self.model.append_all(self.view.values)
        self.leaves += 1
        low = 0
        high = self.propagator.control.size
        while low < high:
            middle = (low + high) >> 1
            if self.is_in_base(self.propagator.control.data[middle]):
                high = middle
            else:
                low = middle + 1
        self.backtrack(high)
        self.clause.size = 0
        for i in range(self.derivation.fixed, self.propagator.trail.size):
            reason = self.propagator.reason_of(var(self.propagator.trail.data[i]))
            if reason == reasons.NONE or self.derivation.cost_of(reason) >= 0:
                self.clause.push(neg(self.propagator.trail.data[i]))
        return self.derivation.add_leaf(self.clause)

    def is_in_base(self, length: int) -> int:
        """Test the residual under the first `length` literals of the trail."""
        values = self.decider.view.values.data
        trail = self.propagator.trail.data
        for i in range(self.propagator.trail.size):
            values[trail[i]] = i < length
            values[neg(trail[i])] = -values[trail[i]]
        self.ticks.add_and_poll(1 + (self.propagator.trail.size >> 1))
        return self.decider.recognise()
