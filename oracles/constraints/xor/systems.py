"""Splits XORs into the connected systems in which elimination can find more than unit propagation does.

An XOR that shares at most one variable with the others is on no cycle, and propagation is complete for it. Removing
such XORs again and again leaves the 2-core of the hypergraph.
Invariant: two XORs of the core that share a variable have the same system.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks

UNSEEN = -1
REMOVED = -2


class XorSystems:
    def __init__(self, xors: Clauses, ticks: Ticks) -> None:
        self.xors = xors
        self.ticks = ticks
        self.occurrences = Occurrences()
        self.degrees = Ints()  # This counts the XORs that are not removed, for each positive literal.
        self.system_of = Ints()  # Each XOR has the number of its system, or UNSEEN, or REMOVED.
        self.systems = Clauses(0)  # Each row lists the XORs of one system.
        self.stack = Ints()

    def find(self, variables: int, keeps_all: bool) -> int:
        self.xors.set_variables(variables)
        self.occurrences.outdate()
        self.occurrences.build(self.xors, self.ticks)
        self.degrees.size = self.system_of.size = 0
        for literal in range(2 * variables + 2):
            self.degrees.push(self.occurrences.starts.data[literal + 1] - self.occurrences.starts.data[literal])
        for xor in range(self.xors.count):
            self.system_of.push(UNSEEN)
            if not keeps_all:
                self.stack.push(xor)
        while self.stack.size:
            self.remove_if_dangling(self.stack.pop())
        self.systems.clear()
        for xor in range(self.xors.count):
            if self.system_of.data[xor] == UNSEEN:
                self.collect(xor, keeps_all)
        self.occurrences.release()
        return self.systems.count

    def remove_if_dangling(self, xor: int) -> int:
        literals = self.xors.literals.data
        degrees = self.degrees.data
        shared = 0
        for at in range(self.xors.starts.data[xor], self.xors.starts.data[xor + 1]):
            shared += degrees[literals[at]] > 1
        if shared < 2 and self.system_of.data[xor] == UNSEEN:
            self.system_of.data[xor] = REMOVED
            for at in range(self.xors.starts.data[xor], self.xors.starts.data[xor + 1]):
                degrees[literals[at]] -= 1
                if degrees[literals[at]] == 1:
                    self.push_unseen(literals[at])
        return self.ticks.add_and_poll(self.xors.size_of(xor))

    def push_unseen(self, literal: int) -> int:
        for at in range(self.occurrences.starts.data[literal], self.occurrences.starts.data[literal + 1]):
            if self.system_of.data[self.occurrences.clauses.data[at]] == UNSEEN:
                self.stack.push(self.occurrences.clauses.data[at])
        return 0

    def collect(self, first: int, keeps_all: bool) -> int:
        """Gather the system of an XOR. One of equivalences alone is dropped, since propagation is complete for it."""
        longest = 0
        self.stack.push(first)
        while self.stack.size:
            xor = self.stack.pop()
            if self.system_of.data[xor] == UNSEEN:
                self.system_of.data[xor] = self.systems.count
                self.systems.literals.push(xor)
                longest = max(longest, self.xors.size_of(xor))
                for at in range(self.xors.starts.data[xor], self.xors.starts.data[xor + 1]):
                    if self.degrees.data[self.xors.literals.data[at]]:
                        self.degrees.data[self.xors.literals.data[at]] = 0
                        self.push_unseen(self.xors.literals.data[at])
                self.ticks.add_and_poll(self.xors.size_of(xor))
        if longest > 2 or keeps_all:
            return self.systems.close()
        while self.systems.literals.size > self.systems.starts.data[self.systems.count]:
            self.system_of.data[self.systems.literals.pop()] = REMOVED
        return 0
