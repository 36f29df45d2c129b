"""Finds constraints which say that exactly k literals are true. Modulo 2 each is an XOR, its *residue*.

An exactly-one is a clause whose literals exclude one another through chains of binary clauses, as in all usual
encodings. An exactly-k is a pair of at-most constraints, on some literals and on their negations, each stated or
written as all its clauses. An equality with weights comes with its residue. The sum of the residues refutes, for
example, the pairing of an odd number of things.
Invariant: with its guards false, any `bounds[c]` true members of c make the others false by unit propagation, and fewer
true members than that falsify a clause.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.cnf.rows import RESIDUE_ROW, SUM_ROW
from oracles.constraints.matching.binaries import BinaryGraph
from oracles.constraints.matching.cardinality import NO_COUNTER, Cardinalities
from oracles.constraints.matching.subsets import SubsetConstraints
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.fingerprints import Table, mixed
from oracles.runtime.literals import neg

# A member earns so many ticks, and a few for each of its binary clauses. Probing a long chain for each member would be
# quadratic, so that runs into the deadline.
MEMBER_REWARD = 150


class Equalities:
    def __init__(self, restriction: Restriction) -> None:
        self.restriction = restriction
        self.clauses = self.restriction.clauses
        self.ticks = self.restriction.ticks
        self.found = Cardinalities(restriction)  # Here each bound is exact.
        self.at_most = Cardinalities(restriction)
        self.subsets = SubsetConstraints(restriction, self.at_most)
        self.graph = BinaryGraph(restriction)
        self.by_members = Table()  # It maps a hash of the members of an at-most constraint to its number plus 1.
        self.members = Ints()
        self.marks = Marks()
        self.deadline = 0

    def find(self, budget: int) -> int:
        """Returns how many there are. Each kind gets the budget, and what it finds pays for itself."""
        self.found.clear()
        self.find_exactly_ones(self.ticks.total + budget)
        self.restriction.index()
        self.at_most.clear()
        self.subsets.find(self.ticks.total + budget)
        self.subsets.release()
        self.at_most.add_stated(SUM_ROW)
        self.found.add_stated(RESIDUE_ROW)
        self.by_members.clear()
        for constraint in range(self.at_most.bounds.size):
            self.pair_with_opposite(constraint)
        return self.found.bounds.size

    def find_exactly_ones(self, deadline: int) -> int:
        self.deadline = deadline
        self.graph.build()
        for clause in range(self.clauses.count):
            if self.clauses.size_of(clause) > 2 and self.ticks.total < self.deadline and self.is_exclusive(clause):
                self.add_exactly_one(clause)
        self.graph.release()
        return 0

    def is_exclusive(self, clause: int) -> int:
        literals = self.clauses.literals.data
        start = self.clauses.starts.data[clause]
        end = self.clauses.starts.data[clause + 1]
        for at in range(start, end):
            if not self.graph.degree(literals[at]):
                return 0
        for at in range(start + 1, end):
            if self.ticks.total >= self.deadline:
                return 0
            self.graph.probe(literals[at])
            for earlier in range(start, at):
                if not self.graph.implies(neg(literals[earlier])):
                    return 0
            self.deadline += MEMBER_REWARD + 4 * min(self.graph.degree(literals[at]), end - start)
        return 1

    def add_exactly_one(self, clause: int) -> int:
        self.members.size = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            literal = self.clauses.literals.data[at]
            if self.restriction.has_guards():
                self.graph.add_path_guards(literal, self.members, self.members.size, self.found.pending_guards)
            self.members.push(literal)
        self.found.add_premise(clause)
        return self.found.add(self.members, 1, NO_COUNTER)

    def key_of(self, constraint: int, flip: int) -> int:
        key = 0
        for position in range(self.at_most.members.size_of(constraint)):
            key ^= mixed(self.at_most.member(constraint, position) ^ flip)
        return key

    def pair_with_opposite(self, constraint: int) -> int:
        self.by_members.put(self.key_of(constraint, 0), 0, constraint + 1)
        other = self.by_members.get(self.key_of(constraint, 1), 0) - 1
        size = self.at_most.members.size_of(constraint)
        if other < 0 or self.at_most.bounds.data[constraint] + self.at_most.bounds.data[other] != size:
            return 0
        if not self.are_opposite(constraint, other):
            return 0
        if self.at_most.bounds.data[other] < self.at_most.bounds.data[constraint]:
            constraint, other = other, constraint  # The lower bound has the shorter proof.
        self.members.size = 0
        for position in range(size):
            self.members.push(self.at_most.member(constraint, position))
        self.at_most.add_guards(constraint, self.found.pending_guards)
        self.at_most.add_guards(other, self.found.pending_guards)
        return self.found.add(self.members, self.at_most.bounds.data[constraint], NO_COUNTER)

    def are_opposite(self, one: int, other: int) -> bool:
        self.marks.clear(2 * self.clauses.variables + 2)
        for position in range(self.at_most.members.size_of(one)):
            self.marks.add(neg(self.at_most.member(one, position)))
        for position in range(self.at_most.members.size_of(other)):
            if not self.marks.contains(self.at_most.member(other, position)):
                return False
        return self.at_most.members.size_of(one) == self.at_most.members.size_of(other)
