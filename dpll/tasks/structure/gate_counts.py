"""Counts the gates that congruence closure would read from the clauses.

That reads an XOR once for each of its variables, and an exactly-one as an AND gate for each of its literals. So gates
over the same variables count once, and an AND does not count if its clause has several outputs.
Invariant: `first_outputs` maps the variables and the kind of each gate so far to the output of its first reading.
"""

from __future__ import annotations

from dpll.core.clause_db import ClauseDb
from dpll.core.loader import Loader
from dpll.search.inprocess.gate_reader import GateReader
from oracles.cnf.clauses import Clauses
from oracles.cnf.view import unassigned
from oracles.protocol.proof import NO_PROOF
from oracles.runtime.arrays import Ints
from oracles.runtime.fingerprints import Table, mixed
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import NoGilTask, Ticks

READING_EFFORT = 200  # Ticks for each literal.
AND_GATE = 0
XOR_GATE = 1
IF_THEN_ELSE_GATE = 2
WIDEST_COUNTED = 15
SEVERAL_OUTPUTS = 1  # No output is this literal.


class GateCounts(NoGilTask):
    """The clauses must have at least two literals each."""

    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.db = ClauseDb(unassigned(0), NO_PROOF, ticks)
        self.loader = Loader(clauses, Ints(), self.db)
        self.reader = GateReader(self.db)
        self.circuit = self.reader.circuit
        self.first_outputs = Table()
        self.counts = Ints()  # It is indexed by the kind of gate.

    def work(self) -> int:
        self.counts.zero(3)
        self.db.grow(self.clauses.variables)
        self.db.drop_irredundant()
        self.loader.load()
        deadline = self.ticks.total + READING_EFFORT * self.clauses.literals.size
        self.reader.start()
        self.reader.read_conjunctions(None, deadline)
        self.reader.read_others(None, deadline)
        for gate in range(self.circuit.inputs.count):
            if self.is_proper(gate):
                self.count(gate)
        return 0

    def is_proper(self, gate: int) -> bool:
        """Whether it has several inputs, and no constant one.

        XORs of three have their oracle, and a long AND may be an exactly-one that was read only once.
        """
        inputs = self.circuit.inputs.literals.data
        first, last = self.circuit.inputs.starts.data[gate], self.circuit.inputs.starts.data[gate + 1] - 1
        is_narrow = not self.circuit.is_xor(gate) and last - first < WIDEST_COUNTED
        return is_narrow and var(inputs[last]) not in (0, var(inputs[first]))

    def kind_of(self, gate: int) -> int:
        if gate < self.circuit.conjunctions:
            return AND_GATE
        inputs = self.circuit.inputs.literals.data
        first = self.circuit.inputs.starts.data[gate]
        return XOR_GATE if inputs[first + 1] == neg(inputs[first + 2]) else IF_THEN_ELSE_GATE

    def count(self, gate: int) -> int:
        kind = self.kind_of(gate)
        output = self.circuit.outputs.data[gate]
        key = mixed(var(output))
        end = self.circuit.inputs.starts.data[gate + 1] - (kind == XOR_GATE)
        for at in range(self.circuit.inputs.starts.data[gate], end):
            key ^= mixed(var(self.circuit.inputs.literals.data[at]))
        first_output = self.first_outputs.get(key, kind)
        counts = self.counts.data
        if not first_output:
            counts[kind] += 1
            self.first_outputs.put(key, kind, output)
        elif kind == AND_GATE and first_output not in (output, SEVERAL_OUTPUTS):
            counts[kind] -= 1
            self.first_outputs.put(key, kind, SEVERAL_OUTPUTS)
        return self.ticks.add_and_poll(10)
