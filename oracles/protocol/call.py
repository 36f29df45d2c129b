"""One call of a solver: its limits, its statistics, and how it ends. Every function that gives a Result uses it.

Invariant: `stats` counts all work that was done so far, also after an exception.
"""

from __future__ import annotations

from oracles.runtime.errors import LimitReached
from oracles.runtime.ticks import Ticks
from oracles.types.result import Stats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TypeVar

    from oracles.runtime.limits import Limits

    T = TypeVar("T")


class Call:
    def __init__(self, oracles: Iterable[str], limits: Limits, ticks: Ticks) -> None:
        self.limits = limits
        self.ticks = ticks
        self.counted = self.ticks.total  # The ticks of a Solver run on from one call to the next.
        self.stats = Stats(dict.fromkeys(oracles, 0))
        self.names = list(self.stats.closed_by)

    def within_limits(self, work: Callable[..., T], *arguments: Any) -> T | None:
        """Do the work, and bring the steps and seconds up to date. Returns None if a limit has stopped it."""
        try:
            return work(*arguments)
        except LimitReached:
            if not self.limits.is_over():
                raise  # It comes from a call that a user's oracle or propagator has made itself.
            return None
        finally:
            self.count_time()

    def count_time(self) -> None:
        self.count_steps(self.ticks.total - self.counted)
        self.counted = self.ticks.total
        self.stats.seconds = self.limits.seconds()

    def count_steps(self, steps: int) -> None:
        self.stats.steps += steps

    def count(self, nodes: int, conflicts: int, propagations: int) -> None:
        self.stats.nodes += nodes
        self.stats.conflicts += conflicts
        self.stats.propagations += propagations

    def count_symmetries(self, symmetries: int) -> None:
        self.stats.symmetries += symmetries

    def count_oracle(self, position: int, closed: int, lemmas: int, extracted: dict[str, int] | None) -> None:
        name = self.names[position]
        self.stats.closed_by[name] += closed
        self.stats.lemmas[name] += lemmas
        if extracted is not None:
            self.stats.extracted[name] = extracted

    def count_oracle_work(self, position: int, calls: int, steps: int) -> None:
        name = self.names[position]
        self.stats.calls[name] += calls
        self.stats.oracle_steps[name] += steps

    def add(self, part: Stats) -> None:
        """Count the work of another call with the same oracles, such as a worker's."""
        self.count(part.nodes, part.conflicts, part.propagations)
        self.count_steps(part.steps)
        for position, name in enumerate(part.closed_by):
            self.count_oracle(position, part.closed_by[name], part.lemmas[name], part.extracted.get(name))
            self.count_oracle_work(position, part.calls[name], part.oracle_steps[name])

    def take_stats(self) -> Stats:
        """Give the statistics away, and count on from 0."""
        stats, self.stats = self.stats, Stats(dict.fromkeys(self.names, 0))
        return stats

    def name_search(self, name: str) -> None:
        self.stats.search = name
