"""The projected variables, in the order in which a model lists them. All other variables are existential.

`codes` holds the internal literal of each. For a variable without an internal number that is a constant if it is
assumed, and otherwise -1: it is always free.
"""

from __future__ import annotations

from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var


class Projection:
    def __init__(self, variables: Ints, var_map: VarMap, assumed: dict[int, bool]) -> None:
        self.variables = variables
        self.var_map = var_map
        self.codes = Ints()
        self.is_projected = Bytes()  # for each internal variable
        self.unmapped = 0
        self.fixed = Ints()  # the true literals of the variables that were dropped
        self.is_projected.zero(self.var_map.count + 1)
        for i in range(self.variables.size):
            self.codes.push(self.var_map.to_internal(self.variables.data[i]))
            if self.codes.data[i]:
                self.is_projected.data[var(self.codes.data[i])] = 1
            else:
                self.codes.data[i] = assumed.get(self.variables.data[i], -1)
                self.unmapped += self.codes.data[i] < 0

    def drop_assigned(self, values: Bytes) -> None:
        """A fact counts once, and is in no clause of the residual, just like a free existential variable."""
        for variable in range(self.is_projected.size):
            if values.data[2 * variable] and self.is_projected.data[variable]:
                self.fixed.push(2 * variable + (values.data[2 * variable] < 0))
                self.is_projected.data[variable] = 0

    def both_literals(self) -> Ints:
        literals = Ints()
        for i in range(self.variables.size):
            literals.push(self.variables.data[i])
            literals.push(-self.variables.data[i])
        return literals

    def read(self, values: Bytes, row: Bytes) -> int:
        """For each projected variable: 1 if it is true, -1 if it is false, 0 if it is free."""
        row.resize(self.codes.size)
        codes = self.codes.data
        signs = row.data
        for i in range(self.codes.size):
            signs[i] = values.data[codes[i]] if codes[i] >= 0 else 0
        return 0
