"""Chooses a fractional variable to branch on, by reliability branching (Achterberg, Koch and Martin 2005).

The *pseudo-cost* of a literal is how much the cost has risen, on average, for each unit that the literal was pushed up.
While a variable has none, a few iterations of the simplex method measure both of its sides.
"""

from __future__ import annotations

from collections import defaultdict
from math import inf
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from oracles.constraints.linear.simplex import Simplex

RELIABLE = 1  # A pseudo-cost needs so many samples.
MOST_PROBED = 8
PROBE_ITERATIONS = 25
LEAST_RISE = 1e-6


class Branching:
    def __init__(self, simplex: Simplex) -> None:
        self.simplex = simplex
        self.pseudo_costs: dict[int, float] = {}
        self.samples: dict[int, int] = defaultdict(int)
        self.average = 1.0  # It stands in for a missing pseudo-cost.
        self.count = 0

    def note(self, literal: int, distance: float, rise: float) -> None:
        sample = max(rise, 0) / distance
        self.samples[literal] += 1
        self.count += 1
        old = self.pseudo_costs.get(literal, 0)
        self.pseudo_costs[literal] = old + (sample - old) / self.samples[literal]
        self.average += (sample - self.average) / self.count

    def rises(self, literal: int, value: float) -> tuple[float, float]:
        """The expected rise of the cost if a positive literal becomes true, and if it becomes false."""
        known, average = self.pseudo_costs.get, self.average
        return (1 - value) * known(literal, average) + LEAST_RISE, value * known(literal + 1, average) + LEAST_RISE

    def choose(self, fractional: list[tuple[int, float]], cost: float, cutoff: float) -> int:
        """The variable with the largest product of its two rises wins. A side that a probe closes is taken at once."""
        self.simplex.pool.ticks.count(100 * len(fractional))
        scored = sorted(((up * down, x, value) for x, value in fractional for up, down in [self.rises(x, value)]))
        doubtful = [
            each for each in scored[-MOST_PROBED:] if min(self.samples[each[1]], self.samples[each[1] + 1]) < RELIABLE
        ]
        for _, positive, value in reversed(doubtful):
            for literal, distance in (positive, 1 - value), (positive + 1, value):
                probed = self.simplex.probe(literal, PROBE_ITERATIONS)
                self.note(literal, distance, min(probed, cutoff) - cost)
                if probed == inf:
                    return literal
        scored = [(up * down, x, value) for _, x, value in scored[-MOST_PROBED:] for up, down in [self.rises(x, value)]]
        _, positive, value = max(scored)
        up, down = self.rises(positive, value)
        return positive if up <= down else positive + 1


def diving_literal(fractional: list[tuple[int, float]]) -> int:
    """While no model is known, making the highest value 1 leads to one soonest."""
    return max(fractional, key=lambda pair: pair[1])[0]
