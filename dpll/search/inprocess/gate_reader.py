"""Reads the gates that the irredundant clauses encode, in two scans: first the ANDs, and then the others.

It needs no occurrence lists, since binary clauses are found in the watch lists. The search must be at the root, with
the watches attached.
Invariant: the clauses that define each gate were in the database when it was read, but for the root's units.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from dpll.search.inprocess.branch_reader import WIDEST_XOR, BranchReader
from dpll.search.inprocess.circuit import Circuit
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg, sign

WIDEST_GATE = 128  # A longer clause is not tried as an AND gate.
MOST_OUTPUTS = 16  # Each literal of an exactly-one is an output. A longer one is read only for the first.


class GateReader:
    def __init__(self, db: ClauseDb) -> None:
        self.db = db
        self.watches = db.propagator.watches
        self.circuit = Circuit()
        self.branches = BranchReader(db, self.circuit)
        self.implied = Marks()  # The literals that the output under examination implies by a binary clause.
        self.unassigned = 0  # How many literals of the clause under examination are unassigned.
        self.is_satisfied = False  # Whether one of them is true.

    def start(self) -> int:
        self.circuit.start(self.db.propagator.variables)
        return self.branches.start()

    def read_conjunctions(self, originals: Clauses | None, deadline: int) -> int:
        """Loading takes apart the gates that the units touch. So the clauses that were loaded can be given.

        They are then read instead of the database's. Nothing but units may have changed those since.
        """
        return self.scan(originals, False, deadline)

    def read_others(self, originals: Clauses | None, deadline: int) -> int:
        """This comes last, with the same clauses."""
        self.scan(originals, True, deadline)
        return self.branches.release()

    def read_buffers(self) -> int:
        """Find the ANDs of a single variable: x = a, and x = a ∧ ¬a."""
        for output in range(2, self.watches.count):
            watches = self.watches.rows[neg(output)].data
            size = 0 if self.db.values.data[output] else self.watches.rows[neg(output)].size
            self.implied.clear(self.watches.count)
            for at in range(0, size, 2):
                if watches[at + 1] < 0 and self.implied.add(watches[at]) and self.implied.contains(neg(watches[at])):
                    self.circuit.add_input(neg(watches[at]))
                    self.circuit.add_input(watches[at])
                    self.circuit.add_conjunction(output)
            watches = self.watches.rows[output].data
            for at in range(0, self.watches.rows[output].size if size and not sign(output) else 0, 2):
                if watches[at + 1] < 0 and watches[at] < output and self.implied.contains(neg(watches[at])):
                    self.circuit.add_input(neg(watches[at]))
                    self.circuit.add_conjunction(output)
            self.db.ticks.add_and_poll(1 + (size >> 2))
        self.implied.release()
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
        self.branches.examine(self.db.clause, is_second)
        for omitted in range(start, end if self.unassigned < end - start <= WIDEST_XOR + 1 else start):
            if self.db.values.data[literals.data[omitted]] < 0:  # It may be no part of the gate, such as a selector.
                self.db.clause.size = 0
                for at in range(start, end):
                    if at != omitted:
                        self.db.clause.push(literals.data[at])
                self.branches.examine(self.db.clause, is_second)
        return 0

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
            if other != output and not values[other] and not self.db.has_binary(neg(output), neg(other)):
                return False
        for i in range(clause.size):
            if clause.data[i] != output:
                self.circuit.add_input(neg(clause.data[i]))
        self.circuit.add_conjunction(output)
        return True
