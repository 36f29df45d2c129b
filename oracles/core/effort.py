"""An account of ticks, by which an oracle that gains nothing switches itself off.

It earns a small share of the search's ticks, pays for each fruitless call, and is rewarded for each lemma.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.runtime.ticks import Ticks

CONFLICT_REWARD = 10  # times the cost of the call
IMPLICATION_REWARD = 2
MOST_CREDIT = 20_000_000


class Effort:
    def __init__(self, ticks: Ticks) -> None:
        self.ticks = ticks
        self.relative_effort = 1
        self.credit = 0
        self.settled_at = 0

    def start(self, credit: int, relative_effort: int) -> None:
        self.credit = credit
        self.relative_effort = relative_effort
        self.settled_at = self.ticks.total

    def settle(self, before: int, outcome: int) -> None:
        """Book a call that began when the ticks were at `before`."""
        cost = self.ticks.total - before
        earned = (before - self.settled_at) // self.relative_effort
        self.settled_at += earned * self.relative_effort + cost
        if outcome == outcomes.OUTSIDE:
            earned -= cost
        else:
            earned += cost * (IMPLICATION_REWARD if outcome == outcomes.IMPLIED else CONFLICT_REWARD)
        self.credit = min(self.credit + earned, MOST_CREDIT)

    def affordable_at(self) -> int:
        """The ticks at which the credit will no longer be negative."""
        return self.settled_at - self.credit * self.relative_effort
