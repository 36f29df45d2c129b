"""Walks the tree of the shown variables, and stops at each cube of models. No blocking clause is ever stored.

Below a node that an oracle claims, every branch that propagates has a model. Elsewhere the hidden variables are
searched for one model, and a subtree that stays barren for long is put to the consultant.

Invariant: each model to the left of the current path was in exactly one cube. Each "depth" is that of a node on the
path, or NONE.
"""

from __future__ import annotations

from dpll.enumeration.choice import Choice
from dpll.enumeration.consultant import Consultant
from dpll.search.cdcl.engine import Engine
from dpll.search.panel import Panel
from dpll.search.propagator import Propagator
from oracles.core import outcomes
from oracles.core.arrays import Bytes, Ints
from oracles.core.view import View

NONE = 2147483647
THRIFT = 12  # the oracles wait so many steps for each that they took
LEAST_PATIENCE = 10_000  # steps without a model before the consultant is asked


class Walker:
    def __init__(self, view: View, is_shown: Bytes, panel: Panel, engine: Engine) -> None:
        self.view = view
        self.meter = view.meter
        self.panel = panel
        self.plan = Ints()
        self.panel.plan = self.plan
        self.propagator = Propagator(view.values, view.meter)
        self.choice = Choice(view, is_shown)
        self.consultant = Consultant(engine, self.propagator)
        self.path = Ints()  # pairs, for each decision: the cursor at its node, and whether it is in its second branch
        self.is_closed = False  # whether the current node is done
        self.claimed = NONE  # the depth at which an oracle took over
        self.hidden = NONE  # at which no shown variable was left
        self.barren = 0  # the least with no model below it so far
        self.is_guided = False  # whether decisions follow the consultant's model
        self.followed = 0  # a place in the consultant's trail
        self.ask_at = 0
        self.fruitful_at = 0
        self.least_patience = LEAST_PATIENCE
        self.distrust = 0  # each question halves the patience, and each model that is found unaided doubles it

    def start(self) -> int:
        self.propagator.load(self.view.clauses)
        return self.choice.start()

    def advance(self, deadline: int) -> int:
        """SATISFIABLE with the next cube in the view's values; UNSATISFIABLE at the end; UNKNOWN at the deadline."""
        while self.meter.steps < deadline:
            if self.is_closed and not self.flip():
                return outcomes.UNSATISFIABLE
            self.is_closed = True
            self.meter.tick(4)
            if self.propagator.propagate() or self.is_refuted_by_an_oracle():
                self.consult_if_due()
            elif not self.branch(self.choose()):
                self.cut(self.hidden)
                self.barren = NONE
                self.distrust = max(self.distrust - (not self.is_guided), 0)
                self.is_guided = False
                self.fruitful_at = self.meter.steps
                return outcomes.SATISFIABLE
        return outcomes.UNKNOWN

    def choose(self) -> int:
        if self.is_guided and self.claimed == NONE and self.hidden == NONE:
            literal = self.follow()
            if literal:
                return literal
        if self.propagator.trail.size == self.choice.occurring:
            return 0
        if self.claimed != NONE and self.hidden != NONE:
            return 0
        if self.claimed != NONE:
            return self.choice.by_plan(self.plan) if self.plan.size else self.choice.by_clause(True)
        if self.hidden == NONE:
            literal = self.choice.by_clause(True)
            if literal or not self.choice.hides:
                return literal
            self.hidden = self.propagator.control.size
            self.choice.cursor = 0
        return self.choice.by_clause(False)

    def follow(self) -> int:
        """The consultant's next decision, or 0. What it inferred on the way is assigned, and needs no second branch."""
        while self.followed < self.consultant.trail.size:
            literal = self.consultant.trail.data[self.followed]
            self.followed += 1
            if self.view.values.data[literal]:
                continue
            if self.consultant.has_inferred(literal):
                self.propagator.assign(literal, 0)
                self.propagator.propagate()
            elif self.choice.is_left(literal):  # nothing can rest on a variable that is not
                if self.choice.is_shown.data[literal >> 1]:
                    return literal
                self.followed = self.consultant.trail.size
        return 0

    def branch(self, literal: int) -> int:
        if literal:
            self.descend(self.consultant.agreeing(literal) if self.is_guided else literal, 0)
        return literal

    def descend(self, literal: int, is_second: int) -> int:
        self.is_closed = False
        self.path.push(self.choice.cursor)
        self.path.push(is_second)
        return self.propagator.decide(literal)

    def flip(self) -> int:
        """Take the second branch of the deepest decision that has one left; 0 if none has."""
        depth = self.propagator.control.size - 1
        while depth >= 0 and self.path.data[2 * depth + 1]:
            depth -= 1
        if depth < 0:
            return 0
        decision = self.propagator.trail.data[self.propagator.control.data[depth]]
        self.cut(depth)
        self.barren = min(self.barren, depth + 1)
        self.descend(decision ^ 1, 1)
        return 1

    def cut(self, depth: int) -> None:
        """Go back to the node at this depth."""
        if depth < self.propagator.control.size:
            self.propagator.backtrack(depth)
            self.choice.cursor = self.path.data[2 * depth]
            self.path.size = 2 * depth
            self.claimed = self.claimed if self.claimed <= depth else NONE
            self.hidden = self.hidden if self.hidden <= depth else NONE

    def is_refuted_by_an_oracle(self) -> int:
        before = self.meter.steps
        if self.claimed != NONE or before < self.ask_at:
            return 0
        self.plan.size = 0
        outcome = self.panel.work()
        self.ask_at = self.meter.steps + THRIFT * (self.meter.steps - before + 4)
        if outcome == outcomes.SATISFIABLE:
            self.claimed = self.propagator.control.size
            if self.plan.size:
                self.begin_plan()
        return outcome == outcomes.UNSATISFIABLE

    def begin_plan(self) -> int:
        self.choice.cursor = 0
        while self.plan.data[self.choice.cursor]:
            if self.view.values.data[self.plan.data[self.choice.cursor]] == 0:
                self.propagator.assign(self.plan.data[self.choice.cursor], 0)
            self.choice.cursor += 1
        return self.propagator.propagate()

    def consult_if_due(self) -> int:
        """Waiting about as long as an answer takes wastes at most half the time, whichever search is the better."""
        patience = self.least_patience + min(self.consultant.cost, 50 * self.least_patience)
        is_hopeful = self.claimed != NONE or self.barren >= self.propagator.control.size
        if is_hopeful or self.meter.steps - self.fruitful_at < patience >> self.distrust:
            return 0
        self.distrust = min(self.distrust + 1, 4)
        self.is_guided = self.consultant.has_model(self.barren) != 0
        self.is_closed = not self.is_guided
        self.followed = 0
        self.cut(self.barren)
        self.fruitful_at = self.meter.steps
        return 0
