"""The variable-move-to-front queue (Ryan 2004): the variables of the latest conflict are decided first.

It is a doubly linked list, and a variable's stamp says when it was last moved to the front.
Invariant: stamps rise towards the front, 0 means not in the queue, and every variable ahead of `cursor` is assigned.
"""

from __future__ import annotations

from dpll.core.clause_db import ClauseDb
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import var
from oracles.runtime.radix_sort import RadixSort


class VmtfQueue:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.before = Ints()  # The links form a ring through variable 0, so `before[0]` is the front.
        self.after = Ints()
        self.stamps = Ints()
        self.stamp = 0
        self.cursor = 0
        self.keys = Ints()
        self.sorter = RadixSort()

    def grow(self, variables: int) -> int:
        self.before.resize(variables + 1)
        self.after.resize(variables + 1)
        return self.stamps.resize(variables + 1)

    def unlink(self, variable: int) -> None:
        self.after.data[self.before.data[variable]] = self.after.data[variable]
        self.before.data[self.after.data[variable]] = self.before.data[variable]
        self.stamps.data[variable] = 0

    def to_front(self, variable: int) -> None:
        if self.stamps.data[variable]:
            self.unlink(variable)
        if self.stamp == 2147483647:
            self.restamp()
        self.stamp += 1
        self.stamps.data[variable] = self.stamp
        self.before.data[variable] = self.before.data[0]
        self.after.data[variable] = 0
        self.after.data[self.before.data[0]] = variable
        self.before.data[0] = variable

    def restamp(self) -> None:
        self.stamp = 0
        variable = self.after.data[0]
        while variable:
            self.stamp += 1
            self.stamps.data[variable] = self.stamp
            variable = self.after.data[variable]

    def list_all(self, variables: Ints) -> int:
        """Push all variables of the queue, from the back to the front."""
        variable = self.after.data[0]
        while variable:
            variables.push(variable)
            variable = self.after.data[variable]
        return 0

    def bump(self, variables: Ints) -> int:
        """Move these variables, which must be assigned, to the front. They keep their order among themselves."""
        self.keys.size = 0
        for i in range(variables.size):
            self.keys.push(self.stamps.data[variables.data[i]])
        self.sorter.sort(variables, self.keys)
        for i in range(variables.size):
            self.to_front(variables.data[i])
        return 0

    def release(self, trail: Ints, start: int) -> None:
        """Move the cursor to allow for the literals of the trail from `start` on, which are about to be unassigned."""
        stamps = self.stamps.data
        cursor = self.cursor
        latest = stamps[cursor]
        for i in range(start, trail.size):
            if stamps[var(trail.data[i])] > latest:
                cursor = var(trail.data[i])
                latest = stamps[cursor]
        self.cursor = cursor

    def rewind(self) -> None:
        self.cursor = self.before.data[0]

    def purge(self) -> None:
        """Take out the variables that are fixed or eliminated. The search must be at the root."""
        for variable in range(1, self.stamps.size):
            if self.stamps.data[variable] and not self.db.is_free(variable):
                self.unlink(variable)
        self.rewind()

    def best(self) -> int:
        values = self.db.values.data
        before = self.before.data
        variable = self.cursor
        while variable and values[2 * variable]:
            variable = before[variable]
        self.cursor = variable
        return variable
