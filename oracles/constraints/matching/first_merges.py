"""Guesses where counters begin, by looking for the clauses that add two literals.

Those clauses are (¬a c1), (¬b c1) and (¬a ¬b c2). The first outputs of two inner nodes show the same pattern, so a pair
is taken for two inputs only if neither literal looks like some c1. `MergeTrial` checks each guess, so a wrong one only
costs time.
"""

from __future__ import annotations

from oracles.constraints.matching.binaries import BinaryGraph
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg

CLAUSE_REWARD = 100  # Each clause that looks like a merge extends the deadline by so many ticks.


class FirstMerges:
    def __init__(self, graph: BinaryGraph) -> None:
        self.graph = graph
        self.clauses = self.graph.restriction.clauses
        self.pairs = Ints()
        self.first_outputs = Ints()
        self.is_paired = Bytes()
        self.is_inner = Bytes()  # This marks the literals that look like the first output of an inner node.
        self.reward = 0
        self.marks = Marks()
        self.stack = Ints()

    def find(self, deadline: int) -> int:
        """Returns 0 if the deadline, extended by `reward`, came first."""
        self.pairs.size = self.first_outputs.size = self.reward = 0
        self.is_inner.zero(2 * self.clauses.variables + 2)
        for clause in range(self.clauses.count):
            if self.clauses.size_of(clause) == 3:
                self.reward += CLAUSE_REWARD * self.add_pairs(self.clauses.starts.data[clause])
                if self.graph.ticks.total > deadline + self.reward:
                    return 0
        self.is_paired.zero(self.is_inner.size if self.pairs.size else 0)
        for i in range(self.pairs.size):
            self.is_paired.data[self.pairs.data[i]] = 1
        for i in range(self.first_outputs.size):
            self.mark_inner(self.first_outputs.data[i])
        return 1

    def add_pairs(self, start: int) -> int:
        """Try each way to read a ternary clause as (¬a ¬b c2). Returns whether any gave a pair."""
        known = self.pairs.size
        for i in range(3):
            one = neg(self.clauses.literals.data[start + i])
            other = neg(self.clauses.literals.data[start + (i + 1) % 3])
            if self.graph.degree(one) and self.graph.degree(other) and self.add_shared_successors(one, other):
                self.pairs.push(one)
                self.pairs.push(other)
        return self.pairs.size > known

    def add_shared_successors(self, one: int, other: int) -> int:
        known = self.first_outputs.size
        self.marks.clear(self.is_inner.size)
        targets = self.graph.targets.data
        for edge in range(self.graph.starts.data[one], self.graph.starts.data[one + 1]):
            self.marks.add(targets[edge])
        for edge in range(self.graph.starts.data[other], self.graph.starts.data[other + 1]):
            if self.marks.contains(targets[edge]):
                self.first_outputs.push(targets[edge])
        self.graph.ticks.add_and_poll(1 + (self.graph.degree(one) + self.graph.degree(other) >> 2))
        return self.first_outputs.size > known

    def mark_inner(self, literal: int) -> int:
        """Mark a first output, and the outputs that copy it where all inputs of a sibling are false."""
        self.stack.size = 0
        self.stack.push(literal)
        while self.stack.size:
            output = self.stack.pop()
            if not self.is_inner.data[output] and self.graph.degree(output) <= 2:
                for edge in range(self.graph.starts.data[output], self.graph.starts.data[output + 1]):
                    false = neg(self.graph.targets.data[edge])
                    if self.graph.degree(false) <= 3 and not self.is_paired.data[false]:
                        self.stack.push(neg(false))
            self.is_inner.data[output] = 1
        return 0
