"""Cuts by mixed-integer rounding: rows that every model obeys, and that the fractional solution violates.

A sum of rows, each with its integer slack, is an equation over integers that are not negative. Any function that is
superadditive and rising turns that into a valid inequality (Nemhauser and Wolsey 1990). On a row of the simplex tableau
this gives Gomory's cut. On a single row, with one of its weights as the divisor, it gives cuts like those of a cover.

Invariant: all steps are in exact integers, and `roundings` has the derivation of each row of `found`.
"""

from __future__ import annotations

from oracles.cnf.inequalities import Inequalities
from oracles.constraints.linear.combination import Combination
from oracles.constraints.linear.pool import TOLERANCE, RowPool
from oracles.protocol.relaxation import Rounding
from oracles.runtime.literals import sign, var

DENOMINATOR = 720720  # Each number up to 16 divides it, so the usual fractions of a tableau become exact.
FINEST_STEPS = 360
HEAVIEST_CUT = 1 << 20
LEAST_DEPTH = 1e-5  # This is the least square of the distance between a cut and the point.
MOST_DIVISORS = 8
MOST_PAIRS = 20  # A row gives so many in one round.


class Separator:
    def __init__(self, pool: RowPool, keeps_roundings: bool) -> None:
        self.pool = pool
        self.sum = Combination(pool)
        self.cut = Combination(pool)
        self.found = Inequalities(self.pool.column_of.size)
        self.depths: list[float] = []
        self.roundings: list[Rounding] = []
        self.keeps_roundings = keeps_roundings
        self.longest = 0
        # These describe the rounding that is being tried.
        self.divisor = self.steps = self.last_divisor = 1
        self.remainder = 0
        self.threshold = 0.5  # The variables above this value are complemented.
        self.only = 0  # Unless this is 0, it is the only variable of a row that is complemented.

    def begin_round(self, longest: int) -> None:
        """Cuts with more terms are dropped, since they would slow the simplex solver."""
        self.longest = longest
        self.found.truncate(0)
        self.depths.clear()
        self.roundings.clear()

    def from_tableau(self, places: list[int], factors: list[float]) -> None:
        """These are the entries of a row of the basis's inverse."""
        self.sum.forget_rows()
        heaviest = 1.0
        for i in range(len(places)):
            place, factor = places[i], factors[i]
            row = self.pool.active.data[place]
            self.sum.suggest(row, factor / self.pool.scales.data[row])
            heaviest = max(heaviest, self.pool.scales.data[row])
        divisor = DENOMINATOR * heaviest
        if divisor < 1e15 and self.sum.magnitude() * divisor < 1e18:
            self.sum.add_up(divisor)
            self.keep_if_deep(self.try_rounding(int(divisor), 0.5))

    def from_halved(self, rows: list[int]) -> None:
        self.sum.forget_rows()
        for row in rows:
            self.sum.suggest(row, 1)
        if self.sum.magnitude() < 1e15:
            self.sum.add_up(1)
            self.keep_if_deep(self.try_rounding(2, 0.5))

    def from_rows(self, count: int) -> None:
        """Round each of the first so many rows that has weights: as a whole if it is nearly tight, and in pairs."""
        for row in range(1, count):
            scale = self.pool.scales.data[row]
            if 1 < scale < 1e15:
                if self.pool.excess(self.pool.rows, row) > -0.5 * scale:
                    self.from_row(row)
                self.from_pairs(row)

    def from_pairs(self, row: int) -> int:
        """The heaviest literal of a row excludes each one that does not fit beside it, as a closed site its clients."""
        literals, weights, point = self.pool.rows.terms.literals.data, self.pool.rows.weights.data, self.pool.point.data
        start, end = self.pool.rows.terms.starts.data[row], self.pool.rows.terms.starts.data[row + 1]
        heaviest, tried = start, 0
        for at in range(start, end):
            heaviest = at if weights[at] > weights[heaviest] else heaviest
        room = self.pool.rows.bounds.data[row] - weights[heaviest]
        for at in range(start, end if room >= 0 else 0):
            is_violated = point[literals[at]] + point[literals[heaviest]] > 1.01
            if at != heaviest and weights[at] > room and is_violated and tried < MOST_PAIRS:
                tried += 1
                self.take_row(row)
                self.only = var(literals[at])
                self.keep_if_deep(self.try_rounding(weights[heaviest], 0.5))
                self.only = 0
        self.pool.ticks.add(end - start)
        return 0

    def take_row(self, row: int) -> int:
        self.sum.forget_rows()
        self.sum.suggest(row, 1)
        return self.sum.add_up(1)

    def from_row(self, row: int) -> int:
        self.take_row(row)
        best_depth, best_threshold = 0.0, 0.5
        best_divisor = tried = 0
        for at in range(self.pool.rows.terms.starts.data[row], self.pool.rows.terms.starts.data[row + 1]):
            value = self.pool.point.data[self.pool.rows.terms.literals.data[at]]
            if TOLERANCE < value < 1 - TOLERANCE and tried < MOST_DIVISORS:
                tried += 1
                for variant in range(6):
                    divisor = max(self.pool.rows.weights.data[at] >> (variant >> 1), 1)
                    threshold = 0.5
                    if variant & 1:  # All literals of the row that have some value are taken as true, as in a cover.
                        threshold = -1
                    depth = self.try_rounding(divisor, threshold)
                    if depth > best_depth:
                        best_depth, best_divisor, best_threshold = depth, divisor, threshold
        return self.keep_if_deep(self.try_rounding(best_divisor, best_threshold)) if best_divisor else 0

    def literal_for(self, variable: int) -> int:
        """The literal that stands for a variable in the rounding. It is the one that is nearer to 0, as a rule."""
        value = self.pool.point.data[2 * variable]
        if self.only:
            return 2 * variable + ((self.sum.coefficients.data[variable] > 0) == (variable == self.only))
        if self.threshold < 0 and TOLERANCE < value < 1 - TOLERANCE:
            return 2 * variable + (self.sum.coefficients.data[variable] > 0)
        return 2 * variable + (value > 0.5)

    def rounded(self, number: int) -> int:
        """The superadditive function. It is flat up to the bound's remainder, and then rises to the next multiple."""
        quotient = floor_quotient(number, self.divisor)
        above = max(number - quotient * self.divisor - self.remainder, 0)
        return self.steps * quotient + self.steps * above // (self.divisor - self.remainder)

    def try_rounding(self, divisor: int, threshold: float) -> float:
        """Leave the cut in `cut`, and return the square of its distance from the point, or 0 if it cuts nothing."""
        self.divisor, self.threshold = divisor, threshold
        bound = self.sum.bound
        for i in range(self.sum.support.size):
            variable = self.sum.support.data[i]
            bound -= self.sum.coefficients.data[variable] * sign(self.literal_for(variable))
        self.remainder = bound - floor_quotient(bound, divisor) * divisor
        self.steps = min(FINEST_STEPS, divisor - self.remainder)
        is_fractional = self.only != 0 or 0.005 * divisor < self.remainder < 0.995 * divisor
        if not is_fractional or not self.is_small_enough():
            return 0
        self.cut.clear()
        self.cut.add_to_bound(self.rounded(bound))
        for i in range(self.sum.support.size):
            variable = self.sum.support.data[i]
            literal = self.literal_for(variable)
            self.cut.add_term(literal, self.rounded(self.sum.coefficients.data[variable] * (1 - 2 * sign(literal))))
        for i in range(self.sum.rows.size):
            if not self.pool.halves.data[self.sum.rows.data[i]]:  # An equality has no slack.
                self.cut.add_row(self.sum.rows.data[i], -self.rounded(self.sum.multipliers.data[i]))
        self.pool.ticks.add(4 * self.sum.support.size)
        return self.depth()

    def is_small_enough(self) -> bool:
        """Whether no number of the cut can overflow."""
        magnitude = 0.0
        for i in range(self.sum.rows.size):
            quotient = 1.0 + abs(self.sum.multipliers.data[i]) / (1.0 * self.divisor)
            magnitude += quotient * self.pool.sizes.data[self.sum.rows.data[i]]
        return FINEST_STEPS * magnitude < 1e17

    def depth(self) -> float:
        excess, norm = -1.0 * self.cut.bound, 1e-9
        for i in range(self.cut.support.size):
            coefficient = 1.0 * self.cut.coefficients.data[self.cut.support.data[i]]
            excess += coefficient * self.pool.point.data[2 * self.cut.support.data[i]]
            norm += coefficient * coefficient * self.pool.is_column(self.cut.support.data[i])
        return excess * excess / norm if excess > 0 else 0

    def keep_if_deep(self, depth: float) -> int:
        if depth < LEAST_DEPTH:
            return 0
        bound, heaviest, common, length = self.cut.bound, 0, 0, 0
        for i in range(self.cut.support.size):
            coefficient = self.cut.coefficients.data[self.cut.support.data[i]]
            bound -= min(coefficient, 0)
            heaviest, common = max(heaviest, abs(coefficient)), common_divisor(common, abs(coefficient))
            length += coefficient != 0 and self.pool.is_column(self.cut.support.data[i])
        if not 0 < length <= self.longest:
            return 0
        self.last_divisor = max(common, heaviest // HEAVIEST_CUT)
        for i in range(self.cut.support.size):
            coefficient = self.cut.coefficients.data[self.cut.support.data[i]]
            literal = 2 * self.cut.support.data[i] + (coefficient < 0)
            is_false = not self.pool.is_column(var(literal)) and not self.pool.point.data[literal]  # It adds nothing.
            if abs(coefficient) >= self.last_divisor and not is_false:
                self.found.push(literal, abs(coefficient) // self.last_divisor)
        self.found.close(floor_quotient(bound, self.last_divisor))
        self.depths.append(depth)
        if self.keeps_roundings:
            self.roundings.append(self.rounding())
        return 0

    def rounding(self) -> Rounding:
        complemented = [variable for variable in self.sum.support.tolist() if sign(self.literal_for(variable))]
        equalities = [row for row in self.sum.rows.tolist() if self.pool.halves.data[row]]
        return Rounding(
            self.sum.multipliers_by_row(), equalities, complemented, self.divisor, self.steps, self.last_divisor
        )

    def is_parallel(self, cut: int, others: list[int]) -> bool:
        """Whether a found cut points nearly the same way as one of the others."""
        literals, weights = self.found.terms.literals.data, self.found.weights.data
        self.cut.clear()
        norm = 0.0
        for at in range(self.found.terms.starts.data[cut], self.found.terms.starts.data[cut + 1]):
            self.cut.add_term(literals[at], weights[at])
            norm += 1.0 * weights[at] * weights[at]
        for other in others:
            product = other_norm = 0.0
            for at in range(self.found.terms.starts.data[other], self.found.terms.starts.data[other + 1]):
                product += (1.0 - 2 * sign(literals[at])) * weights[at] * self.cut.coefficients.data[var(literals[at])]
                other_norm += 1.0 * weights[at] * weights[at]
            self.pool.ticks.add(self.found.terms.size_of(other) >> 1)
            if product > 0 and product * product > 0.8 * norm * other_norm:
                return True
        return False


def floor_quotient(number: int, divisor: int) -> int:
    """Compiled division rounds towards 0, so it gets no negative number."""
    return number // divisor if number >= 0 else -((divisor - 1 - number) // divisor)


def common_divisor(one: int, other: int) -> int:
    while other:
        one, other = other, one % other
    return one
