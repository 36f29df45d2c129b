"""The clauses of eliminated variables: they extend a model to those variables, and bring one back on demand.

An entry of the stack is a clause's length, its literals with the eliminated one first, and its length again.

Invariant: an entry's other variables were active when it was pushed, so any of them that is eliminated is further up.
"""

from __future__ import annotations

from dpll.search import layout
from dpll.search.store import Store
from oracles.core.arrays import Bytes, Ints


class Reconstruction:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.stack = Ints()
        self.wanted = False

    def keep(self, clause: int, pivot: int) -> int:
        """Push a clause of the arena."""
        size = self.store.arena.data[clause + layout.SIZE]
        self.stack.push(size)
        self.stack.push(pivot)
        for at in range(clause + layout.FIRST, clause + layout.FIRST + size):
            if self.store.arena.data[at] != pivot:
                self.stack.push(self.store.arena.data[at])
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
                satisfied |= (values[stack[at] & -2] > 0) ^ (stack[at] & 1)
            if not satisfied:
                values[stack[start]] = 1
                values[stack[start] ^ 1] = -1
            end = start - 2
        self.store.meter.count(self.stack.size >> 1)

    def want(self, variable: int) -> int:
        """Make a variable active. If it was eliminated, `restore` must run before the search does."""
        if self.store.states.data[variable] == layout.ELIMINATED:
            self.wanted = True
        return self.store.awaken(variable)

    def restore(self) -> int:
        """At the root: give back the clauses of the variables that are active again, and drop those true for good."""
        stack = self.stack.data
        kept = 0
        start = 0
        while start < self.stack.size:
            end = start + stack[start] + 2
            if self.store.states.data[stack[start + 1] >> 1] == layout.ACTIVE:
                self.store.admit(self.stack, start + 1, end - 1)
            elif self.store.gather(self.stack, start + 1, end - 1, 0):
                for at in range(start, end):
                    stack[kept] = stack[at]
                    kept += 1
            start = end
        self.stack.size = kept
        self.wanted = False
        return 0
