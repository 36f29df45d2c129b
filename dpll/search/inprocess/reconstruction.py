"""Keeps the clauses of eliminated variables, to extend a model to those variables or to bring one of them back.

If a model falsifies such a clause, flipping the eliminated variable satisfies it. That breaks no other clause of the
variable, since the model satisfies their resolvents. An entry of the stack is a clause's length, its literals with the
eliminated one first, and its length again, so that the stack can be read in both directions.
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
        """Push a clause of the arena. The pivot is its literal of the variable that is being eliminated."""
        size = self.db.arena.data[clause + layout.SIZE]
        self.stack.push(size)
        self.stack.push(pivot)
        for at in range(clause + layout.FIRST, clause + layout.FIRST + size):
            if self.db.arena.data[at] != pivot:
                self.stack.push(self.db.arena.data[at])
        return self.stack.push(size)

    def extend(self, model: Bytes) -> None:
        """Make the model satisfy each entry, from the top of the stack down. An unassigned variable counts as false."""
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
        """At the root, add back the clauses of the variables that are active again, and drop the satisfied entries."""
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
