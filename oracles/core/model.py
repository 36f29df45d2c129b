"""A model in the inner numbering, read out in the user's.

Invariant: a variable is true if `values` says so, or if it has no inner number and is in `loose`; all others are false.
"""

from __future__ import annotations

from oracles.core.arrays import Bytes, Ints
from oracles.core.numbering import Numbering

MOST_STOCKED = 1 << 18


class Model:
    def __init__(self, values: Bytes, numbering: Numbering, loose: frozenset[int], stock: list[int] | None) -> None:
        self.values = values
        self.numbering = numbering
        self.loose = loose
        self.stock = stock  # 1, -1, 2, -2 and so on, shared by the models of one solver

    def is_true(self, variable: int) -> bool:
        code = 2 * variable if variable <= self.numbering.direct else self.numbering.find(variable)
        return 0 < code < self.values.size and self.values.data[code] > 0

    def holds(self, variable: int) -> bool:
        return self.is_true(variable) or (len(self.loose) > 0 and variable in self.loose)

    def over(self, variables: int) -> Ints:
        """The true literal of each variable from 1 up."""
        literals = Ints()
        literals.resize(variables)
        for i in range(variables):
            literals.data[i] = (i + 1) * (2 * self.is_true(i + 1) - 1)
        for variable in self.loose:
            literals.data[variable - 1] = variable
        return literals

    def listed(self, variables: int) -> list[int]:
        """`over` as a list. Making its integers can take longer than the search, so they come from the stock."""
        if self.stock is None or variables > MOST_STOCKED or self.loose:
            return self.over(variables).tolist()
        known = len(self.stock) // 2
        if known < variables:
            self.stock[2 * known : 2 * variables] = [
                x * sign for x in range(known + 1, variables + 1) for sign in (1, -1)
            ]
        stock = self.stock
        values = self.values.data
        direct = min(variables, self.numbering.direct, (self.values.size >> 1) - 1)  # these need no test, so no branch
        literals = stock[:variables]
        for i in range(direct):
            literals[i] = stock[2 * i + (values[2 * i + 2] <= 0)]
        for i in range(max(direct, 0), variables):
            literals[i] = stock[2 * i + 1 - self.is_true(i + 1)]
        return literals

    def on(self, variables: Ints) -> Ints:
        """The true literal of each of these variables."""
        literals = Ints()
        for i in range(variables.size):
            literals.push(variables.data[i] if self.holds(variables.data[i]) else -variables.data[i])
        return literals

    def true_variables(self) -> list[int]:
        true = [self.numbering.external(code) for code in range(2, self.values.size, 2) if self.values.data[code] > 0]
        return sorted({*true, *self.loose} - {0})
