"""Formats a batch of models as text, one line for each.

Invariant: a variable's cell holds its negative literal and the separator, padded to 15 bytes, and then their length.
"""

from __future__ import annotations

from dpll.formats import digits
from dpll.tasks.enumeration.batcher import ModelBatcher
from oracles.runtime.arrays import Bytes


class Lines:
    def __init__(self, batcher: ModelBatcher, as_json: bool) -> None:
        self.batcher = batcher
        self.opening = Bytes()
        self.closing = Bytes()
        self.cells = Bytes()
        self.text = Bytes()
        self.trimmed = 2 if as_json else 0  # JSON has no separator after the last literal.
        self.opening.load(b"[" if as_json else b"v ")
        self.closing.load(b"]\n" if as_json else b"0\n")
        self.cells.zero(16 * self.batcher.projection.variables.size + 1)
        for slot in range(self.batcher.projection.variables.size):
            self.fill_cell(slot, (b"-%d, " if as_json else b"-%d ") % self.batcher.projection.variables.data[slot])
            self.batcher.ticks.poll_every(slot)

    def fill_cell(self, slot: int, word: bytes) -> None:
        for i in range(len(word)):
            self.cells.data[16 * slot + i] = word[i]
        self.cells.data[16 * slot + 15] = len(word)

    def formatted(self) -> bytes:
        self.text.size = 0
        for row in range(self.batcher.rows):
            self.add_line(row)
        return self.text.tobytes()

    def add_line(self, row: int) -> int:
        width = self.batcher.row.size
        self.text.append_all(self.opening)
        self.text.reserve(self.text.size + 16 * width + 16)
        signs = self.batcher.batch.data
        cells = self.cells.data
        text = self.text.data
        start = row * width
        end = self.text.size
        for slot in range(width):
            sign = signs[start + slot]
            skipped = sign > 0
            digits.copy_cell(text, end, cells, 16 * slot + skipped)
            end += (cells[16 * slot + 15] - skipped) * (sign & 1)
        self.text.size = max(self.text.size, end - self.trimmed)
        return self.text.append_all(self.closing)
