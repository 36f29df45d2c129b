"""What is known about a formula's level and satisfiability at any moment.

Invariant: lower ≤ level ≤ upper. A bound and its evidence change in one assignment, so Ctrl-C cannot separate them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from dpll.tasks.hierarchy.membership import Evidence
from oracles.runtime.arrays import Bytes


class Bound(NamedTuple):
    level: int
    by: str  # The method, as a certificate names it. Only "search" has no evidence, so it loses all ties.
    evidence: Callable[[], Evidence] = dict  # It is built on demand, since that can take longer than the search.
    groups: Callable[[], list[list[int]]] = list
    size: int = 0  # This is roughly how many numbers the evidence holds.


class Bounds:
    def __init__(self, lower: Bound, upper: Bound) -> None:
        self.lower = lower
        self.upper = upper
        self.backdoor: Callable[[], list[int]] | None = None if upper.level else list  # A member needs no deletion.
        self.model: Bytes | None = None  # It is indexed by internal literals.
        self.refuted = False

    def raise_to(self, bound: Bound) -> None:
        if (bound.level, bound.by != "search") > (self.lower.level, self.lower.by != "search"):
            self.lower = bound

    def lower_to(self, bound: Bound) -> None:
        """Take a better upper bound. The formula as given is outside the base, so its level is at least 1."""
        if (max(bound.level, 1), bound.by == "search") < (self.upper.level, self.upper.by == "search"):
            self.upper = bound._replace(level=max(bound.level, 1))

    def note_model(self, values: Bytes) -> None:
        if self.model is None and len(values):
            self.model = values

    def note_refutation(self) -> None:
        self.refuted = True

    def note_backdoor(self, list_variables: Callable[[], list[int]]) -> None:
        self.backdoor = list_variables
