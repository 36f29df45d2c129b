"""Checks the linear relaxation's lemmas, bounds and cuts, by deriving each anew in Python's unbounded integers.

A row is the weights of some internal literals, and a bound on those of the true ones. A *form* is the same over
variables, with coefficients of either sign.
Invariant: each of `rows` holds in every model that costs at most the cutoff.
"""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from oracles.runtime.errors import OracleError

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable


class Form:
    def __init__(self) -> None:
        self.coefficients: Counter[int] = Counter()
        self.bound = 0

    def add(self, weights: dict[int, int], bound: int, factor: int) -> None:
        self.bound += factor * bound
        for literal, weight in weights.items():
            self.coefficients[literal // 2] += factor * weight * (-1 if literal % 2 else 1)
            self.bound -= factor * weight * (literal % 2)

    def as_row(self) -> tuple[dict[int, int], int]:
        weights = {2 * variable + (c < 0): abs(c) for variable, c in self.coefficients.items() if c}
        return weights, self.bound + sum(weight for literal, weight in weights.items() if literal % 2)


class LinearAudit:
    def __init__(self, accept: Callable[[list[int]], None]) -> None:
        """Each lemma that passes is given to `accept`."""
        self.accept = accept
        self.rows: list[tuple[dict[int, int], int]] = []

    def take_row(self, weights: dict[int, int], bound: int) -> None:
        self.rows.append((weights, bound))

    def cut_off_above(self, cost: int) -> None:
        self.rows[0] = self.rows[0][0], cost

    def sum_of(self, multipliers: dict[int, int]) -> Form:
        form = Form()
        for row, multiplier in multipliers.items():
            form.add(*self.rows[row], multiplier)
        return form

    def implied_by(self, multipliers: dict[int, int]) -> tuple[dict[int, int], int]:
        require(min(multipliers.values(), default=0) >= 0, "a multiplier")
        return self.sum_of(multipliers).as_row()

    def verify_lemmas(self, lemmas: list[int], multipliers: dict[int, int]) -> None:
        weights, bound = self.implied_by(multipliers)
        lemma: list[int] = []
        for literal in lemmas:
            if literal:
                lemma.append(literal)
            else:
                require(weight_of((x ^ 1 for x in lemma), weights) > bound, "a lemma")
                self.accept(lemma)
                lemma = []

    def verify_bound(self, least: int, true: list[int], multipliers: dict[int, int]) -> None:
        """With a cutoff just below the bound, the same sum must be violated."""
        weights, bound = self.implied_by(multipliers)
        require(weight_of(true, weights) > bound - multipliers[0] * (self.rows[0][1] - least + 1), "a bound")

    def take_cut(
        self, weights: dict[int, int], bound: int, rounding: tuple[dict[int, int], list[int], list[int], int, int, int]
    ) -> None:
        multipliers, equalities, complemented, divisor, steps, last_divisor = rounding
        require(min(divisor, steps, last_divisor) > 0, "a divisor")
        require(all(map(self.is_equality, equalities)), "an equality")
        form, flipped = self.sum_of(multipliers), set(complemented)
        right = form.bound - sum(form.coefficients[variable] for variable in flipped)
        remainder = right % divisor

        def rounded(number: int) -> int:
            whole, rest = divmod(number, divisor)
            return steps * (whole * (divisor - remainder) + max(rest - remainder, 0)) // (divisor - remainder)

        cut = Form()
        terms = {2 * v + (v in flipped): rounded(-c if v in flipped else c) for v, c in form.coefficients.items()}
        cut.add(terms, rounded(right), 1)
        for row in multipliers.keys() - equalities:
            cut.add(*self.rows[row], -rounded(multipliers[row]))
        derived, most = cut.as_row()
        are_weights_right = all(0 <= weight <= derived.get(x, 0) // last_divisor for x, weight in weights.items())
        require(are_weights_right and bound >= most // last_divisor, "a cut")
        self.rows.append((weights, bound))

    def is_equality(self, row: int) -> bool:
        weights, bound = self.rows[row]
        opposite = {literal ^ 1: weight for literal, weight in weights.items()}, sum(weights.values()) - bound
        return opposite in self.rows[max(row - 1, 1) : row + 2]


def weight_of(true: Iterable[int], weights: dict[int, int]) -> int:
    return sum(weights.get(literal, 0) for literal in set(true))


def require(holds: bool, what: str) -> None:
    if not holds:
        raise OracleError(f"the oracle 'linear' gave {what} that does not follow from the constraints")
