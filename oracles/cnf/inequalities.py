"""A formula as linear inequalities, for the methods that treat clauses and sums alike.

Each *row* says that the weights of its true literals add up to at most its bound. A clause is the row that at most all
but one of its literals are false. A constraint that is no such row, such as an XOR, is *opaque*: only its literals are
listed.

Invariant: the weights are positive, those of a row add up to less than 2^61, and no row repeats a variable.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Longs
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks

ROUNDED_BITS = 40  # A row is heavy if the sum of its weights has more.


class Inequalities:
    def __init__(self, variables: int) -> None:
        self.terms = Clauses(variables)
        self.weights = Longs()  # There is one for each literal of `terms`.
        self.bounds = Longs()
        self.opaque = Clauses(variables)

    def push(self, literal: int, weight: int) -> int:
        self.weights.resize(self.weights.size + 1)
        self.weights.data[self.weights.size - 1] = weight
        return self.terms.literals.push(literal)

    def close(self, bound: int) -> int:
        """End the row whose terms were just pushed."""
        self.bounds.resize(self.terms.count + 1)
        self.bounds.data[self.terms.count] = bound
        return self.terms.close()

    def add(self, literals: list[int], weights: list[int], bound: int) -> None:
        for i in range(len(literals)):
            self.push(literals[i], weights[i])
        self.close(bound)

    def add_opaque(self, literals: list[int]) -> None:
        self.opaque.literals.extend(literals)
        self.opaque.close()

    def add_clauses(self, clauses: Clauses, ticks: Ticks) -> None:
        for clause in range(clauses.count):
            start, end = clauses.starts.data[clause], clauses.starts.data[clause + 1]
            if start == end or clauses.literals.data[start]:  # Otherwise it is the constant true.
                for at in range(start, end):
                    self.push(neg(clauses.literals.data[at]), 1)
                self.close(end - start - 1)
            ticks.add_and_poll(1 + end - start)

    def add_row_of(self, other: Inequalities, row: int) -> int:
        for at in range(other.terms.starts.data[row], other.terms.starts.data[row + 1]):
            self.push(other.terms.literals.data[at], other.weights.data[at])
        return self.close(other.bounds.data[row])

    def rounded(self) -> Inequalities:
        """These rows, with the heavy ones rounded down. That leaves precision for the multipliers of a relaxation."""
        heavy = {row for row in range(self.terms.count) if self.total_of(row) >> ROUNDED_BITS}
        if not heavy:
            return self
        other = Inequalities(self.terms.variables)
        for row in range(self.terms.count):
            if row in heavy:
                weights, bound = self.row(row)
                other.add_rounded(list(weights), list(weights.values()), bound)
            else:
                other.add_row_of(self, row)
        return other

    def add_rounded(self, literals: list[int], weights: list[int], bound: int) -> None:
        """Add a row that follows from this one, whose numbers may have any size, and that is not heavy."""
        shift = max(sum(weights).bit_length() - ROUNDED_BITS, 0)
        for i in range(len(literals)):
            if weights[i] >> shift:
                self.push(literals[i], weights[i] >> shift)
        self.close(bound >> shift)

    def truncate(self, count: int) -> None:
        self.terms.truncate(count)
        self.weights.size = self.terms.literals.size
        self.bounds.size = count

    def set_bound(self, row: int, bound: int) -> None:
        self.bounds.data[row] = bound

    def total_of(self, row: int) -> int:
        total = 0
        for at in range(self.terms.starts.data[row], self.terms.starts.data[row + 1]):
            total += self.weights.data[at]
        return total

    def heaviest_of(self, row: int) -> int:
        """It is 1 for a row without terms."""
        heaviest = 1
        for at in range(self.terms.starts.data[row], self.terms.starts.data[row + 1]):
            heaviest = max(heaviest, self.weights.data[at])
        return heaviest

    def row(self, row: int) -> tuple[dict[int, int], int]:
        """The weight of each literal, and the bound."""
        weights = {}
        for at in range(self.terms.starts.data[row], self.terms.starts.data[row + 1]):
            weights[self.terms.literals.data[at]] = self.weights.data[at]
        return weights, self.bounds.data[row]
