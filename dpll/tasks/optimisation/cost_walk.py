"""Local search for cheap models, over clauses and sums with weights that change.

A flip is judged by the violation of the hard rows that it removes, each times the row's weight, and by the cost that it
saves, times the *pressure*. In a local minimum the violated rows grow heavier; if there are none, the pressure does. So
the walk keeps crossing the border of the feasible region. The scheme follows SATLike (Lei and Cai 2018) and its
successors. A variable that was just flipped is tabu for a few steps.

Invariant: `slacks` and `cost` are exact. The gains are floats, and only steer.
"""

from __future__ import annotations

from dpll.tasks.optimisation.columns import Columns
from dpll.tasks.optimisation.soft_rows import DEFINING, HARD, SOFT, SoftRows
from oracles.runtime.arrays import Bytes, Doubles, Ints, Longs
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.random import Random
from oracles.runtime.ticks import NoGilTask, Ticks

SAMPLES = 40  # So many candidates compete for a flip.
PRESSURE_STEP = 0.3
MOST_PRESSURE = 100.0  # Beyond this, the pressure and all weights are halved.
LEAST_GAIN = 1e-7


class IndexSet:
    """A set of small numbers, from which one can be drawn at random."""

    def __init__(self) -> None:
        self.items = Ints()
        self.places = Ints()  # Each item has its place plus 1.

    def reset(self, size: int) -> int:
        self.items.size = 0
        return self.places.zero(size)

    def insert(self, item: int) -> int:
        if not self.places.data[item]:
            self.items.push(item)
            self.places.data[item] = self.items.size
        return 0

    def discard(self, item: int) -> None:
        place = self.places.data[item]
        if place:
            last = self.items.pop()
            self.items.data[place - 1], self.places.data[last] = last, place
            self.places.data[item] = 0


class CostWalk(NoGilTask):
    """`run` walks until the `deadline`, and returns 1 if it has met a model that costs less than `least`."""

    def __init__(self, columns: Columns, costs: dict[int, int], seed: int, ticks: Ticks) -> None:
        self.ticks = ticks
        self.columns = columns
        self.source = self.columns.source
        self.soft = SoftRows(columns)
        self.random = Random(seed)
        self.costs = Longs()  # For each literal.
        self.costs.zero(2 * self.columns.variables + 2)
        self.is_fixed = Bytes()
        self.is_fixed.append_all(self.columns.is_fixed)
        self.mean_cost = max(sum(costs.values()) / max(len(costs), 1), 1e-9)
        self.take_costs(costs)
        self.values, self.best = Bytes(), Bytes()
        self.slacks, self.heaviest = Longs(), Longs()
        self.weights = Doubles()  # For each row: what one unit of violation counts. A soft row has at most one.
        self.raises = Doubles()
        self.hard_gains, self.soft_gains = Doubles(), Doubles()
        self.flipped_at, self.free_at = Longs(), Longs()
        self.candidates = IndexSet()  # It has every variable with a positive gain, and some others.
        self.broken = IndexSet()  # The violated hard rows.
        self.paid = IndexSet()  # The costly literals that are true, where a violated soft row stands for its excuse.
        self.row_of = Ints()  # For each excuse's variable: its row.
        self.pressure = 0.0
        self.cost = self.least = self.flips = self.deadline = 0

    def take_costs(self, costs: dict[int, int]) -> None:
        for literal, cost in costs.items():
            self.costs.data[literal] = cost
            if self.soft.take(literal) >= 0:
                self.is_fixed.data[var(literal)] = 1
            self.ticks.add_and_poll(20)

    def start(self, model: bytes, least: int) -> None:
        """Begin anew from an assignment. In `values` every excuse is false, so that its row shows its violation."""
        variables, rows = self.columns.variables + 1, self.source.terms.count
        self.columns.take_values(self.values, model)
        self.row_of.zero(variables)
        for row in range(rows):
            if self.soft.kinds.data[row] == SOFT:
                set_true(self.values, neg(self.soft.excuses.data[row]))
                self.row_of.data[var(self.soft.excuses.data[row])] = row + 1
        self.slacks.zero(rows)
        self.heaviest.zero(rows)
        self.weights.zero(rows)
        self.raises.zero(rows)
        self.hard_gains.zero(variables)
        self.soft_gains.zero(variables)
        self.flipped_at.zero(variables)
        self.free_at.zero(variables)
        self.candidates.reset(variables)
        self.broken.reset(rows)
        self.paid.reset(2 * variables)
        self.pressure, self.cost, self.least = PRESSURE_STEP, 0, least
        for literal in range(2 * variables):
            if self.values.data[literal] > 0:
                self.note_paid(literal, self.costs.data[literal] > 0)
                saved = self.costs.data[literal] - self.costs.data[neg(literal)]
                self.soft_gains.data[var(literal)] = saved / self.mean_cost
        for row in range(rows):
            if self.soft.kinds.data[row] != DEFINING:
                self.start_row(row)
        self.list_candidates()

    def start_row(self, row: int) -> int:
        self.slacks.data[row] = self.columns.slack_of(row, self.values)
        self.heaviest.data[row] = self.source.heaviest_of(row)
        self.raises.data[row] = self.source.terms.size_of(row) / (1e-9 + self.source.total_of(row))
        if self.soft.kinds.data[row] == SOFT:
            self.add_weight(row, self.costs.data[self.soft.excuses.data[row]] / self.mean_cost)
        else:
            self.add_weight(row, self.raises.data[row])
        if self.slacks.data[row] < 0:
            self.note_violated(row, True)
        return self.ticks.add_and_poll(2 * self.source.terms.size_of(row))

    def go_on(self, ticks: int) -> None:
        self.deadline = self.ticks.total + ticks

    def note_paid(self, literal: int, is_paid: bool) -> int:
        if is_paid:
            self.cost += self.costs.data[literal]
            return self.paid.insert(literal)
        self.cost -= self.costs.data[literal]
        self.paid.discard(literal)
        return 0

    def note_violated(self, row: int, is_violated: bool) -> int:
        if self.soft.kinds.data[row] == SOFT:
            return self.note_paid(self.soft.excuses.data[row], is_violated)
        if is_violated:
            return self.broken.insert(row)
        self.broken.discard(row)
        return 0

    def gain_of(self, variable: int) -> float:
        return self.hard_gains.data[variable] + self.pressure * self.soft_gains.data[variable]

    def list_candidates(self) -> int:
        for variable in range(1, self.hard_gains.size):
            if self.gain_of(variable) > LEAST_GAIN and not self.is_fixed.data[variable]:
                self.candidates.insert(variable)
        self.ticks.add(self.hard_gains.size >> 2)
        return 0

    def add_weight(self, row: int, amount: float) -> int:
        self.weights.data[row] = self.weights.data[row] + amount
        return self.update_gains(row, 1 << 61, self.slacks.data[row], amount)

    def update_gains(self, row: int, old: int, new: int, weight: float) -> int:
        """Replace what a row adds to the gains of its variables at the old slack by what it adds at the new one."""
        is_soft = self.soft.kinds.data[row] == SOFT
        gains = self.soft_gains.data if is_soft else self.hard_gains.data
        most = 1 if is_soft else 1 << 62
        base = violation(new, most) - violation(old, most)
        literals = self.source.terms.literals.data
        for at in range(self.source.terms.starts.data[row], self.source.terms.starts.data[row + 1]):
            freed = self.source.weights.data[at] * self.values.data[literals[at]]
            change = base - violation(new + freed, most) + violation(old + freed, most)
            if change:
                variable = var(literals[at])
                gains[variable] += weight * change
                if change > 0 and self.gain_of(variable) > LEAST_GAIN and not self.is_fixed.data[variable]:
                    self.candidates.insert(variable)
        self.ticks.add(1 + (self.source.terms.size_of(row) >> 1))
        return 0

    def flip(self, variable: int) -> int:
        literal = 2 * variable + (self.values.data[2 * variable] > 0)
        hard_gain, soft_gain = self.hard_gains.data[variable], self.soft_gains.data[variable]
        set_true(self.values, literal)
        if self.costs.data[literal]:
            self.note_paid(literal, True)
        if self.costs.data[neg(literal)]:
            self.note_paid(neg(literal), False)
        for at in range(self.columns.starts.data[variable], self.columns.starts.data[variable + 1]):
            row = self.columns.rows.data[at]
            if self.soft.kinds.data[row] != DEFINING:
                old = self.slacks.data[row]
                new = old - (1 - 2 * sign(literal)) * self.columns.weights.data[at]
                self.slacks.data[row] = new
                if min(old, new) < self.heaviest.data[row]:
                    self.update_gains(row, old, new, self.weights.data[row])
                if (old < 0) != (new < 0):
                    self.note_violated(row, new < 0)
        self.hard_gains.data[variable], self.soft_gains.data[variable] = -hard_gain, -soft_gain
        self.flips += 1
        self.flipped_at.data[variable] = self.flips
        self.free_at.data[variable] = self.flips + 1 + self.random.below(6)
        self.ticks.add_and_poll(10 + self.columns.starts.data[variable + 1] - self.columns.starts.data[variable])
        return self.candidates.insert(variable)

    def is_better(self, variable: int, other: int) -> bool:
        """Among equal gains, the variable that was flipped longest ago wins. Any variable is better than 0."""
        difference = self.gain_of(variable) - self.gain_of(other) if other else 1.0
        is_older = self.flipped_at.data[variable] < self.flipped_at.data[other]
        return difference > LEAST_GAIN or (difference > -LEAST_GAIN and is_older)

    def best_candidate(self) -> int:
        """Returns 0 in a local minimum."""
        best = tried = 0
        while tried < min(self.candidates.items.size, SAMPLES):
            is_sampled = self.candidates.items.size > SAMPLES
            variable = self.candidates.items.data[
                self.random.below(self.candidates.items.size) if is_sampled else tried
            ]
            if self.gain_of(variable) <= LEAST_GAIN:
                self.candidates.discard(variable)
            else:
                tried += 1
                if self.free_at.data[variable] <= self.flips and self.is_better(variable, best):
                    best = variable
        self.ticks.add(tried)
        return best

    def best_in(self, row: int) -> int:
        """The best variable whose flip gives the row slack. Now and then it is the oldest one."""
        best = 0
        by_age = self.random.below(100) == 0
        for at in range(self.source.terms.starts.data[row], self.source.terms.starts.data[row + 1]):
            variable = var(self.source.terms.literals.data[at])
            if self.values.data[self.source.terms.literals.data[at]] > 0 and not self.is_fixed.data[variable]:
                if by_age or self.free_at.data[variable] > self.flips or self.free_at.data[best] > self.flips:
                    is_chosen = not best or self.flipped_at.data[variable] < self.flipped_at.data[best]
                else:
                    is_chosen = self.is_better(variable, best)
                best = variable if is_chosen else best
        self.ticks.add(self.source.terms.size_of(row) >> 1)
        return best

    def escape(self) -> int:
        """In a local minimum: change the weights, and choose a flip that mends something at random, or else 0."""
        self.ticks.add_and_poll(10)
        if self.broken.items.size:
            for i in range(self.broken.items.size):
                self.add_weight(self.broken.items.data[i], self.raises.data[self.broken.items.data[i]])
            return self.best_in(self.broken.items.data[self.random.below(self.broken.items.size)])
        self.pressure += PRESSURE_STEP
        if self.pressure > MOST_PRESSURE:
            self.halve_weights()
        self.list_candidates()
        variable = var(self.paid.items.data[self.random.below(self.paid.items.size)])
        if self.row_of.data[variable]:
            return self.best_in(self.row_of.data[variable] - 1)
        return 0 if self.is_fixed.data[variable] else variable

    def halve_weights(self) -> int:
        self.pressure /= 2
        for row in range(self.source.terms.count):
            if self.soft.kinds.data[row] == HARD and self.weights.data[row] > 2 * self.raises.data[row]:
                self.add_weight(row, -self.weights.data[row] / 2)
        self.ticks.add(self.source.terms.count >> 1)
        return 0

    def is_record(self) -> bool:
        return self.broken.items.size == 0 and self.cost < self.least

    def work(self) -> int:
        """A model is copied only when the walk leaves it for a worse one, or a long descent would be quadratic."""
        has_found = 0
        while self.ticks.total < self.deadline and (self.paid.items.size or self.broken.items.size):
            variable = self.best_candidate()
            variable = variable if variable else self.escape()
            if variable:
                was_record, cost = self.is_record(), self.cost
                self.flip(variable)
                if was_record and (self.broken.items.size or self.cost > cost):
                    has_found = self.keep(cost)
                    set_true(self.best, 2 * variable + (self.best.data[2 * variable] > 0))
        return self.keep(self.cost) if self.is_record() else has_found

    def keep(self, cost: int) -> int:
        self.least = cost
        self.best.size = 0
        self.best.append_all(self.values)
        self.ticks.add(self.values.size >> 5)
        return 1

    def best_model(self) -> bytes:
        """Call this once after a run that has returned 1."""
        for row in range(self.source.terms.count):
            if self.soft.kinds.data[row] == SOFT and self.columns.slack_of(row, self.best) < 0:
                set_true(self.best, self.soft.excuses.data[row])
        return self.best.tobytes()


def violation(slack: int, most: int) -> int:
    return min(max(-slack, 0), most)


def set_true(values: Bytes, literal: int) -> None:
    values.data[literal], values.data[neg(literal)] = 1, -1
