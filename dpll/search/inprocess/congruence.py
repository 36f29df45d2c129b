"""Congruence closure: two gates with equivalent inputs have equivalent outputs, so equal circuits collapse.

Equivalent literals form classes in a union-find structure, and each gate is looked up by the representatives of its
inputs. When two classes merge, the gates of the smaller one are looked up again. No clause is rewritten: a merge only
adds two binary clauses, which substitution uses later. Kissat does much the same.
Invariant: binary clauses of the database link the literals of each class, so unit propagation treats them as one.
"""

from __future__ import annotations

from dpll.search.inprocess.gate_reader import GateReader
from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.protocol.proof import FALSE, TRUE
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.tuple_table import TupleTable


class Congruence:
    def __init__(self, reader: GateReader) -> None:
        self.reader = reader
        self.circuit = reader.circuit
        self.db = reader.db
        self.users = Occurrences()  # For each literal: the gates that have it as an input.
        self.parents = Ints()  # For each variable: an equivalent literal that is nearer to the representative, or 0.
        self.ring = Ints()  # For each variable: the next one of its class, xor itself.
        self.weights = Ints()  # For each representative: how many other variables its class has.
        self.gates = TupleTable()  # It maps the inputs of a gate to its number plus 1.
        self.key: Ints = self.gates.key  # An AND's is sorted. An if-then-else's begins with FALSE, an XOR's ends so.
        self.is_false = False  # Whether the inputs of the current AND cannot all be true.
        self.results = Ints()  # For each gate in the table: the literal that equals the function of its key.
        self.is_current = Bytes()  # For each gate: whether its inputs are as they were when it was last looked up.
        self.stale = Ints()
        self.cases = Ints()  # The literals on whose values the proof of a merge splits.
        self.head = 0  # The gates of the literals of the trail before this place are marked as stale.
        self.merges = 0  # How many equivalences and units all runs have found.

    def run(self, originals: Clauses | None, deadline: int) -> int:
        """Returns the number of merges. The conditions are those of `GateReader.read_conjunctions`."""
        earlier = self.merges
        self.read_gates(originals, deadline)
        self.start()
        for gate in range(self.circuit.inputs.count):
            self.stale.push(gate)
            while self.stale.size and not self.db.refuted:
                self.look_up(self.stale.pop())
                self.note_units()
        self.release()
        return self.merges - earlier

    def read_gates(self, originals: Clauses | None, deadline: int) -> int:
        self.reader.start()
        self.reader.read_buffers()
        self.reader.read_conjunctions(originals, deadline)
        self.circuit.add_composed(self.db.ticks)
        return self.reader.read_others(originals, deadline)

    def start(self) -> int:
        self.users.outdate()
        self.users.build(self.circuit.inputs, self.db.ticks)
        self.parents.zero(self.db.states.size)
        self.ring.zero(self.db.states.size)
        self.weights.zero(self.db.states.size)
        self.results.resize(self.circuit.inputs.count)
        self.is_current.zero(self.circuit.inputs.count)
        self.stale.size = 0
        self.head = self.db.propagator.trail.size
        return self.gates.clear()

    def release(self) -> int:
        self.circuit.release()
        self.users.release()
        self.parents.release()
        self.ring.release()
        self.weights.release()
        self.results.release()
        self.stale.release()
        return self.gates.clear()

    def representative(self, literal: int) -> int:
        """An assigned literal is represented by TRUE or FALSE."""
        if self.db.values.data[literal]:
            return TRUE if self.db.values.data[literal] > 0 else FALSE
        while self.parents.data[var(literal)]:
            literal = self.parents.data[var(literal)] ^ sign(literal)
        return literal

    def note_units(self) -> int:
        while self.head < self.db.propagator.trail.size:
            self.head += 1
            self.note_change(var(self.db.propagator.trail.data[self.head - 1]))
        return 0

    def note_change(self, variable: int) -> int:
        for at in range(self.users.starts.data[2 * variable], self.users.starts.data[2 * variable + 2]):
            gate = self.users.clauses.data[at]
            if self.is_current.data[gate]:
                self.is_current.data[gate] = 0
                self.stale.push(gate)
            self.db.ticks.add(1)
        return 0

    def look_up(self, gate: int) -> int:
        self.is_current.data[gate] = 1
        self.key.size = 0
        self.is_false = False
        size = self.circuit.inputs.size_of(gate)
        self.db.ticks.add_and_poll(8 + (size * size >> 4))
        if self.circuit.is_xor(gate):
            return self.look_up_xor(gate)
        if gate >= self.circuit.conjunctions:
            return self.look_up_if_then_else(gate)
        for at in range(self.circuit.inputs.starts.data[gate], self.circuit.inputs.starts.data[gate + 1]):
            self.add_input(self.representative(self.circuit.inputs.literals.data[at]))
        return self.look_up_conjunction(gate, self.circuit.outputs.data[gate])

    def add_input(self, literal: int) -> int:
        for i in range(self.key.size):
            if var(self.key.data[i]) == var(literal):
                self.is_false |= self.key.data[i] != literal
                return 0
        self.is_false |= literal == FALSE
        if literal > FALSE:
            place = self.key.size
            self.key.push(literal)
            while place and self.key.data[place - 1] > literal:
                self.key.data[place] = self.key.data[place - 1]
                place -= 1
            self.key.data[place] = literal
        return 0

    def look_up_conjunction(self, gate: int, result: int) -> int:
        if self.is_false:
            return self.merge(result, FALSE, gate, gate)
        if self.key.size < 2:
            return self.merge(result, self.key.data[0] if self.key.size else TRUE, gate, gate)
        return self.look_up_key(gate, result)

    def look_up_if_then_else(self, gate: int) -> int:
        """With a constant branch it is an AND. Otherwise its key has the condition and the first branch positive."""
        first = self.circuit.inputs.starts.data[gate]
        condition = self.representative(self.circuit.inputs.literals.data[first])
        then = self.representative(self.circuit.inputs.literals.data[first + 1 + sign(condition)])
        otherwise = self.representative(self.circuit.inputs.literals.data[first + 2 - sign(condition)])
        condition = strip(condition)
        output = self.circuit.outputs.data[gate]
        then = sign(then) if var(then) == var(condition) else then
        otherwise = 1 - sign(otherwise) if var(otherwise) == var(condition) else otherwise
        if condition == TRUE or then == otherwise:
            return self.merge(output, then, gate, gate)
        if otherwise > FALSE >= then:
            condition, then, otherwise = neg(condition), otherwise, then
        if otherwise <= FALSE:
            self.add_input(condition)
            self.add_input(then ^ (otherwise == TRUE))
            return self.look_up_conjunction(gate, output ^ (otherwise == TRUE))
        output ^= sign(then)
        otherwise ^= sign(then)
        then = strip(then)
        if otherwise == neg(then) and then < condition:  # The two inputs of an XOR can change places.
            condition, then, otherwise = then, condition, neg(condition)
        return self.look_up_choice(gate, output, condition, then, otherwise)

    def look_up_choice(self, gate: int, output: int, condition: int, then: int, otherwise: int) -> int:
        self.key.size = 0
        self.key.push(FALSE)
        self.key.push(condition)
        self.key.push(then)
        self.key.push(otherwise)
        return self.look_up_key(gate, output)

    def look_up_xor(self, gate: int) -> int:
        """The key has the positive literals that occur an odd number of times. With two it is an if-then-else."""
        result = output = self.circuit.outputs.data[gate]
        for at in range(self.circuit.inputs.starts.data[gate], self.circuit.inputs.starts.data[gate + 1]):
            if self.circuit.inputs.literals.data[at] != neg(output):
                literal = self.representative(self.circuit.inputs.literals.data[at])
                result ^= sign(literal) ^ (literal <= FALSE)  # The constant's positive literal is true.
                self.toggle_input(strip(literal))
        if self.key.size < 2:
            return self.merge(result, self.key.data[0] if self.key.size else FALSE, gate, gate)
        if self.key.size == 2:
            return self.look_up_choice(gate, neg(result), self.key.data[0], self.key.data[1], neg(self.key.data[1]))
        self.key.push(FALSE)
        return self.look_up_key(gate, result)

    def toggle_input(self, literal: int) -> int:
        size, kept = self.key.size, 0
        for i in range(size):
            self.key.data[kept] = self.key.data[i]
            kept += self.key.data[i] != literal
        self.key.size = kept
        return self.add_input(literal) if kept == size else 0

    def look_up_key(self, gate: int, result: int) -> int:
        self.results.data[gate] = result
        other = self.gates.set_default(gate + 1) - 1
        return self.merge(result, self.results.data[other], gate, other)

    def merge(self, one: int, other: int, gate: int, other_gate: int) -> int:
        """The two gates make these literals equivalent."""
        one = self.representative(one)
        other = self.representative(other)
        if one == other:
            return 0
        self.add_implication(one, other, gate, other_gate)
        self.add_implication(other, one, gate, other_gate)
        if self.db.refuted or self.db.values.data[one] or self.db.values.data[other]:
            return 0
        if self.weights.data[var(one)] > self.weights.data[var(other)]:
            one, other = other, one
        return self.unite(var(one), other ^ sign(one))

    def unite(self, variable: int, parent: int) -> int:
        ring = self.ring.data
        member = variable
        for _ in range(self.weights.data[variable] + 1):
            self.note_change(member)
            member ^= ring[member]
        self.parents.data[variable] = parent
        self.weights.data[var(parent)] = self.weights.data[var(parent)] + self.weights.data[variable] + 1
        both = variable ^ var(parent)
        ring[variable], ring[var(parent)] = ring[var(parent)] ^ both, ring[variable] ^ both
        return 0

    def add_implication(self, premise: int, conclusion: int, gate: int, other_gate: int) -> int:
        values = self.db.values.data
        if self.db.refuted or values[premise] < 0 or values[conclusion] > 0:
            return 0
        self.db.clause.size = 0
        if not values[premise]:
            self.db.clause.push(neg(premise))
        if not values[conclusion] and conclusion != neg(premise):
            self.db.clause.push(conclusion)
        if self.db.clause.size == 2 and self.db.has_binary(neg(premise), conclusion):
            return 0
        self.merges += self.db.clause.size < 2 or premise < conclusion
        mark = self.db.proof.temporary.size
        if self.db.proof.enabled:
            self.cases.size = 0
            self.add_cases(gate)
            self.add_cases(other_gate)
            self.write_cases(neg(premise), conclusion)
        self.db.derive(self.db.clause, 0)
        self.db.outbox.offer(self.db.clause, 1)
        self.db.proof.forget(mark)
        return self.db.propagate_root()

    def add_cases(self, gate: int) -> int:
        """Unit propagation needs the value of the condition of an if-then-else, and those of all inputs of an XOR."""
        start, end = self.circuit.inputs.starts.data[gate], self.circuit.inputs.starts.data[gate + 1]
        is_xor, output = self.circuit.is_xor(gate), self.circuit.outputs.data[gate]
        if not is_xor:
            end = start + (gate >= self.circuit.conjunctions)
        for at in range(start, end):
            literal = strip(self.representative(self.circuit.inputs.literals.data[at]))
            is_new = literal != TRUE and not (is_xor and self.circuit.inputs.literals.data[at] == neg(output))
            for i in range(self.cases.size):
                is_new &= self.cases.data[i] != literal
            if is_new:
                self.cases.push(literal)
        return 0

    def write_cases(self, one: int, other: int) -> int:
        """Write the clause under each assignment of the cases, then of all but the last, and so on."""
        for count in range(self.cases.size, 0, -1):
            for signs in range(1 << count):
                self.db.proof.push(one)
                self.db.proof.push(other)
                for i in range(count):
                    self.db.proof.push(self.cases.data[i] ^ (signs >> i & 1))
                self.db.proof.end_clause()
        return 0
