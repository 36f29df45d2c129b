"""The one way to limit side work, such as an oracle's, to a share of the main work.

A budget earns one tick of credit for every `ratio` ticks on its owner's clock, and pays for each tick that it spends.
It stores only the time at which its credit is zero, so earning needs no bookkeeping. For example, with a ratio of 300
and no credit, a call of 10 ticks makes the next one wait for 3,000. Kissat limits its techniques in much the same way.
Invariant: the credit at the time `now` is (now - due) / ratio. A budget that was never opened allows everything.
"""

from __future__ import annotations

from oracles.runtime import outcomes

# A call that finds something is not charged. It earns this many times its cost instead.
ANSWER_REWARD = 10
IMPLICATION_REWARD = 2
MOST_CREDIT = 20_000_000


class Budget:
    def __init__(self) -> None:
        self.ratio = self.due = self.horizon = 0.0

    def open(self, now: int, ratio: float, credit: int, most_saved: int) -> None:
        """Start with some credit. Whatever exceeds `most_saved` is lost at the next charge."""
        self.ratio = ratio
        self.due = now - ratio * credit
        self.horizon = ratio * most_saved

    def charge(self, now: int, cost: int) -> None:
        """Pay for a call that began at `now`."""
        self.due = max(self.due, now - self.horizon) + self.ratio * cost

    def settle(self, now: int, cost: int, outcome: int) -> None:
        """Pay for a fruitless call, or take the reward for a fruitful one."""
        is_implication = outcome in (outcomes.IMPLIED, outcomes.LAZILY_IMPLIED)
        reward = IMPLICATION_REWARD if is_implication else ANSWER_REWARD
        self.charge(now, cost if outcome == outcomes.OUTSIDE else -reward * cost)

    def is_overdrawn(self, now: int) -> bool:
        return self.due > now

    def affordable_at(self, cost: int) -> int:
        """The time from which the credit covers this cost."""
        return int(self.due + self.ratio * cost)


def allowance(share: float, work: int, least: int) -> int:
    """The ticks for one round of a technique that saves nothing up. A share of 0 switches the technique off."""
    ticks = int(share * work)
    return ticks + least if share > 0 else 0
