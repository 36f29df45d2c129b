"""Turns clauses of DIMACS literals into the inner numbering, in place, and into sets.

Invariant: clause c of `normal` is clause c of `given` without repeated literals; a tautology is the constant true.
The two are one object unless some clause repeats a variable.
"""

from __future__ import annotations

from oracles.core.arrays import Bytes, Ints
from oracles.core.clauses import Clauses
from oracles.core.numbering import Numbering
from oracles.core.slices import Meter, Sliced


class Encoding(Sliced):
    def __init__(self, clauses: Clauses, meter: Meter) -> None:
        self.meter = meter
        self.given = clauses
        self.normal = clauses
        self.recent = Ints()
        self.seen = Bytes()
        self.highest = self.highest_variable()
        # Keeping the user's numbers is free, as long as arrays of that length stay in proportion to the formula.
        self.numbering = Numbering(self.highest if self.highest <= clauses.literals.size + 64 else 0)

    def highest_variable(self) -> int:
        literals = self.given.literals.data
        highest = 0
        start = 0
        while start < self.given.literals.size:
            end = min(start + 4096, self.given.literals.size)
            for at in range(start, end):
                highest = max(highest, abs(literals[at]))
            self.meter.tick(end - start)
            start = end
        return highest

    def work(self) -> int:
        self.translate()
        self.given.variables = self.numbering.count
        self.seen.zero(2 * self.numbering.count + 2)
        if self.any_repeats():
            self.begin_copy()
            for clause in range(self.given.count):
                self.copy_as_set(clause)
        self.seen.release()
        self.recent.release()
        return 0

    def translate(self) -> int:
        literals = self.given.literals.data
        start = 0
        while start < self.given.literals.size:
            end = min(start + 4096, self.given.literals.size)
            if self.numbering.direct:
                for at in range(start, end):
                    literals[at] = 2 * abs(literals[at]) + (literals[at] < 0)
            else:
                for at in range(start, end):
                    literals[at] = self.numbering.enter(literals[at])
            self.meter.tick(end - start)
            start = end
        return 0

    def any_repeats(self) -> int:
        """A table that fits the first cache, indexed by a variable's low bits, clears nearly every clause."""
        self.recent.zero(min(2048, self.numbering.count + 1))
        recent = self.recent.data
        literals = self.given.literals.data
        starts = self.given.starts.data
        for clause in range(self.given.count):
            suspect = 0
            for at in range(starts[clause], starts[clause + 1]):
                place = (literals[at] >> 1) & 2047
                suspect |= recent[place] == clause + 1
                recent[place] = clause + 1
            if suspect and self.repeats(clause):
                return 1
            self.meter.tick(starts[clause + 1] - starts[clause])
        return 0

    def repeats(self, clause: int) -> int:
        literals = self.given.literals.data
        starts = self.given.starts.data
        seen = self.seen.data
        found = 0
        for at in range(starts[clause], starts[clause + 1]):
            found |= seen[literals[at] | 1]
            seen[literals[at] | 1] = 1
        for at in range(starts[clause], starts[clause + 1]):
            seen[literals[at] | 1] = 0
        return found

    def begin_copy(self) -> int:
        self.normal = Clauses(self.numbering.count)
        return 0

    def copy_as_set(self, clause: int) -> int:
        literals = self.given.literals.data
        starts = self.given.starts.data
        seen = self.seen.data
        first = self.normal.literals.size
        tautology = 0
        for at in range(starts[clause], starts[clause + 1]):
            literal = literals[at]
            tautology |= seen[literal ^ 1]
            if not seen[literal]:
                seen[literal] = 1
                self.normal.literals.push(literal)
        for at in range(starts[clause], starts[clause + 1]):
            seen[literals[at]] = 0
        if tautology:
            self.normal.literals.size = first
            self.normal.literals.push(0)
        self.normal.close()
        return self.meter.tick(starts[clause + 1] - starts[clause])

    def as_given(self, position: int) -> list[int]:
        return [self.numbering.external(code) for code in self.given.clause(position)]

    def flat(self) -> Ints:
        """All clauses as given, in DIMACS literals, each ended by 0."""
        flat = Ints()
        flat.reserve(self.given.literals.size + self.given.count)
        starts = self.given.starts.data
        for clause in range(self.given.count):
            for at in range(starts[clause], starts[clause + 1]):
                flat.push(self.numbering.external(self.given.literals.data[at]))
            flat.push(0)
        return flat

    def used_variables(self) -> Ints:
        """The user's variables that occur in a clause, in the order of their inner numbers."""
        return self.numbering.occurring_in(self.given.literals)
