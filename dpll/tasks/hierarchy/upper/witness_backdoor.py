"""Finds a deletion backdoor from the witnesses of the base's decider, and so a renaming that local search would miss.

A backdoor must meet every witness. So this deletes the most frequent variable of a witness until none is left, and then
tries to restore each one. A variable is deleted by making both its literals false in the decider's view.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.resumable import ResumableTask
from oracles.protocol.decider import Decider
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import strip


class WitnessBackdoor(ResumableTask):
    """A run returns 1 when it has finished. `weights` describes the latest backdoor, and is empty before the first."""

    def __init__(self, decider: Decider) -> None:
        self.decider = decider
        self.view = self.decider.view
        self.ticks = self.view.ticks
        self.untried = Ints()  # These variables are deleted, and have not been tried for restoring.
        self.is_backdoor = False
        self.weights = Bytes()

    def work(self) -> int:
        self.view.index()
        while self.ticks.total < self.deadline:
            if not self.is_backdoor:
                self.delete_next()
            elif self.untried.size:
                self.try_to_restore(self.untried.pop())
            else:
                return 1
        return 0

    def delete_next(self) -> int:
        if self.decider.recognise():
            self.is_backdoor = True
            return self.note_weights()
        starts = self.view.occurrences.starts.data
        chosen = 0
        for i in range(1, self.decider.witness.size, 2):
            literal = strip(self.decider.witness.data[i])
            if not chosen or starts[literal + 2] - starts[literal] > starts[chosen + 2] - starts[chosen]:
                chosen = literal
        self.set_values(chosen, -1)
        self.untried.push(chosen)
        return self.ticks.add_and_poll(self.decider.witness.size)

    def try_to_restore(self, literal: int) -> int:
        self.set_values(literal, 0)
        if self.decider.recognise():
            return self.note_weights()
        self.set_values(literal, -1)
        return self.ticks.add_and_poll(1)

    def set_values(self, literal: int, value: int) -> None:
        self.view.values.data[literal] = value
        self.view.values.data[literal + 1] = value

    def note_weights(self) -> int:
        self.decider.weigh(self.weights)
        for literal in range(2, self.weights.size):
            if self.view.values.data[literal]:
                self.weights.data[literal] = 0
        return self.ticks.add_and_poll(self.weights.size >> 1)
