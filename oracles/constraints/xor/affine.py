"""Recognises, solves and counts affine residuals: those in which each clause belongs to a complete XOR.

A satisfiable affine formula over n variables has 2^(n - rank) models.
Invariant: the witness is a clause whose XOR is incomplete, with all its literals, and one further literal of each
longer clause that assignments could shorten to a missing one. There is no witness if such a clause is satisfied, since
backtracking could restore that clause while the witness still holds.
"""

from __future__ import annotations

from operator import lshift

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.cnf.view import ResidualView
from oracles.constraints.xor.elimination import SparseElimination
from oracles.constraints.xor.extraction import XorExtraction
from oracles.protocol.decider import Decider
from oracles.protocol.theory import NEVER
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import strip, var


class AffineDecider(Decider):
    def __init__(self, view: ResidualView) -> None:
        Decider.__init__(self, view)
        self.part = Clauses(0)  # This is the residual, or a component of it, with its variables renumbered from 1.
        self.ids = Ints()  # Each of its clauses has this id in the view.
        self.variables = Ints()  # This maps its variables to the view's, and `numbers` maps them back.
        self.numbers = Ints()
        self.marks = Marks()
        self.extraction = XorExtraction(self.part, Occurrences(), self.ticks)
        self.elimination = SparseElimination(self.ticks)
        self.is_spared = Bytes()

    def copy(self, clauses: Ints, start: int, end: int) -> int:
        """Take the remainders of the listed clauses or, if the list is empty, of a range."""
        self.part.clear()
        self.ids.size = 0
        for i in range(start, end):
            clause = clauses.data[i] if clauses.size else i
            if self.view.add_remainder(clause, self.part):
                self.ids.push(clause)
        self.marks.clear(self.view.clauses.variables + 1)
        self.numbers.resize(self.view.clauses.variables + 1)
        self.variables.zero(1)
        literals = self.part.literals.data
        for at in range(self.part.literals.size):
            variable = var(literals[at])
            if self.marks.add(variable):
                self.numbers.data[variable] = self.variables.size
                self.variables.push(variable)
            literals[at] += 2 * (self.numbers.data[variable] - variable)
        self.part.set_variables(self.variables.size - 1)
        return self.extraction.find(False)

    def recognise(self) -> int:
        self.because.size = 0
        self.copy(self.because, 0, self.view.clauses.count)
        if self.extraction.is_affine():
            return 1
        best = -1
        for i in range(self.part.count):
            if not self.extraction.is_member.data[i] and (best < 0 or self.part.size_of(i) > self.part.size_of(best)):
                best = i
        return self.write_witness(self.ids.data[best])

    def write_witness(self, violating: int) -> int:
        """Write the witness for a clause that is in no XOR. Returns 0, which is the answer of `recognise`."""
        self.view.index()
        self.witness.size = 0
        self.has_witness = True
        self.marks.clear(self.view.clauses.variables + 1)
        starts = self.view.occurrences.starts.data
        rarest = 0
        for at in range(self.view.clauses.starts.data[violating], self.view.clauses.starts.data[violating + 1]):
            literal = self.view.clauses.literals.data[at]
            if not self.view.values.data[literal]:
                self.add_to_witness(violating, literal)
                self.marks.add(var(literal))
                positive = strip(literal)
                if not rarest or starts[positive + 2] - starts[positive] < starts[rarest + 2] - starts[rarest]:
                    rarest = positive
        size = self.witness.size >> 1
        for at in range(starts[rarest], starts[rarest + 2]):
            self.add_longer_clause(self.view.occurrences.clauses.data[at], size)
        return 0

    def add_longer_clause(self, clause: int, size: int) -> int:
        shared = 0
        further = 0
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = self.view.clauses.literals.data[at]
            if self.marks.contains(var(literal)):
                shared += 1
            elif not self.view.values.data[literal]:
                further = literal
        self.ticks.add_and_poll(self.view.clauses.size_of(clause))
        if shared == size and self.view.is_satisfied(clause):
            self.has_witness = False
        return self.add_to_witness(clause, further) if further and shared == size else 0

    def start_elimination(self) -> int:
        self.elimination.start(self.part.variables, False)
        for xor in range(self.extraction.xors.count):
            self.elimination.add_input(self.extraction.xors, xor, self.extraction.parities.data[xor])
        self.is_spared.size = 0
        return 0

    def decide(self) -> int:
        if not self.recognise():
            return outcomes.OUTSIDE
        self.start_elimination()
        if not self.elimination.eliminate_all(self.is_spared, NEVER):
            return outcomes.UNSATISFIABLE
        self.is_spared.zero(self.variables.size)  # From here on, this array holds the solution.
        self.elimination.substitute_back(self.is_spared)
        self.model.size = 0
        for variable in range(1, self.variables.size):
            if self.is_spared.data[variable]:
                self.model.push(2 * self.variables.data[variable])
        return outcomes.SATISFIABLE

    def may_count(self) -> bool:
        """Whether the formula has an XOR of three variables or more."""
        self.recognise()
        return self.extraction.xors.longest > 2

    def count(self, clauses: Ints, is_projected: Bytes) -> int | None:
        exponent = self.dimension(clauses, is_projected)
        if not self.extraction.is_affine():
            return None
        count: int = lshift(1, exponent)  # Compiled, the operator would wrap at 64 bits.
        return 0 if self.elimination.contradiction >= 0 else count

    def dimension(self, clauses: Ints, is_projected: Bytes) -> int:
        """The dimension of the projected solutions. Eliminating the other variables first leaves their system."""
        self.copy(clauses, 0, clauses.size)
        if not self.extraction.is_affine():
            return 0
        self.start_elimination()
        self.is_spared.zero(self.variables.size)
        projected = 0
        for variable in range(1, self.variables.size):
            self.is_spared.data[variable] = is_projected.data[self.variables.data[variable]]
            projected += self.is_spared.data[variable]
        self.elimination.eliminate_all(self.is_spared, NEVER)
        existential = self.elimination.pivots.size
        self.is_spared.size = 0
        self.elimination.eliminate_all(self.is_spared, NEVER)
        return projected - (self.elimination.pivots.size - existential >> 1)
