"""Drops the costly literals of a model that no constraint needs, the costliest first.

A literal that cannot be dropped waits at the row that needs it, and is tried again when that row gains slack.
Invariant: `values` is a model at the end. A model that breaks a row is an internal fault, and is refused.
"""

from __future__ import annotations

from dpll.tasks.optimisation.columns import Columns
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.errors import OracleError
from oracles.runtime.literals import neg, sign, var


class Descent:
    def __init__(
        self, columns: Columns, costly: list[int], violations: list[int], switches: list[tuple[int, int]]
    ) -> None:
        """The costliest literal comes first. The `violations` are the literals that stand for false soft clauses.

        Each of the `switches` is a hidden literal that takes the value of a condition, which is in the rows instead.
        """
        self.columns = columns
        self.switches = switches
        self.costly = Ints()
        self.costly.extend(reversed(costly))
        self.values = Bytes()
        self.slacks = Longs()
        self.untried = Ints()
        self.first_waiting = Ints()  # For each row: a linked list of literals.
        self.next_waiting = Ints()
        # A drop may break the rows that make a violation take its cheaper value, since that is then taken in turn. It
        # may also break those of a violation without a cost, and the row by which a condition implies its switch.
        self.may_break = Bytes()
        self.may_break.zero(self.columns.source.terms.count)
        self.neutral = Ints()  # These violations have no cost.
        has_cost = set(costly) if violations else set()
        for violation in violations:
            direction = (violation in has_cost) - (neg(violation) in has_cost)
            self.allow_breaking(var(violation), direction)
            if not direction:
                self.neutral.push(var(violation))
        for switch, _ in switches:
            self.allow_breaking(var(switch), -1)

    def allow_breaking(self, variable: int, direction: int) -> None:
        for at in range(self.columns.starts.data[variable], self.columns.starts.data[variable + 1]):
            self.may_break.data[self.columns.rows.data[at]] = direction * self.columns.weights.data[at] >= 0

    def lowest_below(self, model: bytes) -> bytes:
        """Return the model with those literals dropped. It has a byte for each literal, which is 1 for a true one."""
        self.columns.take_values(self.values, model)
        self.slacks.resize(self.columns.source.terms.count)
        for row in range(self.slacks.size):
            self.slacks.data[row] = self.columns.slack_of(row, self.values)
            if self.slacks.data[row] < 0:
                raise OracleError("internal fault, please report it: while minimising, a model broke a constraint")
        self.first_waiting.zero(self.slacks.size)
        self.next_waiting.resize(self.columns.variables + 1)
        self.untried.size = 0
        self.untried.append_all(self.costly)
        while self.untried.size:
            literal = self.untried.pop()
            if (
                self.values.data[literal] > 0
                and not self.columns.is_fixed.data[var(literal)]
                and self.may_drop(literal)
            ):
                self.drop(literal)
        for i in range(self.neutral.size):
            self.mend(self.neutral.data[i])
        for switch, condition in self.switches:
            self.values.data[switch] = self.values.data[condition]
            self.values.data[neg(switch)] = self.values.data[neg(condition)]
        return self.values.tobytes() + model[self.values.size :]

    def mend(self, violation: int) -> int:
        """One of its two values satisfies all its rows."""
        for at in range(self.columns.starts.data[violation], self.columns.starts.data[violation + 1]):
            if self.slacks.data[self.columns.rows.data[at]] < 0:
                return self.drop(2 * violation + (self.values.data[2 * violation] < 0))
        return 0

    def may_drop(self, literal: int) -> bool:
        direction = 1 - 2 * sign(literal)
        for at in range(self.columns.starts.data[var(literal)], self.columns.starts.data[var(literal) + 1]):
            row = self.columns.rows.data[at]
            if self.slacks.data[row] + direction * self.columns.weights.data[at] < 0 and not self.may_break.data[row]:
                self.next_waiting.data[var(literal)] = self.first_waiting.data[row]
                self.first_waiting.data[row] = literal
                return False
        return True

    def drop(self, literal: int) -> int:
        self.values.data[literal], self.values.data[neg(literal)] = -1, 1
        for at in range(self.columns.starts.data[var(literal)], self.columns.starts.data[var(literal) + 1]):
            row, gain = self.columns.rows.data[at], (1 - 2 * sign(literal)) * self.columns.weights.data[at]
            self.slacks.data[row] = self.slacks.data[row] + gain
            while gain > 0 and self.first_waiting.data[row]:
                self.untried.push(self.first_waiting.data[row])
                self.first_waiting.data[row] = self.next_waiting.data[var(self.first_waiting.data[row])]
        return 0
