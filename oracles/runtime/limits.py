"""The limits of one call: its deadline, interruption and progress display. Long work polls them about every 20 ms.

This module stays uncompiled, because Python runs signal handlers only while it interprets.
"""

from __future__ import annotations

from time import perf_counter

from oracles.runtime.errors import LimitReached
from oracles.runtime.ticks import Ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import TypeAlias, TypeVar

    T = TypeVar("T")
    Report: TypeAlias = Callable[[Callable[[], str]], None]


class Limits:
    """`report` is called at each poll with a function that describes how far the work is."""

    __slots__ = ("deadline", "describe", "interrupted", "report", "should_stop", "started")

    def __init__(
        self, time_limit: float | None = None, report: Report | None = None, should_stop: Callable[[], bool] = bool
    ) -> None:
        self.should_stop = should_stop
        self.started = perf_counter()
        self.deadline = None if time_limit is None else self.started + checked_seconds(time_limit)
        self.report = report
        self.interrupted = False
        self.describe: Callable[[], str] = str

    def describe_by(self, describe: Callable[[], str] | None) -> None:
        """Set the function that describes the work. None drops the last one, so that its owner can be freed."""
        self.describe = describe or str

    def report_to(self, report: Report | None) -> None:
        self.report = report

    def interrupt(self) -> None:
        self.interrupted = True

    def is_over(self) -> bool:
        return self.interrupted or (self.deadline is not None and perf_counter() >= self.deadline)

    def ends_within(self, seconds: float) -> bool:
        return self.deadline is not None and perf_counter() + seconds >= self.deadline

    def poll(self) -> None:
        if self.should_stop():
            self.interrupted = True
        if self.is_over():
            raise LimitReached("the work was interrupted" if self.interrupted else "the time limit was reached")
        if self.report is not None:
            self.report(self.describe)

    def ticks(self) -> Ticks:
        return Ticks(self.poll)

    def seconds(self) -> float:
        return perf_counter() - self.started


def polling(items: Iterable[T], ticks: Ticks) -> Iterator[T]:
    """Yield the items of a long loop in Python, and poll the limits after every few thousand."""
    for done, item in enumerate(items, 1):
        yield item
        if not done & 4095:
            ticks.poll()


def checked_seconds(time_limit: float) -> float:
    if isinstance(time_limit, bool) or not hasattr(time_limit, "__float__"):
        raise TypeError(f"time_limit must be a number of seconds or None, not {time_limit!r}")
    if not time_limit >= 0:
        raise ValueError(f"time_limit must be at least 0, not {time_limit!r}")
    return float(min(time_limit, 1e300))
