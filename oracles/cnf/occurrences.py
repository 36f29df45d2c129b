"""Occurrence lists: for each literal, the clauses that contain it. A counting sort puts them in one flat array.

Invariant: while `built`, literal x occurs in exactly `clauses[starts[x] : starts[x + 1]]`, in ascending order.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks


class Occurrences:
    def __init__(self) -> None:
        self.starts = Ints()
        self.clauses = Ints()
        self.built = False

    def build(self, clauses: Clauses, ticks: Ticks) -> int:
        """Build the lists, unless they are built already and no clause or variable was added since."""
        if not self.built or self.clauses.size != clauses.literals.size or self.starts.size < 2 * clauses.variables + 4:
            self.built = False
            self.count(clauses, ticks)
            self.fill(clauses, ticks)
            self.built = True
        return 0

    def count(self, clauses: Clauses, ticks: Ticks) -> int:
        """Leave in starts[x + 1] where the list of x begins; filling that list moves it to where the next begins."""
        self.starts.zero(2 * clauses.variables + 4)
        starts = self.starts.data
        literals = clauses.literals.data
        for first in range(0, clauses.literals.size, 4096):
            end = min(first + 4096, clauses.literals.size)
            for at in range(first, end):
                starts[literals[at] + 2] += 1
            ticks.add_and_poll(end - first)
        for literal in range(1, self.starts.size):
            starts[literal] += starts[literal - 1]
        return 0

    def fill(self, clauses: Clauses, ticks: Ticks) -> int:
        size = clauses.literals.size
        self.clauses.reserve(size)
        self.clauses.size = size
        starts = self.starts.data
        places = self.clauses.data
        literals = clauses.literals.data
        bounds = clauses.starts.data
        for clause in range(clauses.count):
            for at in range(bounds[clause], bounds[clause + 1]):
                if at + 48 < size:
                    self.starts.prefetch(literals[at + 48] + 1)
                    self.clauses.prefetch(starts[literals[at + 24] + 1])
                place = starts[literals[at] + 1]
                starts[literals[at] + 1] = place + 1
                places[place] = clause
            ticks.add_and_poll(bounds[clause + 1] - bounds[clause])
        return 0

    def outdate(self) -> None:
        """The clauses were replaced, so the next `build` must start anew."""
        self.built = False

    def release(self) -> None:
        self.built = False
        self.starts.release()
        self.clauses.release()
