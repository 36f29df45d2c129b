"""A stable radix sort of integers by integer keys, with insertion sort for short inputs.

Invariant: an entry holds its key in the high half of a word and its item in the low half; neither is negative.
"""

from __future__ import annotations

from oracles.runtime.arrays import Ints, Longs


class RadixSort:
    def __init__(self) -> None:
        self.entries = Longs()
        self.spare = Longs()
        self.buckets = Ints()

    def sort(self, items: Ints, keys: Ints) -> int:
        """Sort `items` in place by ascending key, where `keys[i]` is the key of `items[i]`."""
        self.entries.reserve(items.size)
        self.entries.size = items.size
        entries = self.entries.data
        varying = 0
        for i in range(items.size):
            key = keys.data[i]
            entries[i] = key << 32 | items.data[i]
            varying |= key ^ keys.data[0]
        if items.size <= 40:
            self.by_insertion()
        else:
            for shift in range(0, 32, 8):
                if varying >> shift & 255:
                    self.by_byte(32 + shift)
        for i in range(items.size):
            items.data[i] = entries[i] & 2147483647
        return 0

    def by_insertion(self) -> None:
        entries = self.entries.data
        for i in range(1, self.entries.size):
            entry = entries[i]
            place = i
            while place and entries[place - 1] >> 32 > entry >> 32:
                entries[place] = entries[place - 1]
                place -= 1
            entries[place] = entry

    def by_byte(self, shift: int) -> int:
        self.spare.size = 0
        self.spare.append_all(self.entries)
        self.buckets.zero(257)
        buckets = self.buckets.data
        spare = self.spare.data
        entries = self.entries.data
        for i in range(self.spare.size):
            buckets[(spare[i] >> shift & 255) + 1] += 1
        for byte in range(256):
            buckets[byte + 1] += buckets[byte]
        for i in range(self.spare.size):
            entries[buckets[spare[i] >> shift & 255]] = spare[i]
            buckets[spare[i] >> shift & 255] += 1
        return 0
