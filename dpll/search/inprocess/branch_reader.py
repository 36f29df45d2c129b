"""Finds the if-then-else and XOR gates among short clauses, which it is shown twice.

A *branch* is two ternary clauses which say that an output equals a value under a condition.
Invariant: after the first scan, `seen` never undercounts, so no gate is missed because of a clash of hashes.
"""

from __future__ import annotations

from dpll.core.clause_db import ClauseDb
from dpll.search.inprocess.circuit import Circuit
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.fingerprints import mixed
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.tuple_table import TupleTable

WIDEST_XOR = 5  # A longer clause is not tried as one of an XOR's.
WINDOW = 256  # The hash scatters a clause over the places of so many variables.
MOST_BRANCHES = 4  # A branch is paired with at most so many opposite ones.
BRANCH = 0  # The key of a branch begins with this, and that of a clause with a literal.


class BranchReader:
    def __init__(self, db: ClauseDb, circuit: Circuit) -> None:
        self.db = db
        self.circuit = circuit
        self.seen = Bytes()  # For a hash of a few variables: how many clauses have just those, up to 16.
        self.stride = 1  # About how many places of `seen` there are for each variable. It is a power of two.
        # It holds ternary clauses, the signs of the clauses of each XOR so far, and where in `branches` the last branch
        # of an output and a condition ends.
        self.table = TupleTable()
        self.branches = Ints()  # For each branch: its value, and where the previous one of its kind ends, or 0.
        self.key: Ints = self.table.key

    def start(self) -> int:
        size = 64
        while size < self.db.arena.size:
            size *= 2
        self.seen.zero(size)
        self.stride = 1
        while self.stride * (self.db.propagator.variables + 1) < size:
            self.stride *= 2
        self.branches.size = 0
        return self.table.clear()

    def release(self) -> int:
        self.seen.release()
        self.branches.release()
        return self.table.clear()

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
            self.circuit.add_xor(neg(clause.data[i]), clause)
        return 0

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
            if self.db.has_binary(condition, output ^ constant):
                self.circuit.add_if_then_else(output, condition, value, constant)
        self.set_key(BRANCH, neg(condition), output)
        end = self.table.get()
        for _ in range(MOST_BRANCHES):
            if not end:
                break
            self.circuit.add_if_then_else(output, condition, value, self.branches.data[end - 2])
            end = self.branches.data[end - 1]
        return 0
