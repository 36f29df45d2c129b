"""A list of gates: first the ANDs, and then the if-then-elses and XORs.

An equivalence is an AND of one input, and an XOR of two inputs is an if-then-else.
Invariant: each gate has one row of `inputs` and one entry of `outputs`, under its number.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks


class Circuit:
    def __init__(self) -> None:
        # The row of an if-then-else is its condition and its two branches. That of an XOR is longer, and is one of its
        # clauses: the output is the XOR of the literals of the other variables.
        self.inputs = Clauses(0)
        self.outputs = Ints()
        self.conjunctions = 0  # The first so many gates are ANDs.
        self.pairs = Ints()  # For the output of an AND of two: 1 plus the place of its inputs.

    def start(self, variables: int) -> int:
        self.release()
        self.inputs.set_variables(variables)
        return 0

    def release(self) -> int:
        self.conjunctions = 0
        self.outputs.release()
        return self.inputs.release()

    def is_xor(self, gate: int) -> bool:
        return gate >= self.conjunctions and self.inputs.size_of(gate) > 3

    def add_input(self, literal: int) -> int:
        return self.inputs.literals.push(literal)

    def add_conjunction(self, output: int) -> int:
        """End the AND whose inputs were just added. There must be no other kind of gate yet."""
        self.conjunctions += 1
        self.inputs.close()
        return self.outputs.push(output)

    def add_xor(self, output: int, clause: Ints) -> int:
        self.inputs.append(clause)
        return self.outputs.push(output)

    def add_if_then_else(self, output: int, condition: int, then: int, otherwise: int) -> int:
        self.inputs.literals.push(condition)
        self.inputs.literals.push(then)
        self.inputs.literals.push(otherwise)
        self.inputs.close()
        return self.outputs.push(output)

    def add_composed(self, ticks: Ticks) -> int:
        """Add the if-then-else gates that are written with three ANDs, as ¬(c ∧ a) ∧ ¬(¬c ∧ b)."""
        self.pairs.zero(2 * self.inputs.variables + 2)
        for gate in range(self.conjunctions):
            if self.inputs.size_of(gate) == 2:
                self.pairs.data[self.outputs.data[gate]] = self.inputs.starts.data[gate] + 1
        for gate in range(self.conjunctions):
            first = self.inputs.starts.data[gate]
            if self.inputs.size_of(gate) == 2:
                one = self.pairs.data[neg(self.inputs.literals.data[first])]
                other = self.pairs.data[neg(self.inputs.literals.data[first + 1])]
                if one and other:
                    self.try_choice(neg(self.outputs.data[gate]), one - 1, other - 1)
            ticks.add_and_poll(2)
        self.pairs.release()
        return 0

    def try_choice(self, output: int, one: int, other: int) -> int:
        """The output is the OR of the two ANDs whose inputs begin at these places."""
        literals = self.inputs.literals.data
        for i in range(2):
            for j in range(2):
                if literals[one + i] == neg(literals[other + j]):
                    then, otherwise = literals[one + 1 - i], literals[other + 1 - j]
                    return self.add_if_then_else(output, literals[one + i], then, otherwise)
        return 0
