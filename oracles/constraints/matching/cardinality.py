"""The at-most-k constraints that were stated, or found among the clauses.

Invariant: with its guards false, the formula allows at most `bounds[c]` true literals in row c of `members`. If it has
no counter, any `bounds[c]` of them make the others false by unit propagation.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.restriction import Restriction
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import var

NO_COUNTER = -1


class Cardinalities:
    def __init__(self, restriction: Restriction) -> None:
        self.restriction = restriction
        self.members = Clauses(0)
        self.guards = Clauses(0)
        self.bounds = Ints()
        self.counters = Ints()  # Each constraint has the root of the tree that encodes it, or NO_COUNTER.
        self.pending_guards = Ints()
        self.copied = Ints()
        self.roles = Ints()  # Each variable has the size of its largest counter, negated if it is an input there.

    def clear(self) -> int:
        self.bounds.size = self.counters.size = self.pending_guards.size = 0
        self.guards.clear()
        self.roles.zero(self.restriction.clauses.variables + 1)
        return self.members.clear()

    def note_role(self, literal: int, role: int) -> None:
        if abs(role) > abs(self.roles.data[var(literal)]):
            self.roles.data[var(literal)] = role

    def add_premise(self, clause: int) -> int:
        """Note a clause from which the next constraint follows, so that the constraint gets its guards."""
        return self.restriction.add_guards(clause, self.pending_guards)

    def add(self, members: Ints, bound: int, counter: int) -> int:
        if self.pending_guards.size:
            self.restriction.drop_repeats(self.pending_guards)
        self.guards.append(self.pending_guards)
        self.pending_guards.size = 0
        self.members.append(members)
        self.counters.push(counter)
        self.bounds.push(bound)
        return self.bounds.size - 1

    def add_stated(self, kind: int) -> int:
        """Add the stated constraints of one kind: the sums, or the residues with their parities as bounds."""
        starts = self.restriction.stated.starts.data
        for row in range(self.restriction.stated.count):
            if self.restriction.stated_kinds.data[row] == kind:
                self.copied.size = 0
                for at in range(starts[row], starts[row + 1]):
                    self.copied.push(self.restriction.stated.literals.data[at])
                self.add_premise(self.restriction.first_stated + row)
                self.add(self.copied, self.restriction.stated_bounds.data[row], NO_COUNTER)
        return 0

    def truncate(self, count: int) -> None:
        self.members.truncate(count)
        self.guards.truncate(count)
        self.bounds.size = self.counters.size = count

    def member(self, constraint: int, position: int) -> int:
        return self.members.literals.data[self.members.starts.data[constraint] + position]

    def add_guards(self, constraint: int, target: Ints) -> int:
        for at in range(self.guards.starts.data[constraint], self.guards.starts.data[constraint + 1]):
            target.push(self.guards.literals.data[at])
        return 0
