"""Failed-literal probing, on the roots of the binary implication graph: a root fails if a literal below it does.

Each run starts and ends at level 0, and the next goes on where its budget ended.
"""

from __future__ import annotations

from dpll.cdcl.analysis import Analysis
from dpll.cdcl.clause_db import ClauseDb


class Probing:
    def __init__(self, db: ClauseDb, analysis: Analysis) -> None:
        self.db = db
        self.propagator = db.propagator
        self.analysis = analysis
        self.cursor = 0
        self.failed_literals = 0

    def run(self, deadline: int) -> int:
        for _ in range(self.propagator.variables):
            if self.db.ticks.total >= deadline or self.db.refuted:
                break
            self.cursor = self.cursor % self.propagator.variables + 1
            literal = 2 * self.cursor
            if self.db.is_free(self.cursor) and self.is_implied(literal) != self.is_implied(literal + 1):
                self.probe(literal + self.is_implied(literal))
            self.db.ticks.add_and_poll(2)
        return 0

    def is_implied(self, literal: int) -> bool:
        watches = self.propagator.watches.rows[literal].data
        for at in range(0, self.propagator.watches.rows[literal].size, 2):
            if watches[at + 1] < 0 and self.db.values.data[watches[at]] == 0:
                return True
        return False

    def probe(self, literal: int) -> int:
        self.propagator.decide(literal)
        conflict = self.propagator.propagate()
        if conflict:
            self.analysis.analyse(conflict)
        self.propagator.backtrack(0)
        if conflict:
            self.failed_literals += 1
            self.db.derive_unit(self.analysis.learned.data[0])
        return 0
