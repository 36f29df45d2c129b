"""Reads the AND and if-then-else gates that the irredundant clauses encode. An XOR is an if-then-else too.

It needs no occurrence lists: binary clauses are found in the watch lists, and ternary ones in a hash table.
Invariant: the clauses that define each gate were in the database when it was read, but for the root's units.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.fingerprints import mixed
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.tuple_table import TupleTable

WIDEST_GATE = 16  # A longer clause is not tried as an AND gate.
LONGEST_SCAN = 4000  # A binary clause is not looked for in a longer watch list than this.
WINDOW = 256  # The hash scatters a clause over the places of so many variables.
MOST_BRANCHES = 4  # A branch is paired with at most so many opposite ones.
BRANCH = 0  # The key of a branch begins with this, and that of a clause with a literal.


class Circuit:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.watches = db.propagator.watches
        self.inputs = Clauses(0)  # Each gate has a row. That of an if-then-else is its condition and its two branches.
        self.outputs = Ints()
        self.unassigned = 0  # How many literals of the clause under examination are unassigned.
        self.is_satisfied = False  # Whether one of them is true.
        self.conjunctions = 0  # The first so many gates are ANDs.
        self.seen = Bytes()  # For a hash of three variables: whether they are those of one clause, or of several.
        self.stride = 1  # About how many places of `seen` there are for each variable. It is a power of two.
        self.table = (
            TupleTable()
        )  # It holds ternary clauses, and where the last branch of an output and a condition ends.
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
        self.scan(originals, False, deadline)
        self.conjunctions = self.inputs.count
        self.scan(originals, True, deadline)
        self.seen.release()
        self.branches.release()
        return self.table.clear()

    def release(self) -> int:
        self.outputs.release()
        return self.inputs.release()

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
        return self.examine(self.db.clause, is_second) if self.unassigned else 0

    def examine(self, clause: Ints, is_second: bool) -> int:
        """The first scan finds the ANDs, and notes which ternary clauses share their variables with another."""
        if clause.size == 3:
            place = self.place_of(var(clause.data[0]), var(clause.data[1]), var(clause.data[2]))
            if not is_second:
                self.seen.data[place] = min(self.seen.data[place] + 1, 2)
            elif self.seen.data[place] == 2:
                self.try_branches(clause.data[0], clause.data[1], clause.data[2])
        for i in range(0 if is_second or self.is_satisfied else clause.size):  # Such an AND is a constant.
            self.try_conjunction(clause, clause.data[i])
        return 0

    def place_of(self, a: int, b: int, c: int) -> int:
        """Clauses over nearby variables get nearby places, so that a scan of a large circuit stays in the cache."""
        scatter = (mixed(a) ^ mixed(b) ^ mixed(c)) & (WINDOW * self.stride - 1)
        return (self.stride * a + self.stride * b + self.stride * c + scatter) & (self.seen.size - 1)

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

    def try_conjunction(self, clause: Ints, output: int) -> int:
        """Look for the gate output = a ∧ b ∧ ..., which is (output ¬a ¬b ...), (¬output a), (¬output b) and so on."""
        values = self.db.values.data
        if not values[output] and self.watches.rows[neg(output)].size < 2 * (self.unassigned - 1):
            return 0
        for i in range(0 if values[output] else clause.size):  # A false output satisfies all the binary clauses.
            other = clause.data[i]
            if other != output and not values[other] and not self.has_binary(neg(output), neg(other)):
                return 0
        for i in range(clause.size):
            if clause.data[i] != output:
                self.inputs.literals.push(neg(clause.data[i]))
        self.inputs.close()
        return self.outputs.push(output)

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
        if self.table.get():
            return 0
        self.table.put(1)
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
        self.branches.push(self.table.get())
        self.table.put(self.branches.size)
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
