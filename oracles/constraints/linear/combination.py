"""A sum of rows with integer multipliers, worked out exactly.

The simplex solver's floats only suggest the multipliers. Any that are not negative give an inequality that follows from
the rows, so a rounding error can make a lemma weaker, but never wrong (Neumaier and Shcherbina 2004).

Invariant: the sum of `coefficients[v]` over the true variables is at most `bound`. The multipliers are so small that no
sum of these numbers overflows.
"""

from __future__ import annotations

from oracles.constraints.linear.pool import FIRST_HALF, RowPool
from oracles.runtime.arrays import Bytes, Doubles, Ints, Longs, Marks
from oracles.runtime.literals import sign, var

LARGEST_SUM = 2.0**60


class Combination:
    def __init__(self, pool: RowPool) -> None:
        self.pool = pool
        self.coefficients = Longs()
        self.coefficients.zero(self.pool.column_of.size)
        self.support = Ints()  # All other variables have the coefficient 0.
        self.is_listed = Marks()
        self.bound = 0
        self.rows = Ints()  # These rows are added up, each with a suggested factor and its multiplier.
        self.factors = Doubles()
        self.multipliers = Longs()

    def clear(self) -> int:
        for i in range(self.support.size):
            self.coefficients.data[self.support.data[i]] = 0
        self.support.size = self.bound = 0
        return self.is_listed.clear(self.coefficients.size)

    def forget_rows(self) -> None:
        self.rows.size = self.factors.size = 0

    def suggest(self, row: int, factor: float) -> int:
        self.factors.resize(self.rows.size + 1)
        self.factors.data[self.rows.size] = factor
        return self.rows.push(row)

    def magnitude(self) -> float:
        """No number in the sum with the suggested factors is larger."""
        magnitude = 0.0
        for i in range(self.rows.size):
            magnitude += abs(self.factors.data[i]) * self.pool.sizes.data[self.rows.data[i]]
        return magnitude

    def add_up(self, scale: float) -> int:
        """Multiply the factors by the scale, and round them to get the multipliers."""
        self.clear()
        self.multipliers.resize(self.rows.size)
        for i in range(self.rows.size):
            scaled = scale * self.factors.data[i]
            self.multipliers.data[i] = int(scaled + 0.5 if scaled > 0 else scaled - 0.5)
            self.add_row(self.rows.data[i], self.multipliers.data[i])
        return 0

    def add_row(self, row: int, multiplier: int) -> int:
        if multiplier:
            self.bound += multiplier * self.pool.rows.bounds.data[row]
            for at in range(self.pool.rows.terms.starts.data[row], self.pool.rows.terms.starts.data[row + 1]):
                self.add_term(self.pool.rows.terms.literals.data[at], multiplier * self.pool.rows.weights.data[at])
            self.pool.ticks.add(1 + (self.pool.rows.terms.size_of(row) >> 1))
        return 0

    def add_term(self, literal: int, weight: int) -> int:
        coefficients = self.coefficients.data
        coefficients[var(literal)] += -weight if sign(literal) else weight
        self.bound -= weight if sign(literal) else 0
        return self.support.push(var(literal)) if self.is_listed.add(var(literal)) else 0

    def add_to_bound(self, amount: int) -> None:
        self.bound += amount

    def take_duals(self, duals: list[float], of_cost: float) -> None:
        """The solver gives a row at its upper bound a negative dual. Row 0 gets the factor `of_cost`."""
        self.forget_rows()
        self.suggest(0, of_cost)
        for place in range(self.pool.active.size):
            dual, row = duals[place], self.pool.active.data[place]
            if dual < 0:
                self.suggest(row, -dual / self.pool.scales.data[row])
            elif dual > 0 and self.pool.halves.data[row] == FIRST_HALF:
                self.suggest(row + 1, dual / self.pool.scales.data[row])
        magnitude = self.magnitude()
        if not 1e-200 < magnitude < 1e200:  # This also catches a dual that is not a number.
            self.forget_rows()
        self.add_up(LARGEST_SUM / magnitude if self.rows.size else 0)

    def slack(self, values: Bytes) -> int:
        """The bound less the least value that the sum can still take."""
        slack = self.bound
        for i in range(self.support.size):
            coefficient, value = self.coefficients.data[self.support.data[i]], values.data[2 * self.support.data[i]]
            if value > 0 or (value == 0 and coefficient < 0):
                slack -= coefficient
        return slack

    def weight_of(self, literal: int) -> int:
        """How much of the slack a literal takes by being true."""
        if var(literal) >= self.coefficients.size:
            return 0
        coefficient = self.coefficients.data[var(literal)]
        return max(-coefficient if sign(literal) else coefficient, 0)

    def cost_multiplier(self) -> int:
        return self.multipliers.data[0] if self.rows.size else 0

    def multipliers_by_row(self) -> dict[int, int]:
        return {self.rows.data[i]: self.multipliers.data[i] for i in range(self.rows.size)}
