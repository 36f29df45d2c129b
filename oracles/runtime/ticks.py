"""Ticks measure work, about one for each literal or watch visited. This is the interpreted twin of ticks.pyx.

Compiled, `NoGilTask.run` releases the GIL, and `Ticks.add_and_poll` takes it back about every 20 ms to call `poll`.
That is an uncompiled function, so Ctrl-C acts in it, and it ends the work at a deadline by raising.
Invariant: any `add_and_poll` may raise, so it stands only where all data that outlives the work is consistent.
"""

from __future__ import annotations

from collections.abc import Callable


class Callback:
    """A Python function that code without the GIL can call. It returns an int that is not negative."""

    def __init__(self, function: Callable[[], int]) -> None:
        self.function = function

    def call(self) -> int:
        return self.function()


class Ticks:
    """Equal work gives an equal `total` on any machine. Users see it as `stats.steps`."""

    def __init__(self, poll: Callable[[], object], stride: int = 1 << 10, slice_seconds: float = 0.02) -> None:
        self.poll = poll
        self.stride = stride
        self.slice_seconds = slice_seconds
        self.total = 0
        self.due = stride
        self.step_limit = (1 << 63) - 1  # Once `total` reaches this, every stride polls, whatever the clock says.

    def poll_by(self, poll: Callable[[], object], step_limit: int = (1 << 63) - 1) -> None:
        self.poll = poll
        self.step_limit = step_limit

    def add_and_poll(self, ticks: int) -> int:
        """Count ticks, and poll the limits if it is time to."""
        self.total += ticks
        if self.total >= self.due:
            self.due = self.total + self.stride
            self.poll()
        return 0

    def poll_every(self, done: int) -> int:
        """Poll now and then in a loop that counts no ticks, where `done` is the number of rounds so far."""
        if done & 65535 == 65535:
            self.due = self.total + self.stride
            self.poll()
        return 0

    def add(self, ticks: int) -> None:
        """Count ticks where an exception would leave the data inconsistent."""
        self.total += ticks

    def take_back(self, ticks: int) -> None:
        """Take work off the clock that is counted elsewhere, so that it steers nothing."""
        self.total -= ticks
        self.due -= ticks

    count = add  # Compiled, `add` is inlined C, so uncompiled callers use this name.


class NoGilTask:
    """A piece of long work. Subclasses set `ticks` and override `work`."""

    ticks: Ticks

    def work(self) -> int:
        raise NotImplementedError

    def run(self) -> int:
        return self.work()
