"""Attaches the oracles' lemmas as learned clauses, so that propagation and conflict analysis need not know of oracles.

A false lemma is a conflict, and only the clause that analysis learns from it is kept. A unit lemma is the reason of its
literal. It is watched, unless the oracle finds it again cheaply: then it is *transient*, and lasts while it is a
reason.
"""

from __future__ import annotations

from dpll.cdcl.analysis import Analysis
from dpll.cdcl.decisions import Decisions
from dpll.engine import clause_layout as layout
from dpll.engine.dispatch import OracleDispatcher
from dpll.engine.lemmas import UNASSIGNED, LemmaReader
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, var


class Lemmas:
    def __init__(self, dispatcher: OracleDispatcher, decisions: Decisions, analysis: Analysis) -> None:
        self.dispatcher = dispatcher
        self.decisions = decisions
        self.analysis = analysis
        self.db = self.decisions.db
        self.propagator = self.db.propagator
        self.reader = LemmaReader(dispatcher, self.propagator)
        self.clause: Ints = self.reader.clause

    def attach_all(self) -> int:
        """Returns a conflict, at the level of its highest literal, or 0."""
        if not self.dispatcher.lemmas.size:
            return self.negate_decisions()
        conflict = 0
        self.reader.rewind()
        while not conflict and self.reader.read():
            if self.reader.level_at(0) != UNASSIGNED:
                conflict = self.as_conflict(self.reader.level_at(0))
            else:
                self.attach(self.reader.level_at(1))
        self.reader.finish()
        return conflict

    def negate_decisions(self) -> int:
        """The conflict for a refutation without a reason.

        Such clauses are weak, and learning only those could take exponentially longer than having no oracle. So the
        next conflict must be one with a reason.
        """
        self.dispatcher.needs_reasons = True
        self.clause.size = 0
        level = 0
        for i in range(self.propagator.trail.size):
            variable = var(self.propagator.trail.data[i])
            if self.propagator.levels.data[variable] and not self.propagator.reasons.data[variable]:
                self.clause.push(neg(self.propagator.trail.data[i]))
                level = self.propagator.levels.data[variable]
        return self.as_conflict(level)

    def as_conflict(self, level: int) -> int:
        self.decisions.backtrack(level)
        conflict = self.propagator.allocate(self.clause, layout.LEARNED)
        self.db.mark_garbage(conflict)  # it is never watched, and goes with the next collection
        return conflict

    def attach(self, level: int) -> int:
        """For a lemma whose first literal is unassigned, and whose second has this level."""
        if self.dispatcher.lemmas_are_cheap and level:
            reason = self.propagator.allocate(self.clause, layout.LEARNED | layout.TRANSIENT)
            self.db.transient_words += layout.FIRST + self.clause.size
        else:
            self.decisions.backtrack(level)
            reason = self.db.add(self.clause, self.analysis.info_for(self.clause.size - 1))
        if reason and level != UNASSIGNED:
            self.propagator.assign(self.clause.data[0], reason)
        return 0
