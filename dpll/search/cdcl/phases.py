"""The value that a decision gives its variable: the user's preference, else the target phase, else the saved phase.

A saved phase is the variable's last value. Target phases, which only stable mode uses, lead the search back to its
longest trail without a conflict, as in Kissat. A phase is 1 for true, -1 for false, and 0 if there is none.
"""

from __future__ import annotations

from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import sign, var

ORIGINAL = -1


class Phases:
    def __init__(self) -> None:
        self.forced = Bytes()  # The user's preferences.
        self.saved = Bytes()
        self.target = Bytes()  # The values on the longest trail without a conflict since the last rephasing.
        self.best = Bytes()  # The same, since the last `return_to_best`.
        self.target_length = 0
        self.best_length = 0
        self.targets_followed = 0  # How many decisions took a target phase that differs from the saved one.
        self.rephased = 0  # How many saved phases rephasing has changed.

    def grow(self, variables: int) -> int:
        self.forced.resize(variables + 1)
        self.saved.resize(variables + 1)
        self.target.resize(variables + 1)
        return self.best.resize(variables + 1)

    def literal(self, variable: int, targeted: bool) -> int:
        phase = self.forced.data[variable]
        if not phase and targeted:
            phase = self.target.data[variable]
            self.targets_followed += phase * self.saved.data[variable] < 0
        if not phase:
            phase = self.saved.data[variable]
        return 2 * variable + ((phase if phase else ORIGINAL) < 0)

    def record(self, phases: Bytes, trail: Ints, start: int, end: int) -> None:
        signs = phases.data
        literals = trail.data
        for i in range(start, end):
            signs[var(literals[i])] = 1 - 2 * sign(literals[i])

    def force(self, literals: Ints) -> None:
        self.record(self.forced, literals, 0, literals.size)

    def force_only(self, literals: Ints) -> int:
        self.forced.zero(self.forced.size)
        self.force(literals)
        return 0

    def note_consistent(self, trail: Ints, length: int) -> None:
        """The first `length` literals of the trail have propagated without a conflict."""
        if length > self.target_length:
            self.target_length = length
            self.record(self.target, trail, 0, length)
        if length > self.best_length:
            self.best_length = length
            self.record(self.best, trail, 0, length)

    def rephase(self, variable: int, phase: int) -> None:
        self.rephased += phase * self.saved.data[variable] < 0
        self.saved.data[variable] = phase

    def reset(self, inverted: bool) -> None:
        for variable in range(self.saved.size):
            self.rephase(variable, -ORIGINAL if inverted else ORIGINAL)

    def return_to_best(self) -> None:
        for variable in range(self.saved.size):
            if self.best.data[variable]:
                self.rephase(variable, self.best.data[variable])
        self.best_length = 0

    def adopt(self, phases: Bytes) -> int:
        """The next descent follows these phases, in either mode."""
        for variable in range(phases.size):
            self.rephase(variable, phases.data[variable])
        return self.drop_target()

    def drop_target(self) -> int:
        self.target_length = 0
        return self.target.zero(self.target.size)
