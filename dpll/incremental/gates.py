"""Adds the clauses that define a gate to a solver, with hidden variables as the auxiliary ones.

The writer works on the internal numbers of the variables, so it has room above them whatever numbers the user chose.

Invariant: a gate is added whole or not at all.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from oracles.encoding.cardinality import ClauseWriter
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from dpll.incremental.annotations import Annotations, Gate

MOST_KEPT = 10_000  # A writer that has held more clauses than this is replaced, to give its memory back.


class Gates:
    """It takes arguments that are already checked, and must run inside `Session.call`."""

    def __init__(self, annotations: Annotations) -> None:
        self.annotations = annotations
        self.originals = annotations.originals
        self.writer = ClauseWriter(Limits().ticks())

    def add(self, gate: Gate, as_given: list[int]) -> int:
        """Return the gate's output. `as_given` has the caller's literals, also those that cancel in a parity."""
        writer, originals = self.writer, self.originals
        originals.encode(as_given)
        if len(gate) == 2:  # A conjunction or parity of one literal is that literal.
            return int(gate[1])
        if gate in self.annotations.gates:
            return self.annotations.gates[gate]
        output = originals.new_variable(True)
        *inputs, renumbered_output = originals.renumbered([*gate[1:], output])
        writer.begin(originals.var_map.count, 0)
        self.write(gate[0], inputs, renumbered_output)
        if writer.clauses.count > MOST_KEPT:
            self.writer = ClauseWriter(writer.ticks)
        originals.append_encoding(writer.clauses, originals.var_map.count, writer.top, True, writer.ticks)
        self.annotations.note_gate(originals.clauses.count - writer.clauses.count, gate, output)
        return output

    def write(self, kind: str, inputs: list[int], output: int) -> None:
        if kind == "parity of":
            self.writer.odd([-output, *inputs], 0)
            return
        if kind == "all of":
            clauses = [[output, *(-x for x in inputs)], *([-output, x] for x in inputs)]
        else:
            c, a, b = inputs
            clauses = [[-c, -a, output], [-c, a, -output], [c, -b, output], [c, b, -output]]
        for clause in clauses:
            self.writer.clause(clause)
