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

READS_PER_UNIT = 256  # a pass that reads more literals for each unit that it finds is the last


class RootPropagator(NoGilTask):
    """`run` gives UNSATISFIABLE and a `core`, or OUTSIDE and a `view` at a fixed point of propagation."""

    def __init__(self, clauses: Clauses, assumptions: list[int], ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.values = unassigned(clauses.variables)
        self.view = ResidualView(clauses, self.values, ticks)
        self.assumptions = Ints()
        self.core = Ints()
        self.trail = Ints()
        self.facts = 0  # this much of the trail follows from the clauses alone
        self.is_binding = False  # whether the assumptions are to count as facts
        self.is_at_fixed_point = False  # after the passes
        self.propagated = 0
        self.conflict = -1
        if assumptions or clauses.shortest < 2:
            self.assumptions.extend(assumptions)
            self.reasons = Ints()  # beside the trail: a clause, or -1 for an assumption
            self.counters = Ints()
            self.running = Ints()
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
        """Returns 1 on a conflict. It may stop short of a fixed point."""
        while True:
            known = self.trail.size
            first = 0
            while first < self.clauses.count:
                end = min(first + 512, self.clauses.count)
                if self.pass_over_block(first, end):
                    return 1
                first = end
            self.facts = self.trail.size
            self.is_at_fixed_point = self.facts == known
            if self.facts - known <= self.clauses.literals.size // READS_PER_UNIT:
                return 0

    def pass_over_block(self, first: int, end: int) -> int:
        """The values of a unit clause add up to 1 less its length. A running sum gives them without a branch."""
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        values = self.values.data
        offset = starts[first]
        self.running.reserve(starts[end] - offset + 1)
        running = self.running.data
        total = 0
        running[0] = 0
        for at in range(offset, starts[end]):
            total += values[literals[at]]
            running[at - offset + 1] = total
        for clause in range(first, end):
            total = running[starts[clause + 1] - offset] - running[starts[clause] - offset]
            if total <= 1 - (starts[clause + 1] - starts[clause]) and self.imply(self.best_literal(clause), clause):
                return 1
        return self.ticks.add_and_poll(1 + (starts[end] - offset >> 3))

    def best_literal(self, clause: int) -> int:
        """The only one that is not false; or the last, if all are."""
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
        """Set the counters and assign the unit clauses; 1 on a conflict."""
        self.counters.reserve(self.clauses.starts.size * 2)
        first = 0
        while first < self.clauses.count:
            end = min(first + 512, self.clauses.count)
            if self.init_block(first, end):
                return 1
            first = end
        return 0

    def init_block(self, first: int, end: int) -> int:
        """A running exclusive or spares each clause a loop of its own, whose end the processor cannot predict."""
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        offset = starts[first]
        self.running.reserve(starts[end] - offset + 1)
        running = self.running.data
        combined = 0
        running[0] = 0
        for at in range(offset, starts[end]):
            combined ^= literals[at]
            running[at - offset + 1] = combined
        counters = self.counters.data
        for clause in range(first, end):
            counters[2 * clause] = starts[clause + 1] - starts[clause]
            counters[2 * clause + 1] = running[starts[clause + 1] - offset] ^ running[starts[clause] - offset]
            if counters[2 * clause] == 1 and self.imply(counters[2 * clause + 1], clause):
                return 1
        return self.ticks.add_and_poll(starts[end] - offset)

    def imply(self, literal: int, reason: int) -> int:
        """Make a literal true; 1 if it is false."""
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
            last = counters[2 * clause + 1] * (
                counters[2 * clause] == 1
            )  # or literal 0, which is true: one branch less
            if values[last] <= 0 and self.imply(last, clause):
                return 1
        return self.ticks.add_and_poll(1 + starts[literal + 1] - starts[literal])

    def analyze_final(self, refused: int) -> int:
        """Trace the conflict, or the assumption that was found false, back to assumptions. Always 1."""
        involved = self.values.data  # the values are of no use after a conflict
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        if refused:
            self.core.push(refused)
            involved[neg(refused)] = 2
        else:
            for at in range(starts[self.conflict], starts[self.conflict + 1]):
                involved[neg(literals[at])] = 2
        return self.trace_involved()

    def analyze_lemma(self, lemma: list[int]) -> None:
        """Trace the false literals of an oracle's lemma back to assumptions."""
        for literal in lemma:
            self.values.data[neg(literal)] = 2
        self.trace_involved()

    def trace_involved(self) -> int:
        involved = self.values.data
        literals = self.clauses.literals.data
        starts = self.clauses.starts.data
        for i in range(self.trail.size - 1, self.facts - 1, -1):
            if involved[self.trail.data[i]] == 2:
                reason = self.reasons.data[i]
                if reason < 0:
                    self.core.push(self.trail.data[i])
                    continue
                for at in range(starts[reason], starts[reason + 1]):
                    involved[neg(literals[at])] = 2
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
