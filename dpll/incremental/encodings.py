"""Adds the clauses of a gate or of a bound on a sum to a solver, with hidden variables as the auxiliary ones.

The writer works on the internal numbers of the variables, so it has room above them whatever numbers the user chose.
Invariant: a constraint is added whole or not at all.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.encoding.cardinality import ClauseWriter
from dpll.encoding.pseudo_boolean import at_most, xor_clauses
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from dpll.incremental.annotations import Annotations, Gate

MOST_KEPT = 10_000  # A writer that has held more clauses than this is replaced, to give its memory back.


class Encodings:
    """The methods take arguments that are already checked, and must run inside `Session.call`."""

    def __init__(self, annotations: Annotations) -> None:
        self.annotations = annotations
        self.originals = annotations.originals
        self.writer = ClauseWriter(Limits().ticks())

    def add_bound(self, kind: str, bound: int, literals: list[int], weights: list[int] | None, switch: int) -> None:
        """The kind is "at most", "at least" or "exactly". Unless `switch` is 0, the bound holds only under it."""
        inputs = self.originals.renumbered([*literals, switch] if switch else literals)
        self.writer.begin(self.originals.var_map.count, -inputs.pop() if switch else 0)
        if kind != "at least":
            at_most(self.writer, bound, inputs, weights)
        if kind != "at most":
            total = len(inputs) if weights is None else sum(weights)
            at_most(self.writer, total - bound, [-x for x in inputs], weights)
        self.annotations.note_constraint(self.commit(False), (kind, bound, literals, weights, switch))

    def add_gate(self, gate: Gate, as_given: list[int]) -> int:
        """Return the gate's output. `as_given` has the caller's literals, also those that cancel in a parity."""
        self.originals.encode(as_given)
        if len(gate) == 2:  # A conjunction or parity of one literal is that literal.
            return int(gate[1])
        if gate in self.annotations.gates:
            return self.annotations.gates[gate]
        output = self.originals.new_variable(True)
        *inputs, renumbered_output = self.originals.renumbered([*gate[1:], output])
        self.writer.begin(self.originals.var_map.count, 0)
        for clause in self.definition(gate[0], inputs, renumbered_output):
            self.writer.clause(clause)
        self.annotations.note_gate(self.commit(True), gate, output)
        return output

    def definition(self, kind: str, inputs: list[int], output: int) -> list[list[int]]:
        if kind == "all of":
            return [[output, *(-x for x in inputs)], *([-output, x] for x in inputs)]
        if kind == "if, then, else":
            c, a, b = inputs
            return [[-c, -a, output], [-c, a, -output], [c, -b, output], [c, b, -output]]
        clauses = []
        while len(inputs) > 3:
            link = self.writer.new_variable()
            clauses += xor_clauses(inputs[-3:], link)
            inputs[-3:] = [link]
        return clauses + xor_clauses(inputs, output)

    def commit(self, is_definition: bool) -> int:
        """Move the writer's clauses to the solver, and return the index that the first of them has there."""
        writer, originals = self.writer, self.originals
        if writer.clauses.count > MOST_KEPT:
            self.writer = ClauseWriter(writer.ticks)
        if writer.clauses.count:
            originals.append_encoding(writer.clauses, originals.var_map.count, writer.top, is_definition, writer.ticks)
        return originals.clauses.count - writer.clauses.count
