"""Enumerates cubes by chronological backtracking over the projected variables. No blocking clause is ever stored.

An oracle claims a satisfiable node if unit propagation is complete for its class. Below that node every branch that
propagates has a model. Elsewhere the oracles' lemmas propagate too, and the existential variables are searched for one
model. After many ticks without a model, CDCL checks whether the subtree is unsatisfiable, and if it is not, the
enumerator follows CDCL's model.
Invariant: each model to the left of the current path was in exactly one cube.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.propagator import ClausePropagator
from dpll.core.tree_lemmas import TreeLemmas
from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.tasks.enumeration.branching import CubeBranching
from dpll.tasks.sat_check import SatCheck
from oracles.cnf.view import ResidualView
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var

NONE = 2147483647
CHECK_INTERVAL = 10_000  # CDCL is asked after this many ticks without a model.


class CubeEnumerator:
    def __init__(
        self, view: ResidualView, is_projected: Bytes, dispatcher: TheoryDispatcher, engine: IncrementalCdcl
    ) -> None:
        self.view = view
        self.ticks = view.ticks
        self.dispatcher = dispatcher
        self.enumeration_order = Ints()
        self.dispatcher.want_enumeration_order(self.enumeration_order)
        self.propagator = ClausePropagator(view.values, view.ticks)
        self.lemmas = TreeLemmas(dispatcher, self.propagator, engine.tuning)
        self.branching = CubeBranching(view, is_projected, self.propagator.trail)
        self.sat_check = SatCheck(engine, self.propagator)
        self.path = Ints()  # Each decision has a pair: the cursor at its node, and whether it is the second branch.
        self.is_closed = False  # It is set once the current node has been explored.
        self.claimed_depth = NONE  # An oracle claimed the node at this depth of the path.
        self.existential_depth = NONE  # At this depth no projected variable was left to branch on.
        self.modelless_depth = 0  # This is the least depth whose node has had no model below it so far.
        self.is_guided = False  # It is set while the decisions follow the SAT check's model.
        self.followed = 0  # This much of the SAT check's trail has been followed.
        self.last_model_ticks = 0
        self.check_interval = CHECK_INTERVAL
        self.backoff_shift = 0  # Each SAT check halves the interval, and each model found without one doubles it.

    def start(self) -> int:
        self.propagator.load(self.view.clauses)
        self.lemmas.extract()
        return self.branching.start()

    def advance(self, deadline: int) -> int:
        """Return SATISFIABLE with the next cube in the view, UNSATISFIABLE at the end, or UNKNOWN at the deadline."""
        while self.ticks.total < deadline:
            if self.is_closed and not self.flip():
                return outcomes.UNSATISFIABLE
            self.is_closed = True
            self.ticks.add_and_poll(4)
            if self.is_refuted():
                self.check_subtree_if_due()
                continue
            literal = self.choose()
            if literal:
                self.descend(self.sat_check.agreeing(literal) if self.is_guided else literal, 0)
            else:
                self.cut(self.existential_depth)
                self.modelless_depth = NONE
                self.backoff_shift = max(self.backoff_shift - (not self.is_guided), 0)
                self.is_guided = False
                self.last_model_ticks = self.ticks.total
                return outcomes.SATISFIABLE
        return outcomes.UNKNOWN

    def choose(self) -> int:
        """Choose the literal to branch on, or return 0 if the current assignment is a cube of models."""
        if self.is_guided and self.claimed_depth == NONE and self.existential_depth == NONE:
            literal = self.follow()
            if literal:
                return literal
        if self.propagator.trail.size == self.branching.occurring:
            return 0
        if self.claimed_depth != NONE:
            if self.existential_depth != NONE:
                return 0
            if self.enumeration_order.size:
                return self.branching.by_order(self.enumeration_order)
            return self.branching.by_clause(True)
        if self.existential_depth == NONE:
            literal = self.branching.by_clause(True)
            if literal or not self.branching.has_existential:
                return literal
            self.existential_depth = self.propagator.control.size
            self.branching.scan_from(0)
        return self.branching.by_clause(False)

    def follow(self) -> int:
        """Return CDCL's next decision, or 0. What CDCL implied before it is assigned, and needs no second branch."""
        while self.followed < self.sat_check.trail.size:
            literal = self.sat_check.trail.data[self.followed]
            self.followed += 1
            if self.view.values.data[literal]:
                continue
            if self.sat_check.is_implied(literal):
                self.propagator.assign(literal, 0)
                self.propagator.propagate()
            elif self.branching.is_in_residual(literal):  # No inference can depend on any other variable.
                if self.branching.is_projected.data[var(literal)]:
                    return literal
                self.followed = self.sat_check.trail.size
        return 0

    def descend(self, literal: int, is_second: int) -> int:
        self.is_closed = False
        self.path.push(self.branching.cursor)
        self.path.push(is_second)
        return self.propagator.decide(literal)

    def flip(self) -> int:
        """Take the second branch of the deepest decision that has one left. Returns 0 if there is none."""
        depth = self.propagator.control.size - 1
        while depth >= 0 and self.path.data[2 * depth + 1]:
            depth -= 1
        if depth < 0:
            return 0
        decision = self.propagator.decision_at(depth)
        self.cut(depth)
        self.modelless_depth = min(self.modelless_depth, depth + 1)
        self.descend(neg(decision), 1)
        return 1

    def cut(self, depth: int) -> None:
        """Go back to the node at this depth."""
        if depth < self.propagator.control.size:
            self.propagator.backtrack(depth)
            self.branching.scan_from(self.path.data[2 * depth])
            self.path.size = 2 * depth
            self.claimed_depth = self.claimed_depth if self.claimed_depth <= depth else NONE
            self.existential_depth = self.existential_depth if self.existential_depth <= depth else NONE

    def is_refuted(self) -> int:
        if self.claimed_depth != NONE:
            return self.lemmas.propagate(False) == outcomes.UNSATISFIABLE
        self.enumeration_order.size = 0
        outcome = self.lemmas.propagate(True)
        if outcome == outcomes.SATISFIABLE and self.dispatcher.propagation_is_complete:
            self.claimed_depth = self.propagator.control.size
            if self.enumeration_order.size:
                self.follow_order()
        return outcome == outcomes.UNSATISFIABLE

    def follow_order(self) -> int:
        """Assign the forced literals, which stand before the 0 in the oracle's order, and branch on the rest."""
        place = 0
        while self.enumeration_order.data[place]:
            if self.view.values.data[self.enumeration_order.data[place]] == 0:
                self.propagator.assign(self.enumeration_order.data[place], 0)
            place += 1
        self.branching.scan_from(place)
        return self.propagator.propagate()

    def check_subtree_if_due(self) -> int:
        """Waiting about as long as a SAT check takes wastes at most half the time, whichever search is the better."""
        interval = self.check_interval + min(self.sat_check.cost, 50 * self.check_interval)
        is_needless = self.claimed_depth != NONE or self.modelless_depth >= self.propagator.control.size
        if is_needless or self.ticks.total - self.last_model_ticks < interval >> self.backoff_shift:
            return 0
        self.backoff_shift = min(self.backoff_shift + 1, 4)
        self.is_guided = self.sat_check.has_model(self.modelless_depth) != 0
        self.is_closed = not self.is_guided
        self.followed = 0
        self.cut(self.modelless_depth)
        self.last_model_ticks = self.ticks.total
        return 0
