"""Decides when to restart, and when to switch between focused and stable mode (Oh 2015).

Focused mode restarts as soon as the recent average glue exceeds the long-run one, which suits refutation. Stable mode
restarts by Luby's sequence, which suits finding models. The search begins in stable mode, for a number of conflicts.
Later periods are measured in ticks and grow quadratically, so that both modes get an equal share.
"""

from __future__ import annotations

from dpll.core.tuning import Tuning


class Restarts:
    def __init__(self, tuning: Tuning) -> None:
        self.tuning = tuning
        self.stable = True
        self.since_restart = 0
        self.count = 0
        self.samples = 0
        self.recent_glue = 0.0
        self.usual_glue = 0.0
        self.luby_position = 1
        self.luby = 1
        self.switches = 0
        self.mode_ticks = 0  # The length of the first stable period.
        self.switch_at = 0

    def note_conflict(self, glue: int) -> None:
        self.since_restart += 1
        if not self.stable:
            self.samples += 1
            self.recent_glue += (glue - self.recent_glue) / min(self.samples, 33)
            self.usual_glue += (glue - self.usual_glue) / min(self.samples, 100_000)

    def restarting(self) -> bool:
        if self.stable:
            return self.since_restart >= self.luby * self.tuning.stable_restart
        return self.since_restart >= self.tuning.focused_restart and self.recent_glue > 1.1 * self.usual_glue

    def restart(self) -> None:
        self.count += 1
        self.since_restart = 0
        if not self.stable:
            return
        if self.luby_position & -self.luby_position == self.luby:  # This is Knuth's reluctant doubling.
            self.luby_position += 1
            self.luby = 1
        else:
            self.luby *= 2

    def retune(self, tuning: Tuning) -> None:
        self.tuning = tuning

    def switching(self, conflicts: int, ticks: int) -> bool:
        if self.tuning.keeps_stable or self.tuning.keeps_focused:
            return self.stable != self.tuning.keeps_stable
        return ticks >= self.switch_at if self.switches else conflicts >= self.tuning.mode_interval

    def switch(self, ticks: int) -> None:
        if not self.switches:
            self.mode_ticks = ticks
        self.switches += 1
        self.stable = not self.stable
        cycle = self.switches // 2 + 1
        self.switch_at = ticks + self.mode_ticks * cycle * cycle
        self.since_restart = 0
        self.luby_position = 1
        self.luby = 1
