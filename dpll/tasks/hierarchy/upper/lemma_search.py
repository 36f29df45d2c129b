"""Clause learning that keeps lemmas cheap, on the propagator and the analysis of CDCL. See `derivation` for costs.

The original clauses propagate before any lemma does. A lemma that costs more than the `cap` is only a reason, and no
restart goes back past it. At a model, the search finds the shortest prefix of the trail whose residual is in the base
class. That prefix is a leaf of the decision tree, and the search treats it as a conflict so that it moves on.
A search for the backbone instead tries to refute each literal on which all models so far agree.

Invariant: `lemma_watches` has propagated the whole trail at each decision.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.analysis import Analysis
from dpll.core.propagator import ClausePropagator
from dpll.tasks.hierarchy.upper.derivation import Derivation
from dpll.tasks.hierarchy.upper.lemma_branching import LemmaBranching
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import NoGilTask

UNFINISHED = 0
CLOSED = 1  # the last lemma is the empty clause
BACKBONE_FIXED = 2
PROBING_EFFORT = 100  # ticks for each literal of the formula
RESTART_INTERVAL = 100  # conflicts
ALWAYS_WATCHED = 6  # literals


class LemmaSearch(NoGilTask):
    """`run` goes on until the `deadline`. The view and the decider's view must be two forks of the root."""

    def __init__(self, view: ResidualView, decider: Decider, branching: LemmaBranching, cap: int) -> None:
        self.view = view
        self.ticks = self.view.ticks
        self.decider = decider
        self.branching = branching
        self.cap = cap
        self.propagator = ClausePropagator(self.view.values, self.ticks)
        self.lemma_watches = ClausePropagator(self.view.values, self.ticks)
        self.lemma_watches.share_trail(self.propagator)
        self.analysis = Analysis(self.propagator)
        self.derivation = Derivation(self.propagator)
        self.watched = Ints()
        self.most_watched = 2000
        self.pinned = Ints()  # the levels of the reasons that are over the cap
        self.probe = 2  # the next literal to try
        self.probing_ends = 0
        self.has_failed = False  # whether a literal failed in this round of probes
        self.wants_backbone = False
        self.agreed = Ints()
        self.model = Bytes()
        self.leaves = 0
        self.is_closed = False
        self.conflicts = 0
        self.clause = Ints()
        self.deadline = 0

    def work(self) -> int:
        if not self.propagator.variables:
            self.propagator.load(self.view.clauses)
            self.lemma_watches.grow(self.propagator.variables)
            self.branching.start()
            self.probing_ends = PROBING_EFFORT * self.view.clauses.literals.size + 1_000_000
        while self.ticks.total < self.deadline:
            before = self.ticks.total
            conflict = self.propagate()
            if not self.propagator.control.size:
                self.derivation.collect_root_lemmas()
            if not conflict and not self.decide():
                if self.wants_backbone:
                    if not self.filter_agreed():
                        return BACKBONE_FIXED
                    continue
                conflict = self.leaf()
            if conflict and not self.learn(conflict):
                self.is_closed = True
                return CLOSED
            self.probing_ends -= self.ticks.total - before
        return UNFINISHED

    def fixed_literals(self) -> list[int]:
        """The literals that lemmas have fixed at the root, and those that follow from them by propagation."""
        return self.propagator.trail.tolist()[: self.derivation.fixed]

    def propagate(self) -> int:
        conflict = self.propagator.propagate()
        while not conflict and self.lemma_watches.head < self.propagator.trail.size:
            conflict = self.lemma_watches.propagate_next()
            if not conflict and self.propagator.head < self.propagator.trail.size:
                conflict = self.propagator.propagate()
        return conflict

    def backtrack(self, level: int) -> None:
        if level < self.propagator.control.size:
            self.branching.release(self.propagator.trail, self.propagator.control.data[level])
            self.propagator.backtrack(level)
            self.lemma_watches.rewind_to(self.propagator.head)
            while self.pinned.size and self.pinned.data[self.pinned.size - 1] > level:
                self.pinned.size -= 1

    def decide(self) -> int:
        """Returns 0 at a model."""
        if self.probing_ends > 0 and self.propagator.control.size:
            self.backtrack(0)
        literal = self.next_probe() if self.probing_ends > 0 else 0
        if not literal and self.conflicts >= RESTART_INTERVAL:
            self.restart()
        while not literal and not self.propagator.control.size and self.agreed.size:
            literal = neg(self.agreed.data[self.agreed.size - 1])
            if self.view.values.data[literal]:
                literal = 0
                self.agreed.size -= 1
        if not literal and self.wants_backbone and self.model.size and not self.agreed.size:
            return 0
        literal = literal or self.branching.choose()
        if literal:
            self.propagator.decide(literal)
        return literal

    def next_probe(self) -> int:
        """Failed literals cost 0, so they come first, in rounds while they are found."""
        while self.probe < self.view.values.size or self.has_failed:
            if self.probe == self.view.values.size:
                self.probe = 2
                self.has_failed = False
            self.probe += 1
            if not self.view.values.data[self.probe - 1]:
                return self.probe - 1
        self.probing_ends = 0
        return 0

    def learn(self, conflict: int) -> int:
        """Returns 0 if that gave the empty clause."""
        if not self.propagator.control.size:
            self.clause.size = 0
            self.derivation.add_learned(self.clause, conflict)
            return 0
        self.conflicts += 1
        self.has_failed = True
        self.analyse(conflict)
        lemma = self.derivation.add_learned(self.analysis.learned, conflict)
        self.branching.bump(self.analysis.analysed)
        self.backtrack(self.analysis.jump)
        if self.derivation.cost_of(lemma) > self.cap:
            self.pinned.push(self.analysis.jump)
        elif self.analysis.learned.size > 1:
            self.watched.push(lemma)
            self.lemma_watches.watches.push_pair(self.analysis.learned.data[0], self.analysis.learned.data[1], lemma)
            self.lemma_watches.watches.push_pair(self.analysis.learned.data[1], self.analysis.learned.data[0], lemma)
        self.propagator.assign(self.analysis.learned.data[0], lemma)
        return 1

    def analyse(self, conflict: int) -> int:
        """Minimisation may use only lemmas that are cheaper than the costliest so far, since those add nothing."""
        self.analysis.resolve_to_first_uip(conflict)
        highest_cost = self.derivation.cost_of(conflict)
        for i in range(self.analysis.analysed.size):
            variable = self.analysis.analysed.data[i]
            if self.propagator.levels.data[variable] == self.propagator.control.size and variable != var(
                self.analysis.learned.data[0]
            ):
                highest_cost = max(highest_cost, self.derivation.cost_of(self.propagator.reason_of(variable)))
        return self.analysis.finish_within(max(highest_cost, 0))

    def restart(self) -> int:
        self.conflicts = 0
        if self.branching.bumps:
            self.backtrack(self.pinned.data[self.pinned.size - 1] if self.pinned.size else 0)
        return self.unwatch_unused() if self.watched.size > self.most_watched else 0

    def unwatch_unused(self) -> int:
        arena = self.propagator.arena.data
        kept = 0
        for i in range(self.watched.size):
            lemma = self.watched.data[i]
            if arena[lemma + layout.INFO] & layout.USED or arena[lemma + layout.SIZE] <= ALWAYS_WATCHED:
                arena[lemma + layout.INFO] -= arena[lemma + layout.INFO] & layout.USED
                self.watched.data[kept] = lemma
                kept += 1
            else:
                arena[lemma + layout.INFO] |= layout.GARBAGE
        self.watched.size = kept
        self.most_watched = kept + 2000 + self.derivation.lemmas.size // 50
        for literal in range(self.lemma_watches.watches.count):
            watches = self.lemma_watches.watches.rows[literal].data
            kept = 0
            for at in range(0, self.lemma_watches.watches.rows[literal].size, 2):
                watches[kept] = watches[at]
                watches[kept + 1] = watches[at + 1]
                kept += 0 if arena[watches[at + 1] + layout.INFO] & layout.GARBAGE else 2
            self.lemma_watches.watches.rows[literal].size = kept
        return self.ticks.add_and_poll(self.lemma_watches.watches.count + 4 * self.watched.size)

    def filter_agreed(self) -> int:
        """At a model, or when no literal is left to refute. Returns how many are left."""
        if not self.model.size:
            self.model.append_all(self.view.values)
            self.agreed.append_all(self.propagator.trail)
        kept = 0
        for i in range(self.agreed.size):
            self.agreed.data[kept] = self.agreed.data[i]
            kept += self.view.values.data[self.agreed.data[i]] > 0
        self.agreed.size = kept
        self.backtrack(0)
        for i in range(kept):
            self.branching.prefer(neg(self.agreed.data[i]))
        self.ticks.add_and_poll(kept)
        return kept

    def leaf(self) -> int:
        """At a model. The base is hereditary, so a binary search finds the level."""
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
        values = self.decider.view.values.data
        trail = self.propagator.trail.data
        for i in range(self.propagator.trail.size):
            values[trail[i]] = i < length
            values[neg(trail[i])] = -values[trail[i]]
        self.ticks.add_and_poll(1 + (self.propagator.trail.size >> 1))
        return self.decider.recognise()
