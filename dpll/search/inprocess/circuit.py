"""Reads the AND, if-then-else and XOR gates that the irredundant clauses encode.

An equivalence is an AND of one input, and an XOR of two inputs is an if-then-else. It needs no occurrence lists: binary
clauses are found in the watch lists, and longer ones in a hash table.
Invariant: the clauses that define each gate were in the database when it was read, but for the root's units.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.fingerprints import mixed
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.tuple_table import TupleTable

WIDEST_GATE = 128  # A longer clause is not tried as an AND gate,
WIDEST_XOR = 5  # or as one of an XOR's.
MOST_OUTPUTS = 16  # Each literal of an exactly-one is an output. A longer one is read only for the first.
LONGEST_SCAN = 4000  # A binary clause is not looked for in a longer watch list than this.
WINDOW = 256  # The hash scatters a clause over the places of so many variables.
MOST_BRANCHES = 4  # A branch is paired with at most so many opposite ones.
BRANCH = 0  # The key of a branch begins with this, and that of a clause with a literal.


class Circuit:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.watches = db.propagator.watches
        # Each gate has a row. That of an if-then-else is its condition and its two branches. That of an XOR is longer,
        # and is one of its clauses: the output is the XOR of the literals of the other variables.
        self.inputs = Clauses(0)
        self.outputs = Ints()
        self.implied = Marks()  # The literals that the output under examination implies by a binary clause.
        self.pairs = Ints()  # For the output of an AND of two: 1 plus the place of its inputs.
        self.unassigned = 0  # How many literals of the clause under examination are unassigned.
        self.is_satisfied = False  # Whether one of them is true.
        self.conjunctions = 0  # The first so many gates are ANDs.
        self.composed = 0  # From there to here they are made of ANDs.
        self.seen = Bytes()  # For a hash of a few variables: how many clauses have just those, up to 16.
        self.stride = 1  # About how many places of `seen` there are for each variable. It is a power of two.
        # It holds ternary clauses, the signs of the clauses of each XOR so far, and where in `branches` the last branch
        # of an output and a condition ends.
        self.table = TupleTable()
        self.branches = Ints()  # For each branch: its value, and where the previous one of its kind ends, or 0.
        self.key: Ints = self.table.key

    def read(self, originals: Clauses | None, deadline: int) -> int:
        """The search must be at the root, with the watches attached.

        Loading takes apart the gates that the units touch. So the clauses that were loaded can be given, and are then
        read instead of the database's, provided that nothing but units has changed those since.
        """
        self.release()
        self.inputs.set_variables(self.db.propagator.variables)
        size = 64
        while size < self.db.arena.size:
            size *= 2
        self.seen.zero(size)
        self.stride = 1
        while self.stride * (self.inputs.variables + 1) < size:
            self.stride *= 2
        self.table.clear()
        self.scan_binaries()
        self.scan(originals, False, deadline)
        self.conjunctions = self.inputs.count
        self.scan_conjunctions()
        self.composed = self.inputs.count
        self.scan(originals, True, deadline)
        self.seen.release()
        self.branches.release()
        return self.table.clear()

    def release(self) -> int:
        self.outputs.release()
        return self.inputs.release()

    def scan_binaries(self) -> int:
        """Find the ANDs of a single variable: x = a, and x = a ∧ ¬a."""
        for output in range(2, self.watches.count):
            watches = self.watches.rows[neg(output)].data
            size = 0 if self.db.values.data[output] else self.watches.rows[neg(output)].size
            self.implied.clear(self.watches.count)
            for at in range(0, size, 2):
                if watches[at + 1] < 0 and self.implied.add(watches[at]) and self.implied.contains(neg(watches[at])):
                    self.inputs.literals.push(neg(watches[at]))
                    self.add_conjunction(output, watches[at])
            watches = self.watches.rows[output].data
            for at in range(0, self.watches.rows[output].size if size and not sign(output) else 0, 2):
                if watches[at + 1] < 0 and watches[at] < output and self.implied.contains(neg(watches[at])):
                    self.add_conjunction(output, neg(watches[at]))
            self.db.ticks.add_and_poll(1 + (size >> 2))
        self.implied.release()
        return 0

    def add_conjunction(self, output: int, last_input: int) -> int:
        self.inputs.literals.push(last_input)
        self.inputs.close()
        return self.outputs.push(output)

    def scan_conjunctions(self) -> int:
        """Find the if-then-else gates that are written with three ANDs, as ¬(c ∧ a) ∧ ¬(¬c ∧ b)."""
        self.pairs.zero(self.watches.count)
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
            self.db.ticks.add_and_poll(2)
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

    def scan(self, originals: Clauses | None, is_second: bool, deadline: int) -> int:
        if originals is None:
            return self.scan_arena(is_second, deadline)
        for i in range(originals.count):
            if self.db.ticks.total >= deadline:
                break
            self.offer(originals.literals, originals.starts.data[i], originals.starts.data[i + 1], is_second)
            self.db.ticks.add_and_poll(1)
        return 0

    def scan_arena(self, is_second: bool, deadline: int) -> int:
        clause = layout.START
        while clause < self.db.arena.size and self.db.ticks.total < deadline:
            end = self.db.next_clause(clause)
            if not self.db.arena.data[clause + layout.INFO] & (layout.LEARNED | layout.GARBAGE):
                self.offer(self.db.arena, clause + layout.FIRST, end, is_second)
            self.db.ticks.add_and_poll(1)
            clause = end
        return 0

    def offer(self, literals: Ints, start: int, end: int, is_second: bool) -> int:
        """The clause keeps its assigned literals, since a unit about one gate must not hide it from an equal gate."""
        if not 2 < end - start <= WIDEST_GATE:
            return 0
        self.db.clause.size = self.unassigned = 0
        self.is_satisfied = False
        self.db.ticks.add(end - start)
        for at in range(start, end):
            self.db.clause.push(literals.data[at])
            self.unassigned += not self.db.values.data[literals.data[at]]
            self.is_satisfied |= self.db.values.data[literals.data[at]] > 0
        if not self.unassigned:
            return 0
        if not is_second and not self.is_satisfied:  # A satisfied clause could only give an AND that is a constant.
            self.try_conjunctions(self.db.clause)
        self.examine(self.db.clause, is_second)
        for omitted in range(start, end if self.unassigned < end - start <= WIDEST_XOR + 1 else start):
            if self.db.values.data[literals.data[omitted]] < 0:  # It may be no part of the gate, such as a selector.
                self.db.clause.size = 0
                for at in range(start, end):
                    if at != omitted:
                        self.db.clause.push(literals.data[at])
                self.examine(self.db.clause, is_second)
        return 0

    def examine(self, clause: Ints, is_second: bool) -> int:
        """The first scan counts the clauses over the same variables, and the second reads those that are enough."""
        if not 3 <= clause.size <= WIDEST_XOR:
            return 0
        place = self.place_of(clause)
        if not is_second:
            self.seen.data[place] = min(self.seen.data[place] + 1, 16)
        elif clause.size == 3 and self.seen.data[place] >= 2:
            self.try_branches(clause.data[0], clause.data[1], clause.data[2])
        elif self.seen.data[place] >= 1 << (clause.size - 1):
            self.try_xor(clause)
        return 0

    def place_of(self, clause: Ints) -> int:
        """Clauses over nearby variables get nearby places, so that a scan of a large circuit stays in the cache."""
        total = scatter = 0
        for i in range(clause.size):
            total += var(clause.data[i])
            scatter ^= mixed(var(clause.data[i]))
        return (self.stride * total + (scatter & (WINDOW * self.stride - 1))) & (self.seen.size - 1)

    def has_binary(self, one: int, other: int) -> bool:
        if self.watches.rows[other].size < self.watches.rows[one].size:
            one, other = other, one
        watches = self.watches.rows[one].data
        size = min(self.watches.rows[one].size, LONGEST_SCAN)
        self.db.ticks.add(1 + (size >> 3))
        for at in range(0, size, 2):
            if watches[at] == other and watches[at + 1] < 0:
                return True
        return False

    def try_conjunctions(self, clause: Ints) -> int:
        """One false literal serves as an output for all of them."""
        has_false = has_enough = False
        for i in range(clause.size):
            if self.db.values.data[clause.data[i]]:
                has_false = has_false or self.try_conjunction(clause, clause.data[i])
            elif not has_enough:
                has_enough = self.try_conjunction(clause, clause.data[i]) and clause.size > MOST_OUTPUTS
        return 0

    def try_conjunction(self, clause: Ints, output: int) -> bool:
        """Look for the gate output = a ∧ b ∧ ..., which is (output ¬a ¬b ...), (¬output a), (¬output b) and so on."""
        values = self.db.values.data
        if not values[output] and self.watches.rows[neg(output)].size < 2 * (self.unassigned - 1):
            return False
        for i in range(0 if values[output] else clause.size):  # A false output satisfies all the binary clauses.
            other = clause.data[i]
            if other != output and not values[other] and not self.has_binary(neg(output), neg(other)):
                return False
        for i in range(clause.size):
            if clause.data[i] != output:
                self.inputs.literals.push(neg(clause.data[i]))
        self.inputs.close()
        self.outputs.push(output)
        return True

    def try_xor(self, clause: Ints) -> int:
        """An XOR has all clauses over its variables whose signs have one parity. Each variable is then an output."""
        parity = signs = 0
        self.key.resize(clause.size)
        for i in range(clause.size):
            rank = 0
            for j in range(clause.size):
                rank += clause.data[j] < clause.data[i]
            self.key.data[rank] = var(clause.data[i])
            parity ^= sign(clause.data[i])
            signs |= sign(clause.data[i]) << rank
        self.key.push(parity)
        self.db.ticks.add(12)
        known = self.table.get()
        found = known | 1 << (signs >> 1)  # The parity tells the sign that is left out.
        self.table.put(found)
        for i in range(clause.size if known != found == (1 << (1 << (clause.size - 1))) - 1 else 0):
            self.inputs.append(clause)
            self.outputs.push(neg(clause.data[i]))
        return 0

    def is_xor(self, gate: int) -> bool:
        return gate >= self.conjunctions and self.inputs.size_of(gate) > 3

    def set_key(self, first: int, second: int, third: int) -> int:
        self.db.ticks.add(4)
        self.key.size = 0
        self.key.push(first)
        self.key.push(second)
        return self.key.push(third)

    def set_clause_key(self, a: int, b: int, c: int) -> int:
        least, most = min(a, b, c), max(a, b, c)
        return self.set_key(least, a ^ b ^ c ^ least ^ most, most)

    def try_branches(self, a: int, b: int, c: int) -> int:
        self.set_clause_key(a, b, c)
        if self.table.put(1):
            return 0
        self.try_branch(a, b, c)
        self.try_branch(b, c, a)
        return self.try_branch(c, a, b)

    def try_branch(self, unless: int, one: int, other: int) -> int:
        """Look for the second of two clauses which say that `one` is the negation of `other` if `unless` is false."""
        self.set_clause_key(unless, neg(one), neg(other))
        if self.table.get():
            self.add_branch(neg(unless), strip(one), neg(other) ^ sign(one))
            self.add_branch(neg(unless), strip(other), neg(one) ^ sign(other))
        return 0

    def add_branch(self, condition: int, output: int, value: int) -> int:
        """Record that the output equals the value under the condition. With an opposite branch, that is a gate.

        A gate that reads the output under the same condition gives a branch too, so there may be several.
        """
        self.set_key(BRANCH, condition, output)
        self.branches.push(value)
        self.branches.push(self.table.put(self.branches.size + 1))
        for constant in range(2):  # If the condition is also an input, the other branch is one binary clause.
            if self.has_binary(condition, output ^ constant):
                self.add_if_then_else(output, condition, value, constant)
        self.set_key(BRANCH, neg(condition), output)
        end = self.table.get()
        for _ in range(MOST_BRANCHES):
            if not end:
                break
            self.add_if_then_else(output, condition, value, self.branches.data[end - 2])
            end = self.branches.data[end - 1]
        return 0

    def add_if_then_else(self, output: int, condition: int, then: int, otherwise: int) -> int:
        self.inputs.literals.push(condition)
        self.inputs.literals.push(then)
        self.inputs.literals.push(otherwise)
        self.inputs.close()
        return self.outputs.push(output)
