"""A model over internal variables, read out in the user's numbering.

A variable is true if `values` says so, or if it has no internal number and is in `unmapped`. All others are false.
"""

from __future__ import annotations

from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints

MOST_CACHED_INTS = 1 << 18


class Model:
    def __init__(self, values: Bytes, var_map: VarMap, unmapped: frozenset[int], int_cache: list[int] | None) -> None:
        self.values = values
        self.var_map = var_map
        self.unmapped = unmapped
        self.int_cache = int_cache  # It holds 1, -1, 2, -2 and so on, and the models of one solver share it.

    def is_true(self, variable: int) -> bool:
        code = 2 * variable if variable <= self.var_map.direct else self.var_map.to_internal(variable)
        return 0 < code < self.values.size and self.values.data[code] > 0

    def holds(self, variable: int) -> bool:
        return self.is_true(variable) or (len(self.unmapped) > 0 and variable in self.unmapped)

    def over(self, variables: int) -> Ints:
        """Return the true literal of each variable from 1 to `variables`."""
        literals = Ints()
        literals.resize(variables)
        for i in range(variables):
            literals.data[i] = (i + 1) * (2 * self.is_true(i + 1) - 1)
        for variable in self.unmapped:
            literals.data[variable - 1] = variable
        return literals

    def listed(self, variables: int) -> list[int]:
        """Return `over` as a list. Creating Python integers can take longer than the search, so they are cached."""
        if self.int_cache is None or variables > MOST_CACHED_INTS or self.unmapped:
            return self.over(variables).tolist()
        known = len(self.int_cache) // 2
        if known < variables:
            self.int_cache[2 * known : 2 * variables] = [
                x * sign for x in range(known + 1, variables + 1) for sign in (1, -1)
            ]
        int_cache = self.int_cache
        values = self.values.data
        direct = min(variables, self.var_map.direct, (self.values.size >> 1) - 1)  # These are read without a branch.
        literals = int_cache[:variables]
        for i in range(direct):
            literals[i] = int_cache[2 * i + (values[2 * i + 2] <= 0)]
        for i in range(max(direct, 0), variables):
            literals[i] = int_cache[2 * i + 1 - self.is_true(i + 1)]
        return literals

    def on(self, variables: Ints) -> Ints:
        """Return the true literal of each of these variables."""
        literals = Ints()
        for i in range(variables.size):
            literals.push(variables.data[i] if self.holds(variables.data[i]) else -variables.data[i])
        return literals

    def true_among(self, literals: Ints, variables: int) -> list[int]:
        """The model knows the variables up to `variables`."""
        true = []
        for i in range(literals.size):
            literal = literals.data[i]
            if abs(literal) > variables:
                raise ValueError(f"{literal} is beyond the formula's {variables} variables")
            if self.holds(abs(literal)) == (literal > 0):
                true.append(literal)
        return true

    def true_variables(self) -> list[int]:
        known = min(self.values.size, 2 * self.var_map.count + 2)  # A search may have added variables of its own.
        true = [self.var_map.to_external(code) for code in range(2, known, 2) if self.values.data[code] > 0]
        return sorted({*true, *self.unmapped} - {0})
