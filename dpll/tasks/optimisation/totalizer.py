"""A totalizer counts its true inputs in unary, by a binary tree of adders. Its outputs are made only when needed.

Invariant: `outputs[i]` is true if more than i inputs are. All literals are internal.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Sequence

    from dpll.tasks.optimisation.relaxation import Relaxation


class Totalizer:
    __slots__ = ("children", "inputs", "outputs", "size")

    def __init__(self, inputs: Sequence[int]) -> None:
        self.inputs = inputs
        self.size = len(inputs)
        self.children: tuple[Totalizer, Totalizer] | None = None
        self.outputs = [] if self.size > 1 else [inputs[0]]

    def output(self, count: int, relaxation: Relaxation) -> int:
        """Return the literal that is true if at least `count` inputs are, and encode it first if it is new."""
        while len(self.outputs) < count:
            total = len(self.outputs) + 1
            literal = relaxation.new_output(self.inputs, total)
            if self.children is None:
                half = self.size // 2
                self.children = Totalizer(self.inputs[:half]), Totalizer(self.inputs[half:])
            left, right = self.children
            for i in range(max(total - right.size, 0), min(total, left.size) + 1):
                clause = [literal]
                if i:
                    clause.append(neg(left.output(i, relaxation)))
                if i < total:
                    clause.append(neg(right.output(total - i, relaxation)))
                relaxation.add_definition(clause)
            self.outputs.append(literal)
        return self.outputs[count - 1]
