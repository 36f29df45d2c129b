"""Refutes a binary residual by a literal that fails both ways, and names the clauses on the two conflicts' paths.

It propagates breadth first through the occurrence lists, so it reads only the clauses that it reaches.
Invariant: the literals in `kept` satisfy every binary clause that they touch, so no search needs to enter them again.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg


class FailedLiterals:
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.reached = Marks()
        self.kept = Marks()
        self.queue = Ints()  # It holds triples of a literal, the place here of the one that implied it, and the clause.

    def search(self, clauses: Ints, because: Ints, deadline: int) -> int:
        """Try one literal of each of these clauses. Returns one that fails both ways, or 0."""
        self.begin()
        for i in range(clauses.size):
            literal = self.partner(clauses.data[i], 0)
            if literal and not self.kept.contains(literal) and not self.kept.contains(neg(literal)):
                because.size = 0
                if self.fails(literal, because) and self.fails(neg(literal), because):
                    return literal
                for place in range(0, self.queue.size, 3):
                    self.kept.add(self.queue.data[place])
            if self.view.ticks.total > deadline:
                break
        because.size = 0
        return 0

    def begin(self) -> int:
        self.view.index()
        return self.kept.clear(self.view.values.size)

    def partner(self, clause: int, literal: int) -> int:
        """The other unassigned literal of a clause that has just two left. For any other clause it is 0."""
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        found = 0
        count = 0
        self.view.ticks.add(1)
        for at in range(starts[clause], starts[clause + 1]):
            if values[literals[at]] > 0:
                return 0
            if values[literals[at]] == 0:
                count += 1
                found = literals[at] if literals[at] != literal else found
        self.view.ticks.add(starts[clause + 1] - starts[clause] - 2)
        return found if count == 2 else 0

    def enqueue(self, literal: int, source: int, clause: int) -> int:
        self.queue.push(literal)
        self.queue.push(source)
        return self.queue.push(clause)

    def fails(self, literal: int, because: Ints) -> int:
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        self.reached.clear(self.view.values.size)
        self.queue.size = 0
        self.reached.add(literal)
        self.enqueue(literal, -1, -1)
        source = 0
        while source < self.queue.size:
            false = neg(self.queue.data[source])
            for at in range(starts[false], starts[false + 1]):
                implied = self.partner(occurring[at], false)
                if implied and not self.kept.contains(implied) and self.reached.add(implied):
                    self.enqueue(implied, source, occurring[at])
                    if self.reached.contains(neg(implied)):
                        return self.add_paths(neg(implied), because)
            self.view.ticks.add_and_poll(1)
            source += 3
        return 0

    def add_paths(self, opposite: int, because: Ints) -> int:
        """Add the clauses on the paths to the queue's last literal and to its negation. Returns 1, for `fails`."""
        queue = self.queue.data
        one = self.queue.size - 3
        other = one
        while queue[other] != opposite:
            other -= 3
        while one or other:
            later = max(one, other)
            because.push(queue[later + 2])
            one = queue[later + 1] if one == later else one
            other = queue[later + 1] if other == later else other
        return 1

    def explain(self, decider: Decider) -> int:
        """Give a decider its lemma. In a proof, a case split on its `failed_literal` comes first."""
        if not decider.because.size:
            self.begin()
            self.fails(decider.failed_literal, decider.because)
            self.fails(neg(decider.failed_literal), decider.because)
        decider.lemmas.size = 0
        decider.add_false_literals()
        if decider.proof.enabled:
            decider.proof.push_all(decider.lemmas)
            decider.proof.push(decider.failed_literal)
            decider.proof.end_clause()
        if decider.proof.justification.begin(decider.lemmas):
            self.justify(decider)
        return decider.lemmas.push(0)

    def justify(self, decider: Decider) -> int:
        """Both the failed literal and its negation follow as unit clauses, and their sum is 1 >= 2."""
        for side in range(2):
            self.queue.size = 0
            self.queue.push(decider.failed_literal ^ side)
            decider.proof.justification.add_clause(self.queue)
        return decider.proof.justification.end()
