"""A hash table from short tuples of integers to integers, with exact keys.

Keys with similar sums mostly get nearby slots. The gates of a circuit come in such an order, so that a table far larger
than the processor's cache is still fast.
Invariant: a record is its value, its length and its key; `slots` holds the places of all records, and is at most half
full.
"""

from __future__ import annotations

from oracles.runtime.arrays import Ints
from oracles.runtime.fingerprints import mixed

NEAR_SLOTS = 2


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

    def slot_of_key(self) -> int:
        """Try a few slots at the sum of the key, and then those from its hash on."""
        slot = 0
        for i in range(self.key.size):
            slot += self.key.data[i]
        for _ in range(NEAR_SLOTS):
            slot = (slot + 1) & (self.slots.size - 1)
            if self.ends_search(slot):
                return slot
        for i in range(self.key.size):
            slot = mixed((slot ^ self.key.data[i]) & 2147483647)
        slot &= self.slots.size - 1
        step = mixed(slot) | 1  # Runs of full slots are long where sums crowd, so the next slot is far away.
        while not self.ends_search(slot):
            slot = (slot + step) & (self.slots.size - 1)
        return slot

    def ends_search(self, slot: int) -> bool:
        return not self.slots.data[slot] or self.holds_key(self.slots.data[slot])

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
        return self.records.data[self.slots.data[slot]] if self.slots.data[slot] else self.insert(slot, value)

    def put(self, value: int) -> int:
        """Set the value of `key`, and return the former one, or 0."""
        slot = self.slot_of_key()
        former = self.records.data[self.slots.data[slot]]
        if self.slots.data[slot]:
            self.records.data[self.slots.data[slot]] = value
        else:
            self.insert(slot, value)
        return former

    def insert(self, slot: int, value: int) -> int:
        self.slots.data[slot] = self.records.size
        self.records.push(value)
        self.records.push(self.key.size)
        self.records.append_all(self.key)
        self.count += 1
        if 2 * self.count > self.slots.size:
            self.double()
        return value

    def double(self) -> int:
        """It uses `key` for each record in turn. That of the last record, which the caller put there, is left."""
        self.slots.zero(2 * self.slots.size)
        record = 1
        while record < self.records.size:
            self.key.size = 0
            for i in range(self.records.data[record + 1]):
                self.key.push(self.records.data[record + 2 + i])
            self.slots.data[self.slot_of_key()] = record
            record += 2 + self.key.size
        return 0
