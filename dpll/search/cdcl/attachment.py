"""Brings what the theory propagators find into CDCL, so that propagation and conflict analysis need not know of them.

A false lemma is a conflict, and only the clause that analysis learns from it is kept. A unit lemma becomes the reason
of its literal, and is watched like a learned clause. But if the oracle finds it again cheaply, it is *transient*: it is
not watched, and lasts only while it is a reason. A clause from a user's propagator is irredundant and always watched.
Invariant: the watches are right after each clause, though the search may have had to backtrack for that.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.analysis import Analysis
from dpll.core.dispatch import TheoryDispatcher
from dpll.core.incoming_clause import NO_LEVEL, IncomingClause
from dpll.core.loader import Loader
from dpll.search.cdcl.decisions import Decisions
from oracles.runtime.literals import neg, var


class Attachment:
    def __init__(self, dispatcher: TheoryDispatcher, decisions: Decisions, analysis: Analysis) -> None:
        self.dispatcher = dispatcher
        self.decisions = decisions
        self.analysis = analysis
        self.db = self.decisions.db
        self.propagator = self.db.propagator
        self.clause = IncomingClause(dispatcher, self.propagator)
        self.literals = self.clause.literals
        self.lazy_literals = 0

    def assign_lazily(self) -> int:
        reason = reasons.LAZY if self.propagator.control.size else reasons.NONE
        for i in range(self.dispatcher.literals.size):
            self.propagator.assign(self.dispatcher.literals.data[i], reason)
        self.lazy_literals += self.dispatcher.literals.size
        return 0

    def attach_lemmas(self) -> int:
        """Returns a conflict, after going back to the level of its highest literal; or else 0."""
        if not self.dispatcher.lemmas.size:
            return self.negate_decisions()
        conflict = 0
        self.clause.begin_lemmas()
        while not conflict and self.clause.next_lemma():
            if self.clause.false_at(0) != NO_LEVEL:
                conflict = self.as_conflict(self.clause.false_at(0))
            elif not self.dispatcher.lemmas_are_cheap or not self.clause.false_at(1):
                self.watch(self.analysis.info_for(self.literals.size - 1))
            elif self.clause.false_at(1) != NO_LEVEL:
                self.propagator.assign(self.literals.data[0], self.propagator.allocate_transient(self.literals))
        self.clause.end_lemmas()
        return conflict

    def negate_decisions(self) -> int:
        """Make the conflict for a refutation that came without a lemma.

        Such clauses are weak, and learning only those could take exponentially longer than having no oracle. So the
        next conflict must be one with a reason.
        """
        self.dispatcher.need_reasons(True)
        self.propagator.explain_all()  # A checker needs every reason to get from the decisions to the refutation.
        self.literals.size = 0
        level = 0
        for i in range(self.propagator.trail.size):
            variable = var(self.propagator.trail.data[i])
            if self.propagator.is_decision(variable):
                self.literals.push(neg(self.propagator.trail.data[i]))
                level = self.propagator.levels.data[variable]
        self.db.proof.add(self.literals)  # Its deletion would otherwise take away an equal clause that is learned.
        return self.as_conflict(level)

    def as_conflict(self, level: int) -> int:
        self.decisions.backtrack(level)
        conflict = self.propagator.allocate(self.literals, layout.LEARNED)
        self.db.mark_garbage(conflict)  # It is never watched, and goes with the next collection.
        return conflict

    def attach_originals(self, loader: Loader) -> int:
        """Attach the clauses that are not yet loaded. Returns 0 at the first one that must be loaded at the root."""
        while loader.loaded < loader.source.count:
            start = loader.source.starts.data[loader.loaded]
            end = loader.source.starts.data[loader.loaded + 1]
            if not self.db.are_active(loader.source.literals, start, end):
                return 0
            if self.clause.read(loader.source.literals, start, end):  # Otherwise it is satisfied at the root.
                if self.literals.size < 2:
                    return 0
                if loader.frames.size:
                    self.literals.push(neg(loader.frames.data[loader.frames.size - 1]))
                self.clause.order()
                self.watch(0)
            loader.skip()
        return 1

    def watch(self, info: int) -> int:
        """Go back to where the clause is unit, or else to where two of its literals are not false, and add it."""
        if not self.literals.size:
            return self.db.add(self.literals, info)
        first = self.literals.data[0]
        level = self.clause.false_at(1)
        is_satisfied = self.db.values.data[first] > 0 and self.propagator.levels.data[var(first)] <= level
        is_unit = not is_satisfied and self.clause.false_at(0) > level
        if level != NO_LEVEL and not is_satisfied:
            self.decisions.backtrack(level if is_unit else level - 1)
        reason = self.db.add(self.literals, info)
        if is_unit and reason:
            self.propagator.assign(first, reason)
        return 0
