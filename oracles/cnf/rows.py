"""Stated constraints in the normal forms that the searches and the oracles read, over internal literals.

A *sum* says that the weights of its true literals add up to at most its bound. The weights are positive, and descend.
An *XOR* says that an odd number of its literals is true. A *residue* is an XOR that follows from an equality, while its
condition is true; only an oracle reads it. No row repeats a variable, and literals of equal weight ascend.

A row is PROPAGATED until its constraint is written as clauses. From then on it is IN_CLAUSES, where the oracles can
still use it, and after a `pop` it is removed. The rows change only between searches, so several threads may read them.

Invariant: rows are only appended, a bound only falls, and `retired` lists those that are no longer propagated, in the
order of that change.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints, Longs

SUM_ROW = 0
XOR_ROW = 1
RESIDUE_ROW = 2

PROPAGATED = 0
IN_CLAUSES = 1
REMOVED_ROW = 2


class ConstraintRows:
    def __init__(self) -> None:
        self.terms = Clauses(0)
        self.weights = Longs()  # There is one for each literal of `terms`.
        self.bounds = Longs()
        self.patience = Longs()  # After it has given so many reasons, a sum should be written as clauses.
        self.kinds = Bytes()
        self.states = Bytes()
        self.conditions = Ints()  # The literal 0 is the constant true.
        self.retired = Ints()
        self.propagated = 0  # So many rows are in that state.

    def add_sum(self, literals: list[int], weights: list[int] | None, bound: int, patience: int) -> None:
        """The weights must add up to less than 2^62."""
        self.add(SUM_ROW, literals, bound, patience)
        for i in range(0 if weights is None else len(weights)):
            assert weights is not None
            self.weights.data[self.weights.size - len(weights) + i] = weights[i]

    def add_xor(self, literals: list[int]) -> None:
        self.add(XOR_ROW, literals, 0, 0)

    def add_residue(self, literals: list[int], condition: int) -> None:
        self.add(RESIDUE_ROW, literals, 0, 0)
        self.conditions.data[self.terms.count - 1] = condition
        self.note_encoded(self.terms.count - 1)

    def add(self, kind: int, literals: list[int], bound: int, patience: int) -> int:
        row, start = self.terms.count, self.weights.size
        self.weights.resize(start + len(literals))
        for at in range(start, self.weights.size):
            self.weights.data[at] = 1
        for literal in literals:
            self.terms.literals.push(literal)
        self.bounds.resize(row + 1)
        self.patience.resize(row + 1)
        self.kinds.resize(row + 1)
        self.states.resize(row + 1)
        self.conditions.resize(row + 1)
        self.bounds.data[row], self.patience.data[row], self.kinds.data[row] = bound, patience, kind
        self.propagated += 1
        return self.terms.close()

    def set_bound(self, row: int, bound: int) -> None:
        self.bounds.data[row] = bound

    def note_encoded(self, row: int) -> None:
        if self.states.data[row] == PROPAGATED:
            self.retired.push(row)
            self.states.data[row] = IN_CLAUSES
            self.propagated -= 1

    def remove(self, row: int) -> None:
        self.note_encoded(row)
        self.states.data[row] = REMOVED_ROW
