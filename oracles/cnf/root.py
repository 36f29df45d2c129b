"""Unit propagation at the root in linear time, with a counter for each clause (Dowling and Gallier 1984).

It needs no watches, so a formula that an oracle decides at the root never pays for building them. Plain passes over all
clauses come first, for as long as each finds many units: they read memory in order, and need no occurrence lists. The
clauses that the formula's own units leave are copied out for the oracles; assumptions only assign values in that view.
Invariant: a clause's two counters are the number of its literals that are not yet propagated as false, and the
exclusive or of those, which is the last literal when only one is left.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.cnf.view import ResidualView, unassigned
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import NoGilTask, Ticks

READS_PER_UNIT = 256  # A pass that reads more literals than this for each unit that it finds is the last one.
INVOLVED = 2  # After a conflict the values are of no use, so this one marks the literals that led to it.


class RootPropagator(NoGilTask):
    """`run` gives UNSATISFIABLE and a `core`, or OUTSIDE and a `view` at a fixed point of propagation."""

    def __init__(self, clauses: Clauses, assumptions: list[int], ticks: Ticks, is_binding: bool = False) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.values = unassigned(clauses.variables)
        self.view = ResidualView(clauses, self.values, ticks)
        self.assumptions = Ints()
        self.core = Ints()
        self.trail = Ints()
        self.facts = 0  # This much of the trail follows from the clauses alone.
        self.is_binding = is_binding  # Whether the assumptions count as facts, and so simplify the copied clauses.
        self.is_at_fixed_point = False  # Whether the passes have already propagated everything.
        self.propagated = 0
        self.conflict = -1
        if assumptions or clauses.shortest < 2:
            self.assumptions.extend(assumptions)
            self.reasons = Ints()  # For each literal of the trail it has a clause, or -1 for an assumption.
            self.counters = Ints()
            self.prefixes = Ints()
            self.occurrences = Occurrences()
            self.view.show(Clauses(clauses.variables))

    def work(self) -> int:
        if self.view.clauses is self.clauses:
            return outcomes.OUTSIDE
        refuted = self.clauses.shortest == 0 or self.propagate_in_passes() or self.propagate_by_counters()
        self.occurrences.release()
        self.counters.release()
        if not self.assumptions.size or self.is_binding:
            self.reasons.release()
        if self.is_binding:
            self.facts = self.trail.size
        if not refuted:
            self.set_assumed(0)
            self.copy_residual()
            self.set_assumed(1)
        return outcomes.UNSATISFIABLE if refuted else outcomes.OUTSIDE

    def propagate_in_passes(self) -> int:
        """Scan all clauses for units while that pays, perhaps short of a fixed point. Returns 1 on a conflict."""
        while True:
            known = self.trail.size
            for first in range(0, self.clauses.count, 512):
                if self.pass_over_block(first, min(first + 512, self.clauses.count)):
                    return 1
            self.facts = self.trail.size
            self.is_at_fixed_point = self.facts == known
            if self.facts - known <= self.clauses.literals.size // READS_PER_UNIT:
                return 0

    def pass_over_block(self, first: int, end: int) -> int:
        """The values of a unit clause sum to 1 minus its length. Prefix sums give all such sums without a branch."""
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        values = self.values.data
        offset = starts[first]
        self.prefixes.reserve(starts[end] - offset + 1)
        prefixes = self.prefixes.data
        total = 0
        prefixes[0] = 0
        for at in range(offset, starts[end]):
            total += values[literals[at]]
            prefixes[at - offset + 1] = total
        for clause in range(first, end):
            total = prefixes[starts[clause + 1] - offset] - prefixes[starts[clause] - offset]
            if total <= 1 - (starts[clause + 1] - starts[clause]) and self.imply(self.best_literal(clause), clause):
                return 1
        return self.ticks.add_and_poll(1 + (starts[end] - offset >> 3))

    def best_literal(self, clause: int) -> int:
        """Return the first literal of the clause that is not false, or the last literal if all are false."""
        at = self.clauses.starts.data[clause]
        while at + 1 < self.clauses.starts.data[clause + 1] and self.values.data[self.clauses.literals.data[at]] < 0:
            at += 1
        return self.clauses.literals.data[at]

    def take_residual(self) -> int:
        self.clauses = self.view.clauses
        self.view.show(Clauses(self.clauses.variables))
        return 0

    def propagate_by_counters(self) -> int:
        if self.is_at_fixed_point and not self.assumptions.size:
            return 0
        if self.trail.size > self.clauses.variables >> 1:
            self.copy_residual()
            self.take_residual()
            self.propagated = self.trail.size
        if self.clauses.shortest == 0:
            return 1
        self.occurrences.build(self.clauses, self.ticks)
        if self.init_counters() or self.propagate():
            return 1
        self.facts = self.trail.size
        for i in range(self.assumptions.size):
            literal = self.assumptions.data[i]
            if self.imply(literal, -1):
                return self.analyze_final(literal)
            if self.propagate():
                return self.analyze_final(0)
        return 0

    def init_counters(self) -> int:
        """Set the counters and assign the unit clauses. Returns 1 on a conflict."""
        self.counters.reserve(self.clauses.starts.size * 2)
        for first in range(0, self.clauses.count, 512):
            if self.init_block(first, min(first + 512, self.clauses.count)):
                return 1
        return 0

    def init_block(self, first: int, end: int) -> int:
        """Prefixes of the exclusive or spare each clause a loop of its own, whose end would be mispredicted."""
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        offset = starts[first]
        self.prefixes.reserve(starts[end] - offset + 1)
        prefixes = self.prefixes.data
        combined = 0
        prefixes[0] = 0
        for at in range(offset, starts[end]):
            combined ^= literals[at]
            prefixes[at - offset + 1] = combined
        counters = self.counters.data
        for clause in range(first, end):
            counters[2 * clause] = starts[clause + 1] - starts[clause]
            counters[2 * clause + 1] = prefixes[starts[clause + 1] - offset] ^ prefixes[starts[clause] - offset]
            if counters[2 * clause] == 1 and self.imply(counters[2 * clause + 1], clause):
                return 1
        return self.ticks.add_and_poll(starts[end] - offset)

    def imply(self, literal: int, reason: int) -> int:
        """Make a literal true. Returns 1 if it is false already, which is a conflict."""
        values = self.values.data
        if values[literal] < 0:
            self.conflict = reason
            return 1
        if values[literal] == 0:
            values[literal] = 1
            values[neg(literal)] = -1
            self.trail.push(literal)
            self.reasons.push(reason)
        return 0

    def propagate(self) -> int:
        while self.propagated < self.trail.size:
            self.prefetch()
            self.propagated += 1
            if self.falsify(neg(self.trail.data[self.propagated - 1])):
                return 1
        return 0

    def prefetch(self) -> None:
        """Prefetch for literals further down the queue: a list's start, the list, and its counters."""
        if self.propagated + 12 < self.trail.size:
            trail = self.trail.data
            starts = self.occurrences.starts.data
            self.occurrences.starts.prefetch(neg(trail[self.propagated + 12]))
            self.occurrences.clauses.prefetch(starts[neg(trail[self.propagated + 8])])
            soon = neg(trail[self.propagated + 3])
            for at in range(starts[soon], starts[soon + 1]):
                clause = self.occurrences.clauses.data[at]
                self.counters.prefetch(2 * clause)

    def falsify(self, literal: int) -> int:
        starts = self.occurrences.starts.data
        occurring = self.occurrences.clauses.data
        counters = self.counters.data
        values = self.values.data
        for at in range(starts[literal], starts[literal + 1]):
            clause = occurring[at]
            counters[2 * clause] -= 1
            counters[2 * clause + 1] ^= literal
            # Unless the clause is unit this gives literal 0, which is always true. That saves a branch.
            last = counters[2 * clause + 1] * (counters[2 * clause] == 1)
            if values[last] <= 0 and self.imply(last, clause):
                return 1
        return self.ticks.add_and_poll(1 + starts[literal + 1] - starts[literal])

    def analyze_final(self, refused: int) -> int:
        """Put into `core` the assumptions behind the conflict, or behind a `refused` assumption. Always returns 1."""
        if refused:
            self.core.push(refused)
            self.values.data[neg(refused)] = INVOLVED
        else:
            self.mark_involved(self.conflict)
        return self.trace_involved()

    def analyze_lemma(self, lemma: list[int]) -> None:
        """Trace the false literals of an oracle's lemma back to assumptions."""
        for literal in lemma:
            self.values.data[neg(literal)] = INVOLVED
        self.trace_involved()

    def mark_involved(self, clause: int) -> None:
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            self.values.data[neg(self.clauses.literals.data[at])] = INVOLVED

    def trace_involved(self) -> int:
        for i in range(self.trail.size - 1, self.facts - 1, -1):
            if self.values.data[self.trail.data[i]] == INVOLVED:
                if self.reasons.data[i] < 0:
                    self.core.push(self.trail.data[i])
                else:
                    self.mark_involved(self.reasons.data[i])
        return 1

    def set_assumed(self, value: int) -> None:
        for i in range(self.facts, self.trail.size):
            self.values.data[self.trail.data[i]] = value
            self.values.data[neg(self.trail.data[i])] = -value

    def retract_assumptions(self) -> None:
        """Leave only the facts assigned, for a search that makes the assumptions itself."""
        self.set_assumed(0)

    def copy_residual(self) -> int:
        values = self.values.data
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        for clause in range(self.clauses.count):
            satisfied = 0
            for at in range(starts[clause], starts[clause + 1]):
                satisfied |= values[literals[at]] > 0
            if not satisfied:
                for at in range(starts[clause], starts[clause + 1]):
                    if values[literals[at]] == 0:
                        self.view.clauses.literals.push(literals[at])
                self.view.clauses.close()
            self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return 0
