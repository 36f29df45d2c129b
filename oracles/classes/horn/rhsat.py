"""RHSat: recognises renamable Horn residuals in linear time (del Val 2000, figures 4 and 5, corrected).

A renaming satisfies all but at most one literal of each clause. With no unit clause left, it is therefore a model too.

Invariant: the witness is a cycle p ⇒ ¬p ⇒ p of the rule in `rh_prop`. It is found breadth first, since a short witness
stays valid for longer.
"""

from __future__ import annotations

from oracles.classes.horn.rh_prop import RHProp, RHTempProp
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes
from oracles.runtime.literals import neg


class RHSatDecider(Decider):
    def __init__(self, view: ResidualView, probe_ticks: int = 2000) -> None:
        Decider.__init__(self, view)
        self.rh_prop = RHProp(view)
        self.temp_prop = RHTempProp(self.rh_prop, view)
        self.probe_ticks = probe_ticks
        self.probe_cursor = 0
        self.propagation_is_complete = True

    def decide(self) -> int:
        self.rh_prop.begin_node()
        if self.probe():
            return outcomes.OUTSIDE
        failed_literal = self.temp_prop.assign_all()
        if failed_literal:
            self.find_cycle(failed_literal, -1)
            return outcomes.OUTSIDE
        self.model.size = 0
        for variable in range(1, self.view.clauses.variables + 1):
            if self.rh_prop.marks.data[2 * variable] >= self.rh_prop.stamp:
                self.model.push(2 * variable)
        return outcomes.SATISFIABLE

    def weight_of(self, variable: int) -> int:
        return 0 if self.rh_prop.marks.data[2 * variable] >= self.rh_prop.stamp else 2

    def probe(self) -> int:
        """Far from the class nearly any literal leads to a cycle, so try a few before the complete test."""
        deadline = self.ticks.total + min(self.probe_ticks, self.view.clauses.literals.size)
        while self.ticks.total < deadline:
            self.probe_cursor = self.probe_cursor + 1 if self.probe_cursor < self.view.clauses.variables else 1
            literal = 2 * self.probe_cursor
            self.ticks.add(1)
            if self.view.values.data[literal] == 0 and self.find_cycle(literal, deadline):
                return 1
        return 0

    def find_cycle(self, literal: int, deadline: int) -> int:
        """Returns 1 if a literal fails because some p does, and ¬p fails too. The two conflicts are the witness."""
        self.witness.size = 0
        self.rh_prop.forget()
        if not self.rh_prop.propagate(literal, deadline):
            return 0
        failed = self.rh_prop.add_conflict_to_witness(self, False)
        self.rh_prop.forget()
        if not self.rh_prop.propagate(neg(failed), deadline):
            return 0
        self.rh_prop.add_conflict_to_witness(self, True)
        self.failed_literal = failed
        return 1
