"""The projected variables, in the order in which a model lists them. All other variables are existential.

`codes` holds the internal literal of each. A variable without an internal number has a constant literal there if it is
assumed. Otherwise it has -1, which means that it is always free.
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
        self.is_projected = Bytes()  # It is indexed by internal variable.
        self.fixed = Ints()  # It holds the true literal of each variable that `drop_assigned` has removed.
        self.is_projected.zero(self.var_map.count + 1)
        for i in range(self.variables.size):
            self.codes.push(self.var_map.to_internal(self.variables.data[i]))
            if self.codes.data[i]:
                self.is_projected.data[var(self.codes.data[i])] = 1
            else:
                self.codes.data[i] = assumed.get(self.variables.data[i], -1)

    def drop_assigned(self, values: Bytes) -> None:
        """Move the assigned variables from the projection set to `fixed`, so that they are not counted as free."""
        for variable in range(self.is_projected.size):
            if values.data[2 * variable] and self.is_projected.data[variable]:
                self.fixed.push(2 * variable + (values.data[2 * variable] < 0))
                self.is_projected.data[variable] = 0

    def drop(self, variables: list[int]) -> None:
        """These internal variables are counted elsewhere."""
        for variable in variables:
            self.is_projected.data[variable] = 0

    def restrict(self, is_projected: Bytes) -> None:
        """Go on with a subset of the internal variables that defines all the other projected ones."""
        self.is_projected = is_projected

    def both_literals(self) -> Ints:
        literals = Ints()
        for i in range(self.variables.size):
            literals.push(self.variables.data[i])
            literals.push(-self.variables.data[i])
        return literals

    def read(self, values: Bytes, row: Bytes) -> int:
        """Fill `row` with an entry for each projected variable: 1 if it is true, -1 if it is false, 0 if it is free."""
        row.resize(self.codes.size)
        codes = self.codes.data
        signs = row.data
        for i in range(self.codes.size):
            signs[i] = values.data[codes[i]] if codes[i] >= 0 else 0
        return 0
