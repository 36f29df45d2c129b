"""All rows of the linear relaxation, of which the simplex solver has only the *active* ones.

Row 0 bounds the cost, and is never active. The problem's rows follow, and then the cuts. A row becomes active when a
solution violates it, and leaves after it has long been slack. The solver sees each row divided by its heaviest weight,
and without the variables that were dropped because the root has fixed them. Those keep their values in `point`.

Invariant: `active[i]` is the row that the solver has in place i. An equality is two rows, and takes one place.
"""

from __future__ import annotations

from oracles.cnf.inequalities import Inequalities
from oracles.runtime.arrays import Bytes, Doubles, Ints
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.ticks import Ticks

TOLERANCE = 1e-6
FIRST_HALF = 1  # The next row has the same terms, negated.
SECOND_HALF = 2


class RowPool:
    def __init__(self, source: Inequalities, costs: dict[int, int], ticks: Ticks) -> None:
        self.ticks = ticks
        self.rows = Inequalities(source.terms.variables)
        self.scales = Doubles()  # For each row: its heaviest weight,
        self.sizes = Doubles()  # and the sum of its weights and its bound, which bounds all numbers made from it.
        self.halves = Bytes()
        self.is_active = Bytes()
        self.active = Ints()
        self.ages = Ints()  # For each active row: in how many solutions it has been slack without a break.
        self.columns = Ints()  # The variables that occur, less those that were dropped.
        self.column_of = Ints()  # A dropped variable has -1.
        self.point = Doubles()  # The value of each literal in the latest solution.
        self.rows.add(list(costs), list(costs.values()), sum(costs.values()))
        self.note_row()
        self.take_rows(source)
        self.number_columns()

    def take_rows(self, source: Inequalities) -> int:
        for row in range(source.terms.count):
            if source.terms.size_of(row) > 1:  # The search fixes the variable of a shorter one.
                self.rows.add_row_of(source, row)
                self.note_row()
                self.pair_last_rows()
            self.ticks.add_and_poll(4 * source.terms.size_of(row))
        return 0

    def note_row(self) -> int:
        """Call this after a row was added to `rows`."""
        row = self.rows.terms.count - 1
        self.scales.resize(row + 1)
        self.sizes.resize(row + 1)
        self.halves.resize(row + 1)
        self.is_active.resize(row + 1)
        self.scales.data[row] = self.rows.heaviest_of(row)
        self.sizes.data[row] = 1.0 + self.rows.total_of(row) + abs(self.rows.bounds.data[row])
        return 0

    def add_cut(self, cuts: Inequalities, cut: int) -> int:
        self.rows.add_row_of(cuts, cut)
        self.note_row()
        return self.rows.terms.count - 1

    def pair_last_rows(self) -> None:
        row = self.rows.terms.count - 2
        literals, weights = self.rows.terms.literals.data, self.rows.weights.data
        size = self.rows.terms.size_of(row)
        if not row or self.halves.data[row] or size != self.rows.terms.size_of(row + 1):
            return
        for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
            if literals[at] != neg(literals[at + size]) or weights[at] != weights[at + size]:
                return
        if self.rows.bounds.data[row] + self.rows.bounds.data[row + 1] == self.rows.total_of(row):
            self.halves.data[row] = FIRST_HALF
            self.halves.data[row + 1] = SECOND_HALF

    def number_columns(self) -> int:
        self.column_of.zero(self.rows.terms.variables + 1)
        self.point.zero(2 * self.column_of.size)
        for at in range(self.rows.terms.literals.size):
            self.column_of.data[var(self.rows.terms.literals.data[at])] = 1
        for variable in range(self.column_of.size):
            if self.column_of.data[variable]:
                self.column_of.data[variable] = self.columns.size
                self.columns.push(variable)
        return 0

    def drop_columns(self, values: Bytes) -> list[int]:
        """Drop the variables that have values. All rows become inactive, and those that were active are returned."""
        kept = 0
        for column in range(self.columns.size):
            variable = self.columns.data[column]
            self.column_of.data[variable] = -1 if values.data[2 * variable] else kept
            self.point.data[2 * variable] = values.data[2 * variable] > 0
            self.point.data[2 * variable + 1] = values.data[2 * variable] < 0
            self.columns.data[kept] = variable
            kept += not values.data[2 * variable]
        self.columns.size = kept
        rows = self.active.tolist()
        self.active.size = self.ages.size = 0
        for row in rows:
            self.mark(row, 0)
        return rows

    def is_column(self, variable: int) -> bool:
        return self.column_of.data[variable] >= 0

    def size_of(self, row: int) -> int:
        """How many terms the solver would see."""
        size = 0
        for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
            size += self.is_column(var(self.rows.terms.literals.data[at]))
        return size

    def set_cutoff(self, cost: int) -> None:
        self.rows.set_bound(0, cost)

    def take_point(self, values: list[float]) -> None:
        for column in range(self.columns.size):
            value = values[column]
            self.point.data[2 * self.columns.data[column]] = value
            self.point.data[2 * self.columns.data[column] + 1] = 1 - value

    def value_of(self, literal: int) -> float:
        return self.point.data[literal]

    def fractional(self) -> list[tuple[int, float]]:
        """The positive literals whose values lie strictly between 0 and 1, each with its value."""
        found = []
        for column in range(self.columns.size):
            value = self.point.data[2 * self.columns.data[column]]
            if TOLERANCE < value < 1 - TOLERANCE:
                found.append((2 * self.columns.data[column], value))
        return found

    def excess(self, rows: Inequalities, row: int) -> float:
        """By how much the point violates a row."""
        activity = 0.0
        for at in range(rows.terms.starts.data[row], rows.terms.starts.data[row + 1]):
            activity += rows.weights.data[at] * self.point.data[rows.terms.literals.data[at]]
        return activity - rows.bounds.data[row]

    def violated(self) -> list[tuple[float, int]]:
        """The inactive rows that the point violates, each after a measure of how much."""
        found = []
        for row in range(1, self.rows.terms.count):
            if not self.is_active.data[row]:
                excess = self.excess(self.rows, row) / self.scales.data[row]
                if excess > 10 * TOLERANCE:
                    first = row - (self.halves.data[row] == SECOND_HALF)
                    found.append((excess * excess / self.rows.terms.size_of(row), first))
        self.ticks.add(self.rows.terms.literals.size >> 2)
        return found

    def parities(self, most_slack: float) -> list[tuple[float, int, int, list[int]]]:
        """For the nearly tight rows: the slack, the row, and modulo 2 its bound and its fractional variables.

        Each variable above one half is first replaced by 1 less its negation.
        """
        found = []
        for row in range(1, self.rows.terms.count):
            slack = -self.excess(self.rows, row)
            if slack < most_slack and self.halves.data[row] != SECOND_HALF:
                is_odd, variables = self.rows.bounds.data[row] & 1, []
                for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
                    literal = self.rows.terms.literals.data[at]
                    if self.rows.weights.data[at] & 1:
                        is_odd ^= (self.point.data[literal & -2] > 0.5) != sign(literal)
                        if TOLERANCE < self.point.data[literal & -2] < 1 - TOLERANCE:
                            variables.append(var(literal))
                if variables:
                    found.append((slack, row, is_odd, variables))
        self.ticks.add(self.rows.terms.literals.size)
        return found

    def activate(self, rows: list[int]) -> tuple[list[float], list[float], list[int], list[int], list[float]]:
        """Return the rows as the solver takes them: lower and upper bounds, starts, columns and coefficients."""
        lower, upper, starts, columns, coefficients = [], [], [], [], []  # type: ignore[var-annotated]
        for row in rows:
            self.active.push(row)
            self.ages.push(0)
            self.mark(row, 1)
            starts.append(len(columns))
            bound = self.rows.bounds.data[row]
            for at in range(self.rows.terms.starts.data[row], self.rows.terms.starts.data[row + 1]):
                literal = self.rows.terms.literals.data[at]
                if self.is_column(var(literal)):
                    columns.append(self.column_of.data[var(literal)])
                    coefficients.append((1 - 2 * sign(literal)) * self.rows.weights.data[at] / self.scales.data[row])
                    bound -= sign(literal) * self.rows.weights.data[at]
                elif self.point.data[literal]:
                    bound -= self.rows.weights.data[at]
            upper.append(bound / self.scales.data[row])
            lower.append(upper[-1] if self.halves.data[row] else -1e30)
        return lower, upper, starts, columns, coefficients

    def mark(self, row: int, is_active: int) -> None:
        self.is_active.data[row] = self.is_active.data[row + (self.halves.data[row] == FIRST_HALF)] = is_active

    def age(self, duals: list[float]) -> None:
        for place in range(self.active.size):
            dual = duals[place]
            self.ages.data[place] = self.ages.data[place] + 1 if dual == 0 else 0

    def retire(self, age: int) -> list[int]:
        """Take out the rows that are at least so old and are slack now, and return their places."""
        places = []
        kept = 0
        for place in range(self.active.size):
            row = self.active.data[place]
            if self.ages.data[place] >= age and self.excess(self.rows, row) < -1e-3 * self.scales.data[row]:
                self.mark(row, 0)
                places.append(place)
            else:
                self.active.data[kept], self.ages.data[kept] = row, self.ages.data[place]
                kept += 1
        self.active.size = self.ages.size = kept
        return places

    def active_terms(self) -> int:
        terms = 0
        for place in range(self.active.size):
            terms += self.size_of(self.active.data[place])
        return terms
