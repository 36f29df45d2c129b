"""What is known about a formula's level and satisfiability at any moment.

Invariant: lower ≤ level ≤ upper. A bound and its evidence change in one assignment, so Ctrl-C cannot part them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from dpll.tasks.hierarchy.membership import Evidence

if TYPE_CHECKING:
    from oracles.runtime.arrays import Bytes


class Bound(NamedTuple):
    level: int
    by: str
    evidence: Callable[[], Evidence] = dict  # spelling it out can take longer than finding it
    groups: Callable[[], list[list[int]]] = list
    size: int = 0  # about how many numbers the evidence holds


class Bounds:
    def __init__(self, lower: Bound, upper: Bound) -> None:
        self.lower = lower
        self.upper = upper
        self.backdoor: Callable[[], list[int]] | None = None
        self.model: Bytes | None = None  # internal values
        self.refuted = False

    def raise_to(self, bound: Bound) -> None:
        if (bound.level, bound.by != "search") > (self.lower.level, self.lower.by != "search"):
            self.lower = bound

    def lower_to(self, bound: Bound) -> None:
        """For a formula that is outside the base as given."""
        if (max(bound.level, 1), bound.by == "search") < (self.upper.level, self.upper.by == "search"):
            self.upper = bound._replace(level=max(bound.level, 1))

    def note_model(self, values: Bytes) -> None:
        if self.model is None and len(values):
            self.model = values
