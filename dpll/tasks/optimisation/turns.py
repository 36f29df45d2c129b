"""Gives the strategies of a call their turns. Each has a share of the ticks, which is larger while it gains.

Invariant: a strategy's clock is the sum of its ticks, each divided by its share at the time. The earliest goes next.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from oracles.runtime.ticks import Ticks

LEAST_PATIENCE = 3_000_000


class Strategy:
    starts_at = 0  # It waits until the others have taken so many ticks.

    def is_ready(self) -> bool:
        return True

    def run(self) -> bool:
        """Work for a short while, and say whether that has moved a bound."""
        raise NotImplementedError

    def share(self, freshness: float, elapsed: int) -> float:
        """The freshness is 1 after a gain, and then falls towards 0. All strategies have taken `elapsed` ticks."""
        return 1


class Account:
    def __init__(self, strategy: Strategy) -> None:
        self.strategy = strategy
        self.clock = self.share = 0.0
        self.spent = self.gained_at = 0

    def charge(self, ticks: int, has_gained: bool, now: float, elapsed: int) -> None:
        """A strategy that has had to wait starts at `now`, so it cannot save up turns."""
        self.spent += ticks
        self.gained_at = self.spent if has_gained else self.gained_at
        freshness = 1 / (1 + (self.spent - self.gained_at) / (LEAST_PATIENCE + self.gained_at / 2))
        self.share = self.strategy.share(freshness, elapsed)
        self.clock = now + ticks / self.share


class Turns:
    def __init__(self, strategies: list[Strategy], ticks: Ticks) -> None:
        self.accounts = list(map(Account, strategies))
        self.ticks = ticks
        self.elapsed = 0
        self.now = 0.0

    def sum_of_shares(self) -> float:
        return sum(account.share for account in self.accounts if account.strategy.is_ready())

    def count_elsewhere(self, elapsed: int) -> None:
        """The whole call has taken so many ticks, some of them on other strategies."""
        self.elapsed = max(self.elapsed, elapsed)

    def take_one(self) -> bool:
        """Returns False if no strategy is ready."""
        ready = [account for account in self.accounts if account.strategy.is_ready()]
        if not ready:
            return False
        started = max(self.elapsed, min(account.strategy.starts_at for account in ready))
        account = min((each for each in ready if each.strategy.starts_at <= started), key=lambda each: each.clock)
        self.now = max(self.now, account.clock)
        self.ticks.poll()
        before = self.ticks.total
        has_gained = account.strategy.run()
        spent = self.ticks.total - before + 1
        self.elapsed += spent
        account.charge(spent, has_gained, self.now, self.elapsed)
        return True
