"""The table behind `Solver.steer`: for the literals of one time step, what can make each of them true.

Time step t has the user's variables from t * period + 1 to (t + 1) * period, and the table speaks of step 0.
Invariant: a table never changes, so any number of solvers and threads can share it.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import code_of

# These are the kinds of literal. One without a row in the table has the kind 0.
FLUENT = 1  # It stays true from step to step, and its row has the literals of the step before that achieve it.
CONJUNCTION = 2  # It needs all literals of its row, in the same step.
DISJUNCTION = 3  # It needs one of them.


class Supports:
    def __init__(self, period: int, heads: list[int], kinds: bytes, rows: Clauses) -> None:
        """Each of the `heads` has the kind and the row at the same place. All literals are in DIMACS form."""
        self.period = period
        self.rows = rows
        self.kinds = Bytes()
        self.kinds.load(bytes(1) + kinds)
        self.places = Ints()  # For each literal: one more than the place of its row, or 0.
        self.places.zero(2 * max(map(abs, heads), default=0) + 2)
        for place, head in enumerate(heads, 1):
            self.places.data[code_of(head)] = place

    def offset_of(self, literal: int) -> int:
        """How far the variables of this literal's step are from those of step 0."""
        return (abs(literal) - 1) // self.period * self.period

    def place_of(self, literal: int, offset: int) -> int:
        index = 2 * (abs(literal) - offset) + (literal < 0)
        return self.places.data[index] if index < self.places.size else 0


def shifted(literal: int, offset: int) -> int:
    return literal + offset if literal > 0 else literal - offset
