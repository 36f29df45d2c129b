"""RHSat: recognises renamable Horn residuals in linear time (del Val 2000, figures 4 and 5, corrected).

A renaming satisfies all but at most one literal of each clause. With no unit clause left, it is therefore a model too.

Invariant: the witness is a contradictory cycle p ⇒ ¬p ⇒ p of S_B, found breadth first so that it is short and lasts.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.core.decider import Decider
from oracles.core.view import View
from oracles.horn.rule import Rule
from oracles.horn.tentative import Tentative


class RHSatDecider(Decider):
    def __init__(self, view: View, probe_steps: int = 2000) -> None:
        Decider.__init__(self, view)
        self.rule = Rule(view)
        self.tentative = Tentative(self.rule, view)
        self.probe_steps = probe_steps
        self.probe_cursor = 0

    def work(self) -> int:
        self.rule.begin_node()
        if self.probe():
            return outcomes.OUTSIDE
        pivot = self.tentative.assign_all()
        if pivot:
            self.cite_cycle(pivot, -1)
            return outcomes.OUTSIDE
        self.model.size = 0
        for variable in range(1, self.view.clauses.variables + 1):
            if self.rule.marks.data[2 * variable] >= self.rule.stamp:
                self.model.push(2 * variable)
        return outcomes.SATISFIABLE

    def weight_of(self, variable: int) -> int:
        return 0 if self.rule.marks.data[2 * variable] >= self.rule.stamp else 2

    def probe(self) -> int:
        """Far from the class nearly any literal leads to a cycle, so try a few before the complete test."""
        deadline = self.meter.steps + min(self.probe_steps, self.view.clauses.literals.size)
        while self.meter.steps < deadline:
            self.probe_cursor = self.probe_cursor + 1 if self.probe_cursor < self.view.clauses.variables else 1
            literal = 2 * self.probe_cursor
            self.meter.count(1)
            if self.view.values.data[literal] == 0 and self.cite_cycle(literal, deadline):
                return 1
        return 0

    def cite_cycle(self, literal: int, deadline: int) -> int:
        """If a literal fails because some p does, and ¬p fails too, that is the witness; 1 then, with p in `pivot`."""
        self.witness.size = 0
        self.rule.forget()
        if not self.rule.spread(literal, deadline):
            return 0
        failed = self.rule.cite_clash(self, False)
        self.rule.forget()
        if not self.rule.spread(failed ^ 1, deadline):
            return 0
        self.rule.cite_clash(self, True)
        self.pivot = failed
        return 1
