"""Copies the clauses that were added since the last call into the database, and disables those of popped frames.

A frame's clauses get the negation of its selector, a literal that is assumed until the frame is popped and false after.
Invariant: the database has the first `loaded` clauses of `source`.
"""

from __future__ import annotations

from dpll.core.clause_db import ClauseDb
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg


class Loader:
    def __init__(self, source: Clauses, frames: Ints, db: ClauseDb) -> None:
        self.source = source
        self.frames = frames  # These are pairs: the first clause of a frame, and its selector.
        self.db = db
        self.loaded = 0
        self.retired = Ints()  # The selectors of popped frames.
        self.guarded = Ints()

    def is_behind(self) -> bool:
        return self.loaded < self.source.count or self.retired.size > 0

    def retire(self, selector: int) -> None:
        """A frame was popped, and its clauses cut off the source."""
        self.db.proof.tracer.retire(selector)
        self.retired.push(selector)
        self.loaded = min(self.loaded, self.source.count)

    def assume(self, assumptions: Ints, literals: list[int]) -> None:
        """Fill `assumptions` with the live frames' selectors and then the literals."""
        assumptions.size = 0
        for i in range(1, self.frames.size, 2):
            assumptions.push(self.frames.data[i])
        for literal in literals:
            assumptions.push(literal)

    def load(self) -> int:
        """At the root. No variable of a new clause may be eliminated."""
        while self.retired.size:
            self.db.fix(neg(self.retired.pop()))
        frame = self.frames.size  # This becomes the place of the first frame that begins after the next clause.
        while frame and self.frames.data[frame - 2] > self.loaded:
            frame -= 2
        while self.loaded < self.source.count:
            while frame < self.frames.size and self.frames.data[frame] <= self.loaded:
                frame += 2
            self.load_next(self.frames.data[frame - 1] if frame else 0)
            self.db.ticks.add_and_poll(4)
        return 0

    def skip(self) -> None:
        """The search has attached the next clause itself."""
        self.loaded += 1

    def load_next(self, selector: int) -> int:
        start = self.source.starts.data[self.loaded]
        end = self.source.starts.data[self.loaded + 1]
        self.loaded += 1
        if not selector:
            return self.db.add_original(self.source.literals, start, end)
        self.guarded.size = 0
        for at in range(start, end):
            self.guarded.push(self.source.literals.data[at])
        self.guarded.push(neg(selector))
        return self.db.add_original(self.guarded, 0, self.guarded.size)
