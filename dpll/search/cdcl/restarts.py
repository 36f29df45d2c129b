"""When to restart, and when to switch between focused and stable mode (Oh 2015).

Focused mode restarts as soon as the recent average glue exceeds the long-run one, which suits refutation. Stable mode
restarts by Luby's sequence, which suits finding models. It comes first, and both get equal ticks.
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
        self.mode_steps = 0  # what the first stable phase took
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
        if self.luby_position & -self.luby_position == self.luby:  # Knuth's reluctant doubling
            self.luby_position += 1
            self.luby = 1
        else:
            self.luby *= 2

    def switching(self, conflicts: int, steps: int) -> bool:
        return steps >= self.switch_at if self.switches else conflicts >= self.tuning.mode_interval

    def switch(self, steps: int) -> None:
        if not self.switches:
            self.mode_steps = steps
        self.switches += 1
        self.stable = not self.stable
        cycle = self.switches // 2 + 1
        self.switch_at = steps + self.mode_steps * cycle * cycle
        self.since_restart = 0
        self.luby_position = 1
        self.luby = 1
