"""Defines `Plan`, the planner's answer. Pickles name this module, so it must keep its path.

Invariant: there are actions exactly if `solvable` is True, and conflicting goals exactly if it is False.
"""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    """The answer to a planning task. `solvable` is True, False if it is proved that there is no plan, or None."""

    solvable: bool | None
    actions: list[str] | None = None  # Each is a line of a plan file, such as "(sail north island)".
    cost: int | None = None  # Without a metric in the problem, each action costs 1.
    lower_bound: int = 0  # No plan costs less.
    conflicting_goals: list[str] | None = None  # No plan reaches all of these.
    conflict_is_minimal: bool = False  # Whether it is proved that there is a plan without any one of them.

    @property
    def optimal(self) -> bool:
        """Whether there is a plan, and it is proved that none is cheaper."""
        return self.cost == self.lower_bound

    def __bool__(self) -> bool:
        if self.solvable is None:
            raise ValueError("a limit stopped the planner, so the answer is neither true nor false; look at solvable")
        return self.solvable
