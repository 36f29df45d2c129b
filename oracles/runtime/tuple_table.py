"""A hash table from short tuples of integers to integers, with exact keys.

Invariant: a record is its value, its length and its key; `slots` holds the places of all records, and is at most half
full.
"""

from __future__ import annotations

from oracles.runtime.arrays import Ints


class TupleTable:
    def __init__(self) -> None:
        self.key = Ints()  # The caller puts the key here before each call.
        self.records = Ints()
        self.slots = Ints()
        self.count = 0

    def clear(self) -> int:
        self.records.release()
        self.slots.release()
        self.records.zero(1)
        self.count = 0
        return self.slots.zero(64)

    def home_of(self, numbers: Ints, start: int, end: int) -> int:
        word = 0
        for at in range(start, end):
            word = (word + numbers.data[at] & 2147483647) * 1640531527 >> 16 & 2147483647
        return word & (self.slots.size - 1)

    def slot_of_key(self) -> int:
        slot = self.home_of(self.key, 0, self.key.size)
        while self.slots.data[slot] and not self.holds_key(self.slots.data[slot]):
            slot = (slot + 1) & (self.slots.size - 1)
        return slot

    def holds_key(self, record: int) -> bool:
        if self.records.data[record + 1] != self.key.size:
            return False
        for i in range(self.key.size):
            if self.records.data[record + 2 + i] != self.key.data[i]:
                return False
        return True

    def get(self) -> int:
        """Return the value of `key`, or 0 if it has none."""
        return self.records.data[self.slots.data[self.slot_of_key()]]

    def set_default(self, value: int) -> int:
        """Return the value of `key`, after setting it to this one if it had none."""
        slot = self.slot_of_key()
        if self.slots.data[slot]:
            return self.records.data[self.slots.data[slot]]
        self.slots.data[slot] = self.records.size
        self.records.push(value)
        self.records.push(self.key.size)
        self.records.append_all(self.key)
        self.count += 1
        if 2 * self.count > self.slots.size:
            self.double()
        return value

    def put(self, value: int) -> int:
        if self.set_default(value) != value:
            self.records.data[self.slots.data[self.slot_of_key()]] = value
        return 0

    def double(self) -> int:
        self.slots.zero(2 * self.slots.size)
        record = 1
        while record < self.records.size:
            end = record + 2 + self.records.data[record + 1]
            slot = self.home_of(self.records, record + 2, end)
            while self.slots.data[slot]:
                slot = (slot + 1) & (self.slots.size - 1)
            self.slots.data[slot] = record
            record = end
        return 0
