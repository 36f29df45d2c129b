"""The theory propagator for stated sums and XORs. It is binding: no clause says what its rows say.

Each sum has a *slack*, its bound less the weights of its true literals. A literal that weighs more than the slack must
be false, and a negative slack is a conflict. The slack of an XOR is the number of its unassigned variables, and it
implies the last of those. A reason is worked out only when conflict analysis asks for it.

A sum that has given many reasons is `wanted` as clauses, whose auxiliary variables let the search learn shorter ones
(Abío and Stuckey 2012). An XOR never is, since Gaussian elimination does better on it as it stands.

Invariant: the slacks count exactly the literals in `counted`, which is a prefix of the trail. The variables of the
attached rows are frozen.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from oracles.cnf.rows import PROPAGATED, XOR_ROW, ConstraintRows
from oracles.protocol.theory import TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints, Longs, Marks
from oracles.runtime.literals import neg, var
from oracles.runtime.vectors import Vectors


class RowPropagator(TheoryPropagator):
    def __init__(self, rows: ConstraintRows, db: ClauseDb) -> None:
        self.rows = rows
        self.db = db
        self.values = self.db.values
        TheoryPropagator.__init__(self, self.db.ticks, -1, Ints(), Ints())
        self.occurrences = Vectors()  # Each literal has pairs of a sum that it is in, and its place in `terms`.
        self.xors_of = Vectors()  # Each variable has its XORs.
        self.is_attached = Bytes()
        self.loaded = 0  # It has seen so many rows, and so many of the retired ones.
        self.retired = 0
        self.slacks = Longs()
        self.thresholds = Longs()  # A sum can imply something only when its slack is below this.
        self.cursors = Ints()  # The literals of a sum before this place are assigned, so a descent reads each once.
        self.counted = Ints()
        self.pending = Ints()  # The slacks of these rows have fallen below their thresholds.
        self.row_of = Ints()  # For each variable: the row that last implied its value.
        self.false_row = 0
        self.uses = Longs()
        self.wanted = Ints()
        self.changed = Ints()  # These variables occur in rows that were just detached.
        self.is_changed = Marks()

    def take_wanted(self) -> list[int]:
        wanted = self.wanted.tolist()
        self.wanted.size = 0
        return wanted

    def is_behind(self) -> bool:
        return self.loaded < self.rows.terms.count or self.retired < self.rows.retired.size

    def grow(self) -> int:
        self.occurrences.extend_to(self.values.size)
        self.xors_of.extend_to(self.values.size >> 1)
        return self.row_of.resize(self.values.size >> 1)

    def load(self) -> int:
        """Catch up with the rows, at the root. No variable of a new propagated row may be eliminated."""
        count = self.rows.terms.count
        self.grow()
        self.is_attached.resize(count)
        self.slacks.resize(count)
        self.thresholds.resize(count)
        self.cursors.resize(count)
        self.uses.resize(count)
        self.is_changed.clear(self.row_of.size)
        while self.retired < self.rows.retired.size:
            self.detach(self.rows.retired.data[self.retired])
            self.retired += 1
        while self.changed.size:
            self.sweep(self.changed.pop())
        while self.loaded < count:
            if self.rows.states.data[self.loaded] == PROPAGATED:
                self.attach(self.loaded)
            self.loaded += 1
            self.ticks.add_and_poll(2 * self.rows.terms.size_of(self.loaded - 1))
        return 0

    def detach(self, row: int) -> int:
        if self.is_attached.data[row]:
            self.is_attached.data[row] = 0
            for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
                if self.is_changed.add(var(self.rows.terms.literals.data[at])):
                    self.changed.push(var(self.rows.terms.literals.data[at]))
        return 0

    def sweep(self, variable: int) -> int:
        """Drop the variable's occurrences in detached rows, and keep it frozen only for the others."""
        xors = self.xors_of.rows[variable].data
        kept = 0
        for at in range(self.xors_of.rows[variable].size):
            xors[kept] = xors[at]
            kept += self.is_attached.data[xors[at]]
        self.xors_of.rows[variable].size = kept
        needs = layout.BY_XOR if kept else 0
        for literal in range(2 * variable, 2 * variable + 2):
            pairs = self.occurrences.rows[literal].data
            kept = 0
            for at in range(0, self.occurrences.rows[literal].size, 2):
                if self.is_attached.data[pairs[at]]:
                    needs |= layout.BY_SUM
                    pairs[kept], pairs[kept + 1] = pairs[at], pairs[at + 1]
                    kept += 2
            self.ticks.add(self.occurrences.rows[literal].size >> 1)
            self.occurrences.rows[literal].size = kept
        self.db.frozen.data[variable] = self.db.frozen.data[variable] & (layout.BY_USER | layout.BY_ORACLE) | needs
        return 0 if needs else self.db.touch_variable(variable, layout.ELIMINATE)

    def attach(self, row: int) -> int:
        start, end = self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]
        is_xor = self.rows.kinds.data[row] == XOR_ROW
        slack = end - start if is_xor else self.rows.bounds.data[row]
        frozen = self.db.frozen.data
        for at in range(start, end):
            literal = self.rows.terms.literals.data[at]
            frozen[var(literal)] |= layout.BY_XOR if is_xor else layout.BY_SUM
            if is_xor:
                self.xors_of.push(var(literal), row)
                slack -= self.is_counted(literal) or self.is_counted(neg(literal))
            else:
                self.occurrences.push_pair(literal, row, at)
                slack -= self.rows.weights.data[at] * self.is_counted(literal)
        self.slacks.data[row] = slack
        self.thresholds.data[row] = self.rows.weights.data[start] if start < end else 0
        self.cursors.data[row] = start
        self.is_attached.data[row] = 1
        return self.pending.push(row)

    def take_slack(self, row: int, amount: int) -> int:
        """At the root: the bound of a sum is about to fall by this amount."""
        if row >= self.loaded:
            return 0
        self.slacks.data[row] = self.slacks.data[row] - amount
        return self.pending.push(row)

    def is_counted(self, literal: int) -> bool:
        return self.values.data[literal] > 0 and self.db.propagator.positions.data[var(literal)] < self.counted.size

    def backtrack(self, kept: int) -> int:
        slacks = self.slacks.data
        while self.counted.size > kept:
            self.pending.size = 0
            literal = self.counted.pop()
            pairs = self.occurrences.rows[literal].data
            for at in range(0, self.occurrences.rows[literal].size, 2):
                slacks[pairs[at]] += self.rows.weights.data[pairs[at + 1]]
                self.cursors.data[pairs[at]] = self.rows.terms.starts.data[pairs[at]]
            xors = self.xors_of.rows[var(literal)].data
            for at in range(self.xors_of.rows[var(literal)].size):
                slacks[xors[at]] += 1
        return 0

    def notify(self, trail: Ints) -> int:
        if self.occurrences.count < self.values.size:
            self.grow()
        slacks = self.slacks.data
        while self.counted.size < trail.size:
            literal = trail.data[self.counted.size]
            self.counted.push(literal)
            pairs = self.occurrences.rows[literal].data
            for at in range(0, self.occurrences.rows[literal].size, 2):
                slacks[pairs[at]] -= self.rows.weights.data[pairs[at + 1]]
                if slacks[pairs[at]] < self.thresholds.data[pairs[at]]:
                    self.pending.push(pairs[at])
            xors = self.xors_of.rows[var(literal)].data
            for at in range(self.xors_of.rows[var(literal)].size):
                slacks[xors[at]] -= 1
                if slacks[xors[at]] == 1:
                    self.pending.push(xors[at])
            self.ticks.add(self.occurrences.rows[literal].size + self.xors_of.rows[var(literal)].size >> 1)
        return 0

    def propagate(self, may_be_lazy: bool) -> int:
        """It answers for one row at a time, so that its literals never contradict each other."""
        self.literals.size = 0
        while self.pending.size:
            row = self.pending.pop()
            if self.is_attached.data[row]:
                outcome = self.check_xor(row) if self.rows.kinds.data[row] == XOR_ROW else self.check_sum(row)
                if outcome == outcomes.UNSATISFIABLE:
                    self.false_row = row
                    return outcome
                for i in range(self.literals.size):
                    self.row_of.data[var(self.literals.data[i])] = row
                if self.literals.size:
                    return outcomes.LAZILY_IMPLIED
        return outcomes.OUTSIDE

    def check_sum(self, row: int) -> int:
        slack = self.slacks.data[row]
        if slack < 0:
            return outcomes.UNSATISFIABLE
        literals = self.rows.terms.literals.data
        at = self.cursors.data[row]
        while at < self.rows.terms.starts.data[row + 1] and self.rows.weights.data[at] > slack:
            if not self.values.data[literals[at]]:
                self.literals.push(neg(literals[at]))
            at += 1
        self.ticks.add(1 + (at - self.cursors.data[row] >> 1))
        self.cursors.data[row] = at
        return outcomes.OUTSIDE

    def check_xor(self, row: int) -> int:
        if self.slacks.data[row] > 1:
            return outcomes.OUTSIDE
        literals = self.rows.terms.literals.data
        parity = unassigned = 0
        for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
            parity ^= self.values.data[literals[at]] > 0
            unassigned = unassigned if self.values.data[literals[at]] else literals[at]
        self.ticks.add(1 + (self.rows.terms.size_of(row) >> 1))
        if unassigned:
            self.literals.push(unassigned ^ parity)
        return outcomes.OUTSIDE if unassigned or parity else outcomes.UNSATISFIABLE

    def explain(self, literal: int) -> int:
        row = self.row_of.data[var(literal)] if literal else self.false_row
        self.lemmas.size = 0
        if literal:
            self.lemmas.push(literal)
        if self.rows.kinds.data[row] == XOR_ROW:
            self.explain_xor(row, literal)
        else:
            self.explain_sum(row, literal)
            self.uses.data[row] = self.uses.data[row] + 1
            if self.uses.data[row] == self.rows.patience.data[row]:
                self.wanted.push(row)
        self.ticks.add(self.rows.terms.size_of(row))
        return self.lemmas.push(0)

    def explain_sum(self, row: int, implied: int) -> int:
        """Name the heaviest literals that were true before the implied one, until they leave no room for it."""
        literals, weights = self.rows.terms.literals.data, self.rows.weights.data
        positions, levels = self.db.propagator.positions.data, self.db.propagator.levels.data
        start, end = self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]
        before = positions[var(implied)] if implied else 2147483647
        missing = self.rows.bounds.data[row] + 1
        for at in range(start, end):  # The implied literal and those of the root weigh in without being named.
            if literals[at] == neg(implied) or (self.values.data[literals[at]] > 0 and not levels[var(literals[at])]):
                missing -= weights[at]
        for at in range(start, end):
            if missing <= 0:
                break
            variable = var(literals[at])
            if self.values.data[literals[at]] > 0 and levels[variable] and positions[variable] < before:
                self.lemmas.push(neg(literals[at]))
                missing -= weights[at]
        return 0

    def explain_xor(self, row: int, implied: int) -> int:
        for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
            literal = self.rows.terms.literals.data[at]
            if var(literal) != var(implied):
                self.lemmas.push(literal ^ (self.values.data[literal] > 0))
        return 0
