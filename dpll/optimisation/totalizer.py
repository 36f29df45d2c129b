"""A totalizer whose outputs are made only as they are needed.

Invariant: `outputs[i]` is true if more than i inputs are. Literals are internal.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Sequence


class ClauseSink(Protocol):
    def new_hidden(self) -> int: ...
    def append_internal(self, clause: list[int]) -> None: ...


class Totalizer:
    __slots__ = ("children", "outputs", "size")

    def __init__(self, inputs: Sequence[int]) -> None:
        self.size = len(inputs)
        half = self.size // 2
        self.children = (Totalizer(inputs[:half]), Totalizer(inputs[half:])) if half else ()
        self.outputs = [] if half else [inputs[0]]

    def output(self, count: int, sink: ClauseSink) -> int:
        """The literal that says that at least so many inputs are true."""
        while len(self.outputs) < count:
            total, literal = len(self.outputs) + 1, sink.new_hidden()
            left, right = self.children  # type: ignore[misc]
            for i in range(max(total - right.size, 0), min(total, left.size) + 1):
                clause = [literal]
                if i:
                    clause.append(neg(left.output(i, sink)))
                if i < total:
                    clause.append(neg(right.output(total - i, sink)))
                sink.append_internal(clause)
            self.outputs.append(literal)
        return self.outputs[count - 1]
