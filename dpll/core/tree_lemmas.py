"""Uses the oracles' lemmas in a search that learns no clauses.

A lemma goes to the end of the arena, unwatched, so that conflicts can be traced through it.
Invariant: the arena ends with the lemmas in `stack`, each the reason of a literal that was on the trail.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.dispatch import TheoryDispatcher
from dpll.core.extractor import Extractor
from dpll.core.incoming_clause import NO_LEVEL, IncomingClause
from dpll.core.propagator import ClausePropagator
from dpll.core.tuning import Tuning
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints


class TreeLemmas:
    def __init__(self, dispatcher: TheoryDispatcher, propagator: ClausePropagator, tuning: Tuning) -> None:
        self.dispatcher = dispatcher
        self.propagator = propagator
        self.extractor = Extractor(dispatcher, tuning)
        self.lemma = IncomingClause(dispatcher, propagator)
        self.stack = Ints()  # These are pairs: a lemma's reference, and the size of the trail before its literal.
        self.conflict = 0  # After a refutation this is a false clause, unless an oracle gave no reason.
        self.is_lemma = False  # Whether that clause is an oracle's.
        self.level = 0  # The level at which it became false.

    def extract(self) -> int:
        effort = self.extractor.tuning.tree_extraction_effort
        return self.extractor.extract_for_tree(self.propagator.trail, effort) if self.extractor.has_oracles else 0

    def propagate(self, asks: bool) -> int:
        """Propagate, by the clauses and by the oracles, until neither finds more. Returns the node's outcome."""
        while self.stack.size and self.stack.data[self.stack.size - 1] >= self.propagator.head:
            self.stack.size -= 2
            self.propagator.arena.size = self.stack.data[self.stack.size]
        self.level = self.propagator.control.size
        self.is_lemma = False
        while True:
            self.conflict = self.propagator.propagate()
            if self.conflict:
                return outcomes.UNSATISFIABLE
            if not asks or self.propagator.ticks.total < self.dispatcher.due:
                return outcomes.OUTSIDE
            outcome = self.dispatcher.work()
            if outcome in (outcomes.OUTSIDE, outcomes.SATISFIABLE):
                return outcome
            self.attach_all()
            if self.conflict or outcome == outcomes.UNSATISFIABLE:
                return outcomes.UNSATISFIABLE

    def attach_all(self) -> int:
        self.lemma.begin_lemmas()
        while not self.conflict and self.lemma.next_lemma():
            self.stack.push(self.propagator.arena.size)
            self.stack.push(self.propagator.trail.size)
            lemma = self.propagator.allocate(self.lemma.literals, layout.LEARNED)
            if self.lemma.false_at(0) == NO_LEVEL:
                self.propagator.assign(self.lemma.literals.data[0], lemma)
            else:
                self.conflict = lemma
                self.is_lemma = True
                self.level = self.lemma.false_at(0)
        return self.lemma.end_lemmas()
