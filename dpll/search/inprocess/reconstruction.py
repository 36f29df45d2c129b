"""The clauses of eliminated variables: they extend a model to those variables, and bring one back on demand.

An entry of the stack is a clause's length, its literals with the eliminated one first, and its length again.

Invariant: an entry's other variables were active when it was pushed, so any of them that is eliminated is further up.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, strip, var


class Reconstruction:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.stack = Ints()
        self.has_reactivated = False

    def keep(self, clause: int, pivot: int) -> int:
        """Push a clause of the arena."""
        size = self.db.arena.data[clause + layout.SIZE]
        self.stack.push(size)
        self.stack.push(pivot)
        for at in range(clause + layout.FIRST, clause + layout.FIRST + size):
            if self.db.arena.data[at] != pivot:
                self.stack.push(self.db.arena.data[at])
        return self.stack.push(size)

    def extend(self, model: Bytes) -> None:
        """Mend the values from the top down. An unassigned variable counts as false."""
        stack = self.stack.data
        values = model.data
        end = self.stack.size - 1
        while end > 0:
            start = end - stack[end]
            satisfied = 0
            for at in range(start, end):
                satisfied |= (values[strip(stack[at])] > 0) ^ sign(stack[at])
            if not satisfied:
                values[stack[start]] = 1
                values[neg(stack[start])] = -1
            end = start - 2
        self.db.ticks.add(self.stack.size >> 1)

    def reactivate(self, variable: int) -> int:
        """Make a variable active. If it was eliminated, `restore` must run before the search does."""
        if self.db.states.data[variable] == layout.ELIMINATED:
            self.has_reactivated = True
        return self.db.activate(variable)

    def restore(self) -> int:
        """At the root: give back the clauses of the variables that are active again, and drop those true for good."""
        stack = self.stack.data
        kept = 0
        start = 0
        while start < self.stack.size:
            end = start + stack[start] + 2
            if self.db.states.data[var(stack[start + 1])] == layout.ACTIVE:
                self.db.add_original(self.stack, start + 1, end - 1)
            elif self.db.gather(self.stack, start + 1, end - 1, 0):
                for at in range(start, end):
                    stack[kept] = stack[at]
                    kept += 1
            start = end
        self.stack.size = kept
        self.has_reactivated = False
        return 0
