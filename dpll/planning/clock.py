"""The time limit and the progress report of one call of the planner. Every long loop polls it.

Invariant: the report is called only on the thread that called the planner.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from threading import Lock, get_ident
from time import monotonic
from typing import TypeVar
from weakref import WeakSet

import dpll

T = TypeVar("T")
REPORT_INTERVAL = 0.1


class Clock:
    def __init__(self, time_limit: float | None, report: Callable[[str], object] | None = None) -> None:
        self.deadline = None if time_limit is None else monotonic() + min(time_limit, 1e300)
        self.report = report
        self.owner = get_ident()
        self.reported = monotonic()
        self.solvers: WeakSet[dpll.Solver] = WeakSet()
        self.lock = Lock()  # It guards the set of solvers.
        self.status: dict[str, str] = {}  # Each part of the planner that is at work says here how far it is.

    def left(self) -> float | None:
        return None if self.deadline is None else max(self.deadline - monotonic(), 0)

    def poll(self) -> None:
        """Raise LimitReached once the time is over."""
        if self.left() == 0:
            raise dpll.LimitReached("the time limit was reached")
        if self.report is not None and get_ident() == self.owner and monotonic() > self.reported + REPORT_INTERVAL:
            self.reported = monotonic()
            self.report("; ".join(self.status.copy().values()))

    def polling(self, items: Iterable[T]) -> Iterator[T]:
        for done, item in enumerate(items):
            if not done & 255:
                self.poll()
            yield item

    def begin(self, status: str) -> None:
        """A new stage begins, so the old reports go."""
        self.status = {"stage": status}

    def note(self, part: str, status: str) -> None:
        self.status[part] = status

    def stop(self) -> None:
        self.deadline = 0
        with self.lock:
            for solver in self.solvers:
                solver.interrupt()

    def watch(self, solver: dpll.Solver) -> None:
        """`stop` will interrupt this solver."""
        with self.lock:
            self.solvers.add(solver)

    def fork(self) -> Clock:
        """A clock with the same deadline and report, which can be stopped on its own."""
        forked = Clock(self.left(), self.report)
        forked.begin(self.status.get("stage", ""))
        return forked
