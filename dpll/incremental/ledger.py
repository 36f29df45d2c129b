"""The live clauses of an incremental solver as the user gave them, in frames. All else can be rebuilt from it.

Invariant: clause c is the user's clause c as a set, in inner literals; a tautology is the constant true.
"""

from __future__ import annotations

from oracles.core.arrays import Bytes, Ints
from oracles.core.clauses import Clauses
from oracles.core.numbering import Numbering
from oracles.core.slices import Meter

SLACK = 1 << 16  # so many variables may keep their numbers even in a tiny formula


class Ledger:
    def __init__(self) -> None:
        self.clauses = Clauses(0)
        self.numbering = Numbering(0)
        self.variables = 0  # the highest of the user's
        self.changes = 0  # a live iterator of models watches this
        self.frames = Ints()  # pairs: the first clause of a frame, and its selector
        self.lengths = Ints()  # beside them: the shortest and the longest clause before the frame
        self.spare_selectors = Ints()
        self.seen = Bytes()
        self.taken = Ints()

    def append(self, given: Clauses, meter: Meter) -> None:
        """Add clauses of DIMACS literals: all of them or, after an exception, none."""
        if given.literals.size + self.clauses.literals.size + given.count + self.clauses.count >= 2147483647:
            raise ValueError("a solver can hold fewer than 2^31 literals and clauses together")
        highest = self.make_room(given.literals)
        count, shortest, longest = self.clauses.count, self.clauses.shortest, self.clauses.longest
        try:
            for clause in range(given.count):
                self.append_set(given.literals, given.starts.data[clause], given.starts.data[clause + 1])
                meter.tick(4)
        except BaseException:
            self.cut(count, shortest, longest)
            self.seen.release()
            raise
        self.variables = highest
        self.changes += 1

    def make_room(self, literals: Ints) -> int:
        """Returns the highest variable, these counted."""
        highest = self.variables
        for at in range(literals.size):
            highest = max(highest, abs(literals.data[at]))
        if highest <= self.clauses.literals.size + literals.size + SLACK:
            self.numbering.keep_up_to(highest)
        self.clauses.variables = self.numbering.count
        return highest

    def code(self, literal: int) -> int:
        if abs(literal) <= self.numbering.direct:
            return 2 * abs(literal) + (literal < 0)
        code = self.numbering.enter(literal)
        self.clauses.variables = self.numbering.count
        return code

    def append_set(self, literals: Ints, start: int, end: int) -> int:
        first = self.clauses.literals.size
        tautology = 0
        for at in range(start, end):
            code = self.code(literals.data[at])
            if code >= self.seen.size:
                self.seen.resize(2 * self.numbering.count + 2)
            tautology |= self.seen.data[code ^ 1]
            if not self.seen.data[code]:
                self.seen.data[code] = 1
                self.clauses.literals.push(code)
        for at in range(first, self.clauses.literals.size):
            self.seen.data[self.clauses.literals.data[at]] = 0
        if tautology:
            self.clauses.literals.size = first
            self.clauses.literals.push(0)
        return self.clauses.close()

    def cut(self, count: int, shortest: int, longest: int) -> None:
        self.clauses.count = count
        self.clauses.starts.size = count + 1
        self.clauses.literals.size = self.clauses.starts.data[count]
        self.clauses.shortest = shortest
        self.clauses.longest = longest

    def encode(self, literals: list[int]) -> list[int]:
        """Inner literals for valid DIMACS ones, whose variables now exist."""
        self.taken.size = 0
        for literal in literals:
            self.taken.push(literal)
        self.variables = self.make_room(self.taken)
        return [self.code(self.taken.data[i]) for i in range(self.taken.size)]

    def push(self) -> None:
        selector = self.spare_selectors.pop() if self.spare_selectors.size else self.numbering.hidden()
        self.clauses.variables = self.numbering.count
        self.frames.extend((self.clauses.count, selector))
        self.lengths.extend((self.clauses.shortest, self.clauses.longest))

    def pop(self) -> int:
        """Returns the selector of the frame. It is not used again until it is put among the spare ones."""
        self.changes += 1
        selector = self.frames.pop()
        longest = self.lengths.pop()
        self.cut(self.frames.pop(), self.lengths.pop(), longest)
        return selector

    def known_variables(self) -> Ints:
        """The user's variables that have an inner number."""
        known = Ints()
        for variable in range(1, self.numbering.count + 1):
            if self.numbering.external(2 * variable):
                known.push(self.numbering.external(2 * variable))
        return known

    def used_variables(self) -> Ints:
        return self.numbering.occurring_in(self.clauses.literals)

    def copy(self) -> Ledger:
        twin = Ledger()
        twin.numbering.keep_up_to(self.numbering.direct)
        twin.numbering.mapped.append_all(self.numbering.mapped)
        twin.numbering.table.append_all(self.numbering.table)
        twin.numbering.count = twin.clauses.variables = self.numbering.count
        twin.clauses.literals.append_all(self.clauses.literals)
        twin.clauses.starts.size = 0
        twin.clauses.starts.append_all(self.clauses.starts)
        twin.cut(self.clauses.count, self.clauses.shortest, self.clauses.longest)
        twin.frames.append_all(self.frames)
        twin.lengths.append_all(self.lengths)
        twin.variables = self.variables
        return twin
