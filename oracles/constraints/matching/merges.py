"""Tests whether the clauses merge two nodes of a counter, and finds the outputs of their sum.

The nodes a and b merge if there are clauses (¬a_i ¬b_j c_(i+j)). So output r of the sum is a literal that follows, by
one clause, from each pair a_i and b_j with i + j = r. If each such pair is contradictory, the sum is less than r.
Invariant: after `rate`, a node with these `outputs` would keep the invariant of `CounterTrees`.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.constraints.matching.trees import CounterTrees
from oracles.protocol.proof import FALSE, TRUE
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg


class MergeTrial:
    def __init__(self, restriction: Restriction, trees: CounterTrees) -> None:
        self.restriction = restriction
        self.trees = trees
        self.clauses = self.restriction.clauses
        self.occurrences = self.restriction.occurrences
        self.ticks = self.restriction.ticks
        self.size = 0  # The merged node would have so many inputs.
        self.outputs = Ints()
        self.guards = Ints()
        self.candidates = Ints()  # Any of these literals could be the next output.
        self.marks = Marks()

    def rate(self, one: int, other: int) -> int:
        """Fill `outputs`. Returns 1 plus the number that exist, or 0 if the highest sum has no output and no bound."""
        self.outputs.size = 0
        self.size = self.trees.size_of(one) + self.trees.size_of(other)
        rating = 1
        for count in range(1, self.trees.length_of(one) + self.trees.length_of(other) + 1):
            output = self.output_of_sum(one, other, count)
            if output == FALSE:
                return rating
            self.outputs.push(output)
            rating += output != TRUE
        self.ticks.add(self.outputs.size)
        return rating if self.outputs.data[self.outputs.size - 1] != TRUE else 0

    def output_of_sum(self, one: int, other: int, count: int) -> int:
        """The literal that `count` true inputs imply. It is TRUE if there is none, and FALSE if they conflict."""
        is_possible = False
        for i in range(max(count - self.trees.length_of(other), 0), min(count, self.trees.length_of(one)) + 1):
            a = self.trees.output(one, i)
            b = self.trees.output(other, count - i)
            if a == TRUE and b == TRUE:
                return TRUE
            if is_possible:
                self.keep_consequences(a, b)
            else:
                self.candidates.size = 0
                is_possible = not self.scan_consequences(a, b, TRUE)
            if is_possible and not self.candidates.size:
                return TRUE
        return self.choose_output() if is_possible else FALSE

    def keep_consequences(self, one: int, other: int) -> int:
        """Keep the candidates that these two literals imply as well."""
        known = self.candidates.size
        is_contradictory = self.scan_consequences(one, other, TRUE) != 0
        self.candidates.size = 0
        for i in range(known):
            if is_contradictory or self.marks.contains(self.candidates.data[i]):
                self.candidates.push(self.candidates.data[i])
        return 0

    def scan_consequences(self, one: int, other: int, wanted: int) -> int:
        """Mark and list the literals that these two imply by one clause. Returns 1 if they contradict each other.

        Unless `wanted` is TRUE, it also lists the guards of the clause that implies `wanted`.
        """
        self.marks.clear(2 * self.clauses.variables + 2)
        if one == neg(other):
            return 1
        rarer = neg(other) if one == TRUE else neg(one)
        if other != TRUE and self.restriction.occurrence_count(neg(other)) < self.restriction.occurrence_count(rarer):
            rarer = neg(other)
        self.ticks.add_and_poll(2 + 2 * self.restriction.occurrence_count(rarer))
        for at in range(self.occurrences.starts.data[rarer], self.occurrences.starts.data[rarer + 1]):
            clause = self.occurrences.clauses.data[at]
            implied = self.consequence(clause, one, other)
            if wanted != TRUE and implied in (wanted, FALSE):
                self.restriction.add_guards(clause, self.guards)
            if implied == FALSE:
                return 1
            if implied != TRUE and self.marks.add(implied):
                self.candidates.push(implied)
        return 0

    def consequence(self, clause: int, one: int, other: int) -> int:
        """What a clause implies from these two literals. It is FALSE for a conflict, and TRUE for nothing."""
        start = self.clauses.starts.data[clause]
        size = self.clauses.starts.data[clause + 1] - start
        if size > 3:
            return TRUE
        rest = FALSE
        for at in range(start, start + size):
            literal = self.clauses.literals.data[at]
            if literal != neg(one) and literal != neg(other):
                if rest != FALSE:
                    return TRUE
                rest = literal
        # A clause that lacks one of the two literals belongs to a smaller sum.
        return rest if size - (rest != FALSE) == (one != TRUE) + (other != TRUE) else TRUE

    def choose_output(self) -> int:
        """Two counters may begin with the same inputs, so prefer a candidate that fits the previous output."""
        previous = self.outputs.data[self.outputs.size - 1] if self.outputs.size else TRUE
        chosen = TRUE
        for i in range(self.candidates.size):
            literal = self.candidates.data[i]
            if self.trees.is_available(literal, self.size) and (
                chosen == TRUE or self.shares_neighbour(literal, previous)
            ):
                chosen = literal
        return chosen

    def shares_neighbour(self, one: int, other: int) -> int:
        """Whether some literal occurs both in a clause with ¬one and in a clause with ¬other."""
        self.marks.clear(2 * self.clauses.variables + 2)
        for side in range(2 if other != TRUE else 0):
            false = neg(one if side else other)
            for at in range(self.occurrences.starts.data[false], self.occurrences.starts.data[false + 1]):
                clause = self.occurrences.clauses.data[at]
                for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    literal = self.clauses.literals.data[place]
                    if side and self.marks.contains(literal):
                        return 1
                    if not side:
                        self.marks.add(literal)
                self.ticks.add(self.clauses.size_of(clause))
        return 0

    def collect_guards(self, one: int, other: int) -> int:
        """List the guards of the clauses that define the outputs, after `rate` has found those."""
        self.guards.size = 0
        for i in range(self.trees.length_of(one) + 1 if self.restriction.has_guards() else 0):
            for j in range(0 if i else 1, min(self.trees.length_of(other), self.outputs.size + 1 - i) + 1):
                wanted = self.outputs.data[i + j - 1] if i + j <= self.outputs.size else FALSE
                if wanted != TRUE:
                    self.scan_consequences(self.trees.output(one, i), self.trees.output(other, j), wanted)
        return 0
