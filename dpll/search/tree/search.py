"""DPLL as the papers have it: decide, propagate, ask the oracles, and backtrack chronologically.

The assumptions are the first decisions, one level each, and are never flipped. When an oracle's lemma shows that a
refutation does not need the latest decisions, the search jumps back over them.

Invariant: every assignment to the left of the current path is refuted, by the clauses and the assumptions in `core`.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.dispatch import TheoryDispatcher
from dpll.core.propagator import ClausePropagator
from dpll.core.reason_cone import ReasonCone
from dpll.core.search import Search
from dpll.core.tree_lemmas import TreeLemmas
from dpll.core.tuning import Tuning
from dpll.proof.tree_proof import TreeProof
from dpll.search.tree.backdoor import Backdoor
from dpll.search.tree.branching import Branching
from oracles.protocol.theory import NEVER
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import Callback

# A decision is the first or the second branch of its node, or it is forced, and then the node has no other branch.
FIRST = 0
SECOND = 1
FORCED = 2


class Dpll(Search):
    """Searches below a root at which propagation found no conflict and no oracle gave an answer."""

    def __init__(
        self, dispatcher: TheoryDispatcher, tuning: Tuning, assumptions: Ints, classes: list[int], seed: int
    ) -> None:
        self.view = view = dispatcher.view
        Search.__init__(self, dispatcher, tuning, ClausePropagator(view.values, view.ticks))
        self.assumptions = assumptions
        self.classes = Ints()  # The classes to branch towards, each as its `max_literals` and `positive_only`.
        self.classes.extend(classes)
        self.seed = seed
        self.has_started = False
        self.pause_at = NEVER
        self.backdoor = Backdoor(view)
        self.branching = Branching(view, self.backdoor)
        self.flipped = Ints()  # For each level above the assumptions: FIRST, SECOND or FORCED.
        self.lemmas = TreeLemmas(dispatcher, self.propagator, tuning)
        self.cone = ReasonCone(self.propagator)
        self.proof = TreeProof(dispatcher.proof, self.propagator.trail, self.propagator.control, self.flipped)
        self.is_in_core = Bytes()
        self.observer: Callback | None = None  # It is called after each node, which `latest` describes.
        self.refuted_level = 0  # The highest level that the latest refutation needs.
        self.nodes = 0
        self.conflicts = 0

    def observe(self, observer: Callback) -> None:
        self.observer = observer

    def pause_after(self, ticks: int) -> None:
        """`run` returns UNKNOWN at the first open node after so many more ticks, and the next `run` goes on there."""
        self.pause_at = self.ticks.total + ticks

    def work(self) -> int:
        outcome = outcomes.OUTSIDE if self.has_started else self.start()
        while outcome != outcomes.SATISFIABLE:
            if outcome == outcomes.OUTSIDE and self.ticks.total >= self.pause_at:
                return outcomes.UNKNOWN
            outcome = outcome or self.expand()
            if outcome == outcomes.SATISFIABLE:
                break
            if outcome == outcomes.UNSATISFIABLE:
                self.conflicts += 1
                self.backjump()
                if not self.flip():
                    return outcomes.UNSATISFIABLE
            if self.conflicts >= self.conflict_limit:
                return outcomes.UNKNOWN
            self.nodes += 1
            outcome = self.evaluate()
            if self.observer is not None:
                self.observer.call()
        return outcomes.SATISFIABLE

    def start(self) -> int:
        self.has_started = True
        self.propagator.load(self.view.clauses)
        self.is_in_core.zero(self.view.clauses.variables + 1)
        self.prepare()
        self.lemmas.extract()
        for i in range(self.assumptions.size):
            self.propagator.decide(self.assumptions.data[i])
            self.propagator.propagate()
        outcome = self.evaluate()
        if outcome == outcomes.OUTSIDE and self.assumptions.size:
            self.lemmas.extract()  # The assumptions may have switched on further constraints.
            return self.evaluate()
        return outcome

    def prepare(self) -> int:
        for i in range(0, self.classes.size, 2):
            self.backdoor.consider(self.classes.data[i], self.classes.data[i + 1])
        return self.branching.start(self.seed)

    def expand(self) -> int:
        """Go down from an open node and return OUTSIDE, or find that it is closed after all."""
        literal = self.branching.choose(self.propagator.trail)
        if not literal:
            return outcomes.SATISFIABLE
        self.branch(literal, FIRST)
        return outcomes.OUTSIDE

    def evaluate(self) -> int:
        """Propagate and ask the oracles at the current node. Returns OUTSIDE if the node stays open."""
        outcome = self.lemmas.propagate(True)
        self.refuted_level = self.lemmas.level if outcome == outcomes.UNSATISFIABLE else 2147483647
        if outcome == outcomes.SATISFIABLE:
            self.view.adopt(self.dispatcher.literals)
        elif self.lemmas.conflict:
            self.analyse(self.lemmas.conflict)
        elif outcome == outcomes.UNSATISFIABLE:
            self.add_all_to_core()  # The oracle gave no reason, so any assumption may be to blame.
        return outcome

    def backjump(self) -> int:
        if self.refuted_level < self.propagator.control.size:
            self.flipped.size = max(self.refuted_level - self.assumptions.size, 0)
            self.propagator.backtrack(self.assumptions.size + self.flipped.size)
        return self.proof.refute()

    def branch(self, literal: int, flipped: int) -> int:
        self.flipped.push(flipped)
        return self.propagator.decide(literal)

    def flip(self) -> int:
        """Take the second branch of the deepest decision that has one left. Returns 0 if none has."""
        while self.flipped.size:
            if not self.flipped.pop():
                level = self.assumptions.size + self.flipped.size
                decision = self.propagator.decision_at(level)
                self.propagator.backtrack(level)
                self.branching.retreat(self.propagator.trail.size)
                self.branch(neg(decision), SECOND)
                return 1
        return 0

    def analyse(self, conflict: int) -> int:
        """Follow a conflict back, to bump its variables and to find the assumptions behind it."""
        # The levels below the current one matter only for a core.
        self.cone.trace_conflict(conflict, 0 if self.assumptions.size else self.propagator.control.size - 1)
        self.bump_variables()
        for i in range(self.cone.frontier.size):
            if self.propagator.levels.data[var(self.cone.frontier.data[i])] <= self.assumptions.size:
                self.add_to_core(neg(self.cone.frontier.data[i]))
        return 0

    def bump_variables(self) -> None:
        for i in range(self.cone.reached.size):
            self.branching.bump(var(self.cone.reached.data[i]))
        self.branching.decay()

    def add_all_to_core(self) -> int:
        """Blame every assumption but those whose negation is in no clause, since they only satisfy clauses."""
        starts = self.view.occurrences.starts.data
        for i in range(self.assumptions.size):
            false = neg(self.assumptions.data[i])
            if starts[false] < starts[false + 1]:
                self.add_to_core(neg(false))
        return 0

    def add_to_core(self, literal: int) -> int:
        if not self.is_in_core.data[var(literal)]:
            self.is_in_core.data[var(literal)] = 1
            self.core.push(literal)
        return 0

    def node_count(self) -> int:
        return self.nodes

    def conflict_count(self) -> int:
        return self.conflicts

    def latest(self) -> tuple[int, int, list[int]]:
        """The depth of the latest node, its decision, and the clause that is false there, if any."""
        decision = self.propagator.decision_at(self.propagator.control.size - 1)
        conflict = 0 if self.lemmas.is_lemma else self.lemmas.conflict
        size = self.propagator.arena.data[conflict + layout.SIZE] if conflict else 0
        clause = [self.propagator.arena.data[conflict + layout.FIRST + i] for i in range(size)]
        return self.flipped.size, decision, clause

    def explored(self) -> float:
        """The share of the tree that is refuted, if both branches of each true choice were equally large."""
        explored = 0.0
        share = 1.0
        for level in range(self.flipped.size):
            share *= 1.0 if self.flipped.data[level] == FORCED else 0.5
            explored += share if self.flipped.data[level] == SECOND else 0.0
        return explored

    def share_refuted(self) -> float:
        """This gives uncompiled callers the value of `explored`."""
        return self.explored()

    def frontier(self) -> list[list[int]]:
        """After a stop at the conflict limit: the cubes, beyond the assumptions, that are still to be searched."""
        path = [self.proof.decision(depth) for depth in range(self.flipped.size)]
        return [[*path[:i], neg(path[i])] for i in range(len(path)) if self.flipped.data[i] == FIRST] + [path]

    def progress(self) -> str:
        return (
            f"searching: {self.nodes:,} nodes, {self.conflicts:,} conflicts, {self.explored():.2%} of the tree refuted"
        )
