"""Weighted counting. Each variable's two weights are scaled to coprime integers, and the scales are multiplied in last.

Invariant: the result is exact.
"""

from __future__ import annotations

from math import gcd, lcm

from dpll.tasks.counting.exact import Evaluation
from dpll.tasks.counting.long_numbers import LowestTerms, cancelled, divided, in_blocks, multiplied
from dpll.tasks.counting.semirings import Counting, Weighing, product
from oracles.types.formula import given_weights, has_weights
from oracles.types.weights import checked_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping
    from fractions import Fraction

    from dpll.tasks.counting.shared_counts import SharedCounts
    from dpll.tasks.task import Task
    from oracles.runtime.limits import Limits
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import Formula
    from oracles.types.weights import Number


class ScaledWeights:
    """Integer weights for the search, and the one factor that turns their sums into the values that a user asked for.

    `weights` is None for a plain count, whose multiplier is an integer and whose values are integers too.
    """

    def __init__(
        self, weights: dict[int, Fraction] | None, multiplier: int | Fraction, poll: Callable[[], object]
    ) -> None:
        self.weights = weights
        self.multiplier = multiplier
        self.integers: dict[int, int] = {}  # It is keyed by literal, and omits variables whose two weights are equal.
        self.negative = 0  # This is a literal with a negative weight, or 0 if there is none.
        numerators, denominators = [multiplier.numerator], [multiplier.denominator]
        for literal, weight in (weights or {}).items():
            poll()
            assert weights is not None
            if weight.numerator < 0:
                self.negative = literal
            if literal > 0 or -literal not in weights:
                opposite = weights[-literal] if -literal in weights else 1 - weight
                numerator, denominator = self.scale(literal, weight, opposite)
                numerators.append(numerator)
                denominators.append(denominator)
        self.blocks = in_blocks(denominators)
        self.numerator, self.denominator = product(numerators, poll), product(self.blocks, poll)

    def scale(self, literal: int, weight: Fraction, opposite: Fraction) -> tuple[int, int]:
        """Note the integers of one variable, and return the numerator and denominator of its scale."""
        if weight == opposite:
            return weight.numerator, weight.denominator
        numerator = gcd(weight.numerator, opposite.numerator)
        denominator = lcm(weight.denominator, opposite.denominator)
        for each, exact in (literal, weight), (-literal, opposite):
            self.integers[each] = exact.numerator // numerator * (denominator // exact.denominator)
        return numerator, denominator

    def require_chances(self) -> None:
        if self.negative or self.multiplier < 0:
            what = f"the weight of {self.negative}" if self.negative else "the multiplier"
            raise ValueError(f"{what} is negative, and sampling needs weights of 0 or more")

    def unscaled(self, value: int, poll: Callable[[], object]) -> int | Fraction:
        numerator = value if self.numerator == 1 else multiplied(value, self.numerator, poll)
        if self.weights is None:
            return numerator
        numerator, divisors = cancelled(numerator, self.blocks, poll)
        return LowestTerms(numerator, divided(self.denominator, product(divisors, poll), poll)[0]).fraction()

    def each_unscaled(self, values: Iterable[int], poll: Callable[[], object]) -> list[int | Fraction]:
        """Unscale each value. A run of equal values, as symmetric variables give, shares one possibly long result."""
        results: list[int | Fraction] = []
        last = None
        for value in values:
            poll()
            results.append(results[-1] if value == last else self.unscaled(value, poll))
            last = value
        return results


def scaled_weights(formula: Formula, task: Task, weights: Mapping[int, Number] | None, limits: Limits) -> ScaledWeights:
    """Scale the given weights, or else the formula's own. The weights of existential variables are ignored."""
    shown, multiplier = task.projected.tolist() if weights or has_weights(formula) else [], formula.multiplier
    if weights is None:
        exact = given_weights(formula)
    else:
        highest = max([formula.variables, *map(abs, task.assumptions), *shown[-1:]])
        exact = checked_weights(weights, highest, limits.poll)
    if not (exact or multiplier.denominator > 1 or multiplier < 0):
        return ScaledWeights(None, multiplier, limits.poll)
    is_shown = set(shown)
    return ScaledWeights({x: weight for x, weight in exact.items() if abs(x) in is_shown}, multiplier, limits.poll)


def weighted_sum(
    task: Task, integers: dict[int, int], limits: Limits, ticks: Ticks, shared: SharedCounts | None = None
) -> int:
    """The sum over the models, under integer weights. Without any it is the number of models."""
    assumed, free = set(task.assumptions), len(task.free_unmapped(limits.poll))
    by_code, weighted, factors = [1] * (2 * task.var_map.count + 2 if integers else 0), [], []
    for variable in sorted(literal for literal in integers if literal > 0):
        true, false, code = integers[variable], integers[-variable], task.var_map.to_internal(variable)
        if code:
            by_code[code : code + 2] = true, false
            weighted.append(code // 2)
        elif variable in assumed or -variable in assumed:
            factors.append(true if variable in assumed else false)
        else:
            factors.append(true + false)
            free -= 1
    semiring = Weighing(by_code, limits.poll) if weighted else Counting(limits.poll)
    return product([Evaluation(task, semiring, limits, ticks, shared).value(weighted), *factors], limits.poll) << free


def sums_of(task: Task, integers: dict[int, int], with_marginals: bool, limits: Limits, ticks: Ticks) -> list[int]:
    """The weighted sum, and after it, if they are wanted, the marginals of the projected variables."""
    if not with_marginals:
        return [weighted_sum(task, integers, limits, ticks)]
    from dpll.tasks.counting.compiler import compiled
    from dpll.tasks.counting.queries import Query

    query = Query(compiled(task, limits, ticks), integers, limits.poll)
    query.evaluate()
    return [query.values[-1], *query.marginals(task.projected.tolist()).values()]
