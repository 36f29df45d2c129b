"""Finds semantic definitions for variable elimination: any function of up to five inputs, such as XOR or majority.

Some clauses of a variable define it if they have no model once the variable is struck from them, because then no
assignment of the inputs allows both of its values. Truth tables decide that.
Invariant: `tables` has one truth table for each pair in `chosen`, which is an output literal and a clause with it.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.search.inprocess.gates import Gates
from oracles.runtime.arrays import Ints, Longs
from oracles.runtime.bits import bit
from oracles.runtime.literals import sign, var
from oracles.runtime.vectors import Vectors

MOST_INPUTS = 5
ALL_ROWS = 4294967295  # A truth table has one bit for each assignment of the inputs.
MOST_TABULATED = 60  # A variable with more clauses is not tried.


class Definitions:
    def __init__(self, gates: Gates) -> None:
        self.gates = gates
        self.arena = self.gates.arena
        self.lists: Vectors = self.gates.lists
        self.inputs = Ints()
        self.chosen = Ints()
        self.tables = Longs()

    def find(self, variable: int) -> int:
        """Call this after `gates` has found no gate. On success, `gates` holds a minimal definition in its place."""
        if self.lists.rows[2 * variable].size + self.lists.rows[2 * variable + 1].size > MOST_TABULATED:
            return 0
        self.inputs.size = self.chosen.size = self.tables.size = 0
        for size in range(2, MOST_INPUTS + 2):  # Short clauses go first, so that they choose the inputs.
            for output in range(2 * variable, 2 * variable + 2):
                for i in range(self.lists.rows[output].size):
                    if self.arena.data[self.lists.rows[output].data[i] + layout.SIZE] == size:
                        self.tabulate(self.lists.rows[output].data[i], output)
        assert self.chosen.size == 2 * self.tables.size
        self.gates.ticks.add(4 * self.tables.size)
        if self.has_model_without(-1):
            return 0
        for i in range(self.tables.size - 1, -1, -1):
            if self.has_model_without(i):
                self.gates.take(self.chosen.data[2 * i], self.chosen.data[2 * i + 1])
            else:
                self.tables.data[i] = ALL_ROWS
        return 1

    def has_model_without(self, omitted: int) -> bool:
        table = ALL_ROWS
        for i in range(self.tables.size):
            if i != omitted:
                table &= self.tables.data[i]
        return table != 0

    def tabulate(self, clause: int, output: int) -> int:
        """Add the truth table of the clause without its output, unless the clause would need a sixth input."""
        known = self.inputs.size
        table = 0
        for at in range(clause + layout.FIRST, clause + layout.FIRST + self.arena.data[clause + layout.SIZE]):
            literal = self.arena.data[at]
            if literal != output:
                place = self.place_of(var(literal))
                if place == MOST_INPUTS:
                    self.inputs.size = known
                    return 0
                column = ALL_ROWS // (bit(1 << place) + 1)  # It has alternating runs of 2^place ones and zeros.
                table |= ALL_ROWS - column if sign(literal) else column
        self.chosen.push(output)
        self.chosen.push(clause)
        self.tables.resize(self.tables.size + 1)
        self.tables.data[self.tables.size - 1] = table
        return 0

    def place_of(self, variable: int) -> int:
        for place in range(self.inputs.size):
            if self.inputs.data[place] == variable:
                return place
        self.inputs.push(variable)
        return self.inputs.size - 1
