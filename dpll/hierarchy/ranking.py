"""One look at a residual: its clauses, its fingerprint, and its literals, those that shorten the most first.

Each open sweep of the recogniser has a row. A residual only shrinks, so a row is made from that of the sweep around it.

Invariant: a row has every clause of its residual, and both literals of every variable in those.
"""

from __future__ import annotations

from dpll.search.fingerprints import Fingerprint
from dpll.search.sorter import Sorter
from oracles.core.arrays import Ints
from oracles.core.rows import Rows
from oracles.core.view import View


class Ranking:
    def __init__(self, view: View) -> None:
        self.view = view
        self.clauses = Rows()
        self.literals = Rows()
        self.fingerprint = Fingerprint()
        self.weights = Ints()  # for each literal; all 0 between two surveys
        self.met = Ints()
        self.keys = Ints()
        self.sorter = Sorter()

    def start(self, rows: int) -> int:
        """Row 0 is the whole formula."""
        self.clauses.extend_to(rows)
        self.literals.extend_to(rows)
        if not self.weights.size:
            self.weights.zero(2 * self.view.clauses.variables + 2)
            self.fingerprint.cover(self.view.clauses.variables)
            for clause in range(self.view.clauses.count):
                self.clauses.push(0, clause)
        self.survey(0, 0)
        return self.order(0)

    def survey(self, row: int, around: int) -> int:
        count = self.clauses.rows[around].size
        self.clauses.rows[row].size = 0
        self.fingerprint.begin()
        for i in range(count):
            clause = self.clauses.rows[around].data[i]
            if self.weigh(clause):
                self.clauses.push(row, clause)
        return 0

    def weigh(self, clause: int) -> int:
        """0 if the clause is satisfied."""
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        weights = self.weights.data
        length = 0
        satisfied = 0
        self.view.meter.tick(starts[clause + 1] - starts[clause])
        for at in range(starts[clause], starts[clause + 1]):
            length += values[literals[at]] == 0
            satisfied |= values[literals[at]] > 0
        if satisfied:
            return 0
        key = 0
        for at in range(starts[clause], starts[clause + 1]):
            literal = literals[at]
            if values[literal] == 0:
                if not weights[literal] | weights[literal ^ 1]:
                    self.met.push(literal)
                    self.met.push(literal ^ 1)
                weights[literal] = min(weights[literal] + (16 if length == 2 else 4 if length == 3 else 1), 1 << 20)
                key ^= self.fingerprint.keys.data[literal]
        self.fingerprint.add(key)
        return 1

    def order(self, row: int) -> int:
        """Finish a survey."""
        weights = self.weights.data
        self.keys.resize(self.met.size)
        for i in range(self.met.size):
            self.keys.data[i] = (1 << 23) - 1 - 2 * weights[self.met.data[i] ^ 1] - weights[self.met.data[i]]
        self.sorter.sort(self.met, self.keys)
        self.literals.rows[row].size = 0
        for i in range(self.met.size):
            self.literals.push(row, self.met.data[i])
        self.view.meter.count(2 * self.met.size)
        self.drop()
        return 0

    def drop(self) -> None:
        """Abandon a survey."""
        for i in range(self.met.size):
            self.weights.data[self.met.data[i]] = 0
        self.met.size = 0
