"""The core of a proof: the clauses that the refutation is known to need, and the hints that say how it needs them.

A conflict is traced back through the reasons until it reaches assumed literals or the root's. A literal of the root is
only noted as needed. It becomes a unit clause of its own when the backward pass retracts it, so its derivation is
traced once, and not for every line that uses it.
Invariant: each clause that the hints cite is CORE, and each literal of the root that they cite `is_needed`.
"""

from __future__ import annotations

from dpll.verification import fields
from dpll.verification.lrat import Lrat
from dpll.verification.propagation import CheckerPropagation
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var
from oracles.runtime.vectors import Vectors


class Core:
    def __init__(self, propagation: CheckerPropagation, lrat: Lrat) -> None:
        self.propagation = propagation
        self.table = self.propagation.table
        self.arena = self.table.arena
        self.lrat = lrat
        self.is_needed = Bytes()  # For each variable of the root: whether a hint cites its unit clause.
        self.is_seen = Bytes()  # For each variable: whether the current trace needs no further reason for it.
        self.seen = Ints()
        self.chain = Ints()  # The clauses of the current trace, from the conflict backwards.
        self.occurrences = Vectors()  # For each literal: its core clauses, and some deleted ones. Only RAT needs them.
        self.is_indexed = False

    def start(self) -> int:
        """Call this once all variables are known."""
        self.is_needed.zero(self.propagation.variables + 1)
        return self.is_seen.zero(self.propagation.variables + 1)

    def admit(self, clause: int) -> int:
        """Move a clause into the core. The pass goes backwards, so this is the clause's last use in the proof."""
        if self.arena.data[clause + fields.STATE] == fields.UNUSED:
            self.arena.data[clause + fields.STATE] = fields.CORE
            self.propagation.watch(clause)
            self.lrat.add_last_use(clause)
            if self.is_indexed:
                self.add_occurrences(clause)
        return 0

    def add_occurrences(self, clause: int) -> int:
        for at in range(clause + fields.FIRST, self.table.end_of(clause)):
            self.occurrences.push(self.arena.data[at], clause)
        return 0

    def drop_occurrence(self, literal: int, place: int) -> None:
        """The last occurrence of the literal takes this place."""
        clauses = self.occurrences.rows[literal].data
        clauses[place] = clauses[self.occurrences.rows[literal].size - 1]
        self.occurrences.rows[literal].size = self.occurrences.rows[literal].size - 1

    def index(self) -> int:
        if not self.is_indexed:
            self.is_indexed = True
            self.occurrences.extend_to(self.propagation.values.size)
            clause = fields.START
            while clause < self.arena.size:
                if self.arena.data[clause + fields.STATE] == fields.CORE:
                    self.add_occurrences(clause)
                clause = self.table.end_of(clause)
        return 0

    def see(self, literal: int) -> int:
        """The next trace takes the value of this literal's variable as given."""
        if not self.is_seen.data[var(literal)]:
            self.is_seen.data[var(literal)] = 1
            self.seen.push(var(literal))
        return 0

    def see_clause(self, clause: int) -> int:
        for at in range(clause + fields.FIRST, self.table.end_of(clause)):
            self.see(self.arena.data[at])
        return 0

    def trace(self, conflict: int, root: int) -> int:
        """Include a false clause and the reasons behind it, and give them as hints in the order of the trail.

        The first `root` literals of the trail are the root's.
        """
        self.chain.size = 0
        self.chain.push(conflict)
        position = self.propagation.trail.size
        unexplained = self.reach(conflict, root)
        while unexplained:
            position -= 1
            variable = var(self.propagation.trail.data[position])
            if self.is_seen.data[variable] == 2:
                self.chain.push(self.propagation.reasons.data[variable])
                unexplained += self.reach(self.propagation.reasons.data[variable], root) - 1
        for i in range(self.chain.size - 1, -1, -1):
            self.admit(self.chain.data[i])
            self.lrat.add_hint(self.chain.data[i])
        return self.forget_seen()

    def reach(self, clause: int, root: int) -> int:
        """Returns how many of the clause's variables are new and above the root. Those are marked by a 2."""
        is_seen = self.is_seen.data
        arena = self.arena.data
        found = 0
        for at in range(clause + fields.FIRST, self.table.end_of(clause)):
            variable = var(arena[at])
            if not is_seen[variable]:
                self.seen.push(variable)
                if self.propagation.positions.data[variable] < root:
                    is_seen[variable] = 1
                    self.need(variable)
                else:
                    is_seen[variable] = 2
                    found += 1
        self.propagation.ticks.add(arena[clause + fields.SIZE])
        return found

    def need(self, variable: int) -> int:
        self.is_needed.data[variable] = 1
        return self.lrat.add_hint(-variable)

    def forget_seen(self) -> int:
        while self.seen.size:
            self.is_seen.data[self.seen.pop()] = 0
        return 0
