"""The theory propagator of `linear`. It turns an exact sum of rows into a conflict, or into implied literals.

A literal that would take more than the slack of the sum must be false. With the duals of an optimal solution, that is
fixing by reduced costs. The reason is the true literals that have used up the rest, less those that it can do without.

Invariant: each implied literal that is still assigned has a *record*: the slack and the true literals at that time.
"""

from __future__ import annotations

from oracles.constraints.linear.combination import Combination
from oracles.constraints.linear.pool import TOLERANCE, RowPool
from oracles.protocol.theory import TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints, Longs
from oracles.runtime.literals import neg, var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from oracles.protocol.relaxation import RelaxedProblem


class LinearPropagator(TheoryPropagator):
    def __init__(self, problem: RelaxedProblem, pool: RowPool, visit: Callable[[bool], int]) -> None:
        """`visit` solves the node, and gives the outcome."""
        TheoryPropagator.__init__(self, problem.ticks, problem.position, Ints(), Ints())
        self.lemmas_are_cheap = True
        self.values, self.trail, self.control = problem.values, problem.trail, problem.control
        self.names_facts = problem.audit is not None  # Whether a reason names the literals of the root too.
        self.pool = pool
        self.sum = Combination(pool)
        self.visit = visit
        self.told = Ints()  # For each column: the value to which the simplex solver has it fixed, or 0.
        self.told.zero(self.pool.columns.size)
        self.agreed = 0  # The point agrees with so many literals of the trail.
        self.assigned = 0  # So many columns have values.
        self.starts = Ints()  # For each record: where it starts in `true` and `weights`, and its decision level.
        self.levels = Ints()
        self.true = Ints()
        self.weights = Longs()
        self.record_of = Ints()  # For each implied variable: its record, and by how much it exceeded the slack.
        self.margins = Longs()
        self.record_of.zero(self.pool.column_of.size)
        self.margins.zero(self.pool.column_of.size)

    def propagate(self, may_be_lazy: bool) -> int:
        while self.levels.size and self.levels.data[self.levels.size - 1] > self.control.size:
            self.drop_record()
        self.decision = self.literals.size = self.lemmas.size = 0
        return self.call_visit(may_be_lazy)

    def call_visit(self, may_be_lazy: bool) -> int:
        return self.visit(may_be_lazy)

    def settle(self, before: int, searched: int, outcome: int) -> int:
        """Its whole search takes turns with others, so single calls are not charged."""
        return 0

    def suggest(self, literal: int) -> None:
        self.decision = literal

    def count_assigned(self) -> int:
        count = 0
        for column in range(self.told.size):
            count += self.values.data[2 * self.pool.columns.data[column]] != 0
        return count

    def forget_bounds(self) -> None:
        """Call this when the simplex solver has new columns, none of them fixed."""
        self.told.zero(self.pool.columns.size)

    def changed_bounds(self) -> tuple[list[int], list[float], list[float]]:
        """The columns whose values have changed since the last call, and their lower and upper bounds."""
        columns, lower, upper = [], [], []
        for column in range(self.told.size):
            value = self.values.data[2 * self.pool.columns.data[column]]
            if value != self.told.data[column]:
                self.told.data[column] = value
                columns.append(column)
                lower.append(1.0 if value > 0 else 0.0)
                upper.append(0.0 if value < 0 else 1.0)
        self.agreed, self.assigned = self.trail.size, 0
        return columns, lower, upper

    def agrees_with_trail(self) -> bool:
        """Whether the point is still a solution. The search must not have gone back since it was found."""
        while self.agreed < self.trail.size:
            literal = self.trail.data[self.agreed]
            if literal < self.pool.point.size and self.pool.point.data[neg(literal)] > TOLERANCE:
                return False
            self.agreed += 1
        return True

    def next_rounded(self) -> int:
        """The literal nearest to the point, of the first column without a value; or 0."""
        while self.assigned < self.told.size:
            literal = 2 * self.pool.columns.data[self.assigned]
            if not self.values.data[literal]:
                return literal + (self.pool.point.data[literal] < 0.5)
            self.assigned += 1
        return 0

    def infer(self, slack: int, may_be_lazy: bool) -> int:
        """Return the outcome that `sum` gives. Unless it is lazy, it comes with its lemmas."""
        for i in range(self.sum.support.size if slack >= 0 else 0):
            variable = self.sum.support.data[i]
            coefficient = self.sum.coefficients.data[variable]
            if abs(coefficient) > slack and not self.values.data[2 * variable]:
                self.literals.push(2 * variable + (coefficient > 0))
                self.record_of.data[variable] = self.starts.size
                self.margins.data[variable] = abs(coefficient) - slack - 1
        if slack >= 0 and not self.literals.size:
            return outcomes.OUTSIDE
        self.add_record()
        if slack >= 0 and may_be_lazy:
            return outcomes.LAZILY_IMPLIED
        if slack < 0:
            self.push_reason(self.starts.size - 1, -slack - 1)
        for i in range(self.literals.size):
            self.push_lemma(self.literals.data[i])
        self.drop_record()
        return outcomes.UNSATISFIABLE if slack < 0 else outcomes.IMPLIED

    def add_record(self) -> int:
        self.starts.push(self.true.size)
        self.levels.push(self.control.size)
        facts = self.control.data[0] if self.control.size else self.trail.size
        for at in range(0 if self.names_facts else facts, self.trail.size):
            weight = self.sum.weight_of(self.trail.data[at])
            if weight:
                self.weights.resize(self.true.size + 1)
                self.weights.data[self.true.size] = weight
                self.true.push(self.trail.data[at])
        self.ticks.add(self.trail.size >> 1)
        return 0

    def drop_record(self) -> None:
        self.levels.pop()
        self.true.size = self.weights.size = self.starts.pop()

    def push_lemma(self, literal: int) -> int:
        self.lemmas.push(literal)
        return self.push_reason(self.record_of.data[var(literal)], self.margins.data[var(literal)])

    def push_reason(self, record: int, margin: int) -> int:
        """The latest literals are left out first, which lets the search jump back further."""
        end = self.starts.data[record + 1] if record + 1 < self.starts.size else self.true.size
        for at in range(end - 1, self.starts.data[record] - 1, -1):
            if self.weights.data[at] <= margin:
                margin -= self.weights.data[at]
            else:
                self.lemmas.push(neg(self.true.data[at]))
        self.ticks.add(end - self.starts.data[record])
        return self.lemmas.push(0)

    def explain(self, literal: int) -> int:
        if literal:
            self.lemmas.size = 0
            self.push_lemma(literal)
        return 0

    def given_lemmas(self) -> list[int]:
        return self.lemmas.tolist()
