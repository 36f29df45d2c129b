"""Turns clauses of DIMACS literals into the internal numbering, in place, and into sets.

Invariant: clause c of `normalized` is clause c of `original` without repeated literals, or the constant true for a
tautology. The two are one object unless some clause repeats a variable.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var
from oracles.runtime.ticks import NoGilTask, Ticks


class InternalCnf(NoGilTask):
    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.original = clauses
        self.normalized = clauses
        self.recent = Ints()
        self.seen = Bytes()
        self.highest = self.highest_variable()
        # Keeping the user's numbers is free, as long as arrays of that length stay in proportion to the formula.
        self.var_map = VarMap(self.highest if self.highest <= clauses.literals.size + 64 else 0)

    def highest_variable(self) -> int:
        literals = self.original.literals.data
        highest = 0
        for start in range(0, self.original.literals.size, 4096):
            end = min(start + 4096, self.original.literals.size)
            for at in range(start, end):
                highest = max(highest, abs(literals[at]))
            self.ticks.add_and_poll(end - start)
        return highest

    def work(self) -> int:
        self.var_map.import_all(self.original.literals, self.ticks)
        self.original.set_variables(self.var_map.count)
        self.seen.zero(2 * self.var_map.count + 2)
        if self.any_repeats():
            self.begin_copy()
            starts = self.original.starts.data
            for clause in range(self.original.count):
                self.normalized.append_set(self.original.literals, starts[clause], starts[clause + 1], self.seen)
                self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        self.seen.release()
        self.recent.release()
        return 0

    def any_repeats(self) -> int:
        """Whether a clause repeats a variable. A small table, indexed by a variable's low bits, rules most out."""
        self.recent.zero(min(2048, self.var_map.count + 1))
        recent = self.recent.data
        literals = self.original.literals.data
        starts = self.original.starts.data
        for clause in range(self.original.count):
            suspect = 0
            for at in range(starts[clause], starts[clause + 1]):
                place = var(literals[at]) & 2047
                suspect |= recent[place] == clause + 1
                recent[place] = clause + 1
            if suspect and self.repeats(clause):
                return 1
            self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return 0

    def repeats(self, clause: int) -> int:
        literals = self.original.literals.data
        starts = self.original.starts.data
        seen = self.seen.data
        found = 0
        for at in range(starts[clause], starts[clause + 1]):
            found |= seen[var(literals[at])]
            seen[var(literals[at])] = 1
        for at in range(starts[clause], starts[clause + 1]):
            seen[var(literals[at])] = 0
        return found

    def begin_copy(self) -> int:
        self.normalized = Clauses(self.var_map.count)
        return 0

    def as_given(self, position: int) -> list[int]:
        return [self.var_map.to_external(code) for code in self.original.clause(position)]

    def flat(self) -> Ints:
        """Return all clauses as they were given, in DIMACS literals, each ended by 0."""
        flat = Ints()
        flat.reserve(self.original.literals.size + self.original.count)
        starts = self.original.starts.data
        for clause in range(self.original.count):
            for at in range(starts[clause], starts[clause + 1]):
                flat.push(self.var_map.to_external(self.original.literals.data[at]))
            flat.push(0)
        return flat

    def used_variables(self) -> Ints:
        """Return the user's variables that occur in a clause, in the order of their internal numbers."""
        return self.var_map.occurring_in(self.original.literals)
