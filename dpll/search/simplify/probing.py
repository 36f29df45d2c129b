"""Finds failed literals, among those that no binary clause implies: if one below them fails, they do too.

Invariant: it starts and ends at the root, and goes on next time where its budget ended.
"""

from __future__ import annotations

from dpll.search.cdcl.analysis import Analysis
from dpll.search.store import Store


class Probing:
    def __init__(self, store: Store, analysis: Analysis) -> None:
        self.store = store
        self.propagator = store.propagator
        self.analysis = analysis
        self.cursor = 0

    def run(self, deadline: int) -> int:
        for _ in range(self.propagator.variables):
            if self.store.meter.steps >= deadline or self.store.refuted:
                break
            self.cursor = self.cursor % self.propagator.variables + 1
            literal = 2 * self.cursor
            if self.store.is_free(self.cursor) and self.is_implied(literal) != self.is_implied(literal + 1):
                self.probe(literal + self.is_implied(literal))
            self.store.meter.tick(2)
        return 0

    def is_implied(self, literal: int) -> bool:
        watches = self.propagator.watches.rows[literal].data
        for at in range(0, self.propagator.watches.rows[literal].size, 2):
            if watches[at + 1] < 0 and self.store.values.data[watches[at]] == 0:
                return True
        return False

    def probe(self, literal: int) -> int:
        self.propagator.decide(literal)
        conflict = self.propagator.propagate()
        if conflict:
            self.analysis.analyse(conflict)
        self.propagator.backtrack(0)
        if conflict:
            self.store.derive_unit(self.analysis.learned.data[0])
        return 0
