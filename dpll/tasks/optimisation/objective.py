"""The costs of a call in normal form, and in the 64-bit form that sums and the linear relaxation need.

Invariant: a model costs `offset` plus the `costs` of its true literals. That is at least `offset` plus `unit` times
their `rounded` costs, and exactly so unless the costs are huge. All literals are internal.
"""

from __future__ import annotations

from functools import cached_property
from math import gcd
from typing import TYPE_CHECKING

from oracles.runtime.limits import polling

if TYPE_CHECKING:
    from oracles.runtime.ticks import Ticks

LARGEST_TOTAL = 1 << 48  # The rounded costs add up to at most this.


class Objective:
    def __init__(self, given: dict[int, int], ticks: Ticks) -> None:
        """`costs` gets at most one literal of each variable, with a positive cost, the costliest first."""
        self.given = given
        positive: dict[int, int] = {}
        self.offset = 0
        for code in polling(dict.fromkeys(code & -2 for code in polling(given, ticks)), ticks):
            true, false = given.get(code, 0), given.get(code + 1, 0)
            self.offset += min(true, false)
            if true != false:
                positive[code + (false > true)] = abs(true - false)
        costliest_first = sorted(positive, key=positive.__getitem__, reverse=True)
        self.costs = {literal: positive[literal] for literal in polling(costliest_first, ticks)}
        self.total = sum(self.costs.values())
        self.divisor = gcd(*self.costs.values()) or 1
        self.unit = self.divisor * (1 + self.total // self.divisor // LARGEST_TOTAL)

    @cached_property
    def rounded(self) -> dict[int, int]:
        return {literal: cost // self.unit for literal, cost in self.costs.items() if cost >= self.unit}

    def paid_in(self, values: bytes) -> list[int]:
        """A model has a byte for each literal. A variable is false unless that of its positive literal is 1."""
        return [literal for literal in self.costs if (values[literal & -2] == 1) != literal & 1]

    def cost_of(self, values: bytes) -> int:
        return self.offset + sum(map(self.costs.__getitem__, self.paid_in(values)))

    def most_below(self, cost: int) -> int:
        """The highest rounded cost of a model that costs less than this."""
        return (cost - 1 - self.offset) // self.unit

    def least_from(self, rounded: int) -> int:
        """The lowest cost of a model whose rounded cost is at least this."""
        return self.offset + self.unit * rounded

    def next_possible(self, bound: int) -> int:
        """Round a lower bound up to a cost that a model could have."""
        return bound + (self.offset - bound) % self.divisor
