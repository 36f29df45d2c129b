"""Turns the enumerator's cubes into batches of rows, with 1, -1 or (in a cube) 0 for each projected variable.

A batch is small, and ends early if the next row is slow to come. So memory is flat, and no model is held back.
"""

from __future__ import annotations

from dpll.tasks.enumeration.enumerator import CubeEnumerator
from dpll.tasks.projection import Projection
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.ticks import NoGilTask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

BATCH_BYTES = 1 << 15
BATCH_TICKS = 1 << 20


class ModelBatcher(NoGilTask):
    """Each `run` makes the next batch and returns its number of rows, which is 0 when the listing is complete."""

    def __init__(self, enumerator: CubeEnumerator, projection: Projection, as_cubes: bool, limit: int) -> None:
        self.enumerator = enumerator
        self.ticks = self.enumerator.ticks
        self.projection = projection
        self.as_cubes = as_cubes
        self.left = limit
        self.row = Bytes()
        self.free = Ints()  # These are the positions in `row` that the current cube leaves free.
        self.batch = Bytes()
        self.rows = 0
        self.most_rows = 0
        # This caches both literals of each variable as Python integers, since making them takes longer than a model.
        self.int_cache: list[int] = []

    def work(self) -> int:
        if not self.most_rows:
            self.enumerator.start()
        self.most_rows = min(2 * self.most_rows + 1, 1 + BATCH_BYTES // (self.projection.codes.size + 16))
        self.batch.size = 0
        self.rows = 0
        deadline = 1 << 62
        while self.left and self.rows < self.most_rows and (self.next_model() or self.next_cube(deadline)):
            self.batch.append_all(self.row)
            self.rows += 1
            self.left -= 1
            deadline = min(deadline, self.ticks.total + BATCH_TICKS)
        return self.rows

    def next_model(self) -> int:
        """Step to the next model of the current cube, as a binary counter does. Returns 0 after the last one."""
        for i in range(self.free.size - 1, -1, -1):
            self.row.data[self.free.data[i]] = -self.row.data[self.free.data[i]]
            if self.row.data[self.free.data[i]] > 0:
                return 1
        self.free.size = 0
        return 0

    def next_cube(self, deadline: int) -> int:
        if self.enumerator.advance(deadline) != outcomes.SATISFIABLE:
            return 0
        self.projection.read(self.enumerator.view.values, self.row)
        if not self.as_cubes:
            self.free.reserve(self.row.size + 1)
            for slot in range(self.row.size):
                self.free.data[self.free.size] = slot
                self.free.size += self.row.data[slot] == 0
            for i in range(self.free.size):
                self.row.data[self.free.data[i]] = -1
        return 1

    def lists(self) -> Iterator[list[int]]:
        """Yield the rows of the batch as lists of literals."""
        if not self.int_cache:
            self.int_cache = self.projection.both_literals().tolist()
        latest = self.int_cache[::2]
        for row in range(self.rows):
            yield self.cube_in(row) if self.as_cubes else self.patched(latest, row)

    def patched(self, latest: list[int], row: int) -> list[int]:
        """Update the previous model and copy it. Few entries change between rows, so that is faster than a new list."""
        width = self.row.size
        signs = self.batch.data
        for slot in range(width):
            if signs[row * width + slot] != (signs[(row - 1) * width + slot] if row else 1):
                latest[slot] = self.int_cache[2 * slot + (signs[row * width + slot] < 0)]
        return latest[:]

    def cube_in(self, row: int) -> list[int]:
        start = row * self.row.size
        signs = self.batch.data
        return [self.int_cache[2 * i + (signs[start + i] < 0)] for i in range(self.row.size) if signs[start + i]]
