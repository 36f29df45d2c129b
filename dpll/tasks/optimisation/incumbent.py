"""The incumbent is the best model so far. With the lower bound, it is all that the searches of one call share.

Invariant: `best` is one tuple of a cost and its model, so neither Ctrl-C nor another thread can separate them. No model
costs less than both `lower` and that cost.
"""

from __future__ import annotations

from _thread import allocate_lock, get_ident
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from collections.abc import Callable
    from fractions import Fraction

    from dpll.tasks.optimisation.objective import Objective


class Best(NamedTuple):
    cost: int  # Without a model it is above the cost of any.
    values: bytes
    numbering: object  # It tells what the variables mean that the search has added.


class Incumbent:
    def __init__(self, objective: Objective, gap: Fraction | int, announce: Callable[[Best], object] | None) -> None:
        """Only the thread that makes it calls `announce`."""
        self.objective = objective
        self.gap = gap
        self.announce = announce
        self.best = self.announced = Best(objective.offset + objective.total + 1, b"", None)
        self.bound = objective.offset
        self.core: list[int] | None = None  # It is set once the assumptions are refuted.
        self.descend: Callable[[bytes], bytes] | None = None
        self.is_lowest = True  # Whether `descend` has seen the best model.
        self.lock = allocate_lock()
        self.owner = get_ident()

    @property
    def cost(self) -> int:
        return self.best.cost

    @property
    def has_model(self) -> bool:
        return bool(self.best.values)

    @property
    def lower(self) -> int:
        return min(self.bound, self.cost)

    def is_closed(self) -> bool:
        """Whether the call has its answer."""
        cost, values, _ = self.best
        return cost - self.bound <= self.gap * abs(cost) if values else self.core is not None

    def offer(self, values: bytes, numbering: object) -> bool:
        """Take a model if it is better, and say so."""
        cost = self.objective.cost_of(values)
        with self.lock:
            if cost >= self.cost:
                return False
            self.best, self.is_lowest = Best(cost, values, numbering), False
            self.lower_best()
        self.report()
        return True

    def descend_by(self, descend: Callable[[bytes], bytes]) -> None:
        """From now on this function drops the needless costly literals of each better model."""
        with self.lock:
            self.descend = descend
            self.lower_best()
        self.report()

    def lower_best(self) -> None:
        if self.descend is not None and not self.is_lowest:
            values = self.descend(self.best.values)
            self.best, self.is_lowest = Best(self.objective.cost_of(values), values, self.best.numbering), True

    def report(self) -> None:
        best = self.best
        if best.cost < self.announced.cost and self.announce is not None and get_ident() == self.owner:
            self.announced = best
            self.announce(best)

    def raise_bound(self, bound: int) -> bool:
        """No model costs less than this, unless it costs at least as much as the best. Says whether that is news."""
        with self.lock:
            is_news = bound > self.bound
            self.bound = max(self.bound, self.objective.next_possible(bound))
        return is_news

    def refute(self, core: list[int]) -> None:
        self.core = core
