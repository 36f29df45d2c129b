"""Caches the values of components by their fingerprints, in two generations.

When the young generation is full, it replaces the old one. A hit in the old one is copied into the young one, so the
entries that are evicted are those that were used least recently.
Invariant: the cache takes about `most_bytes` at most, even while a table grows.
"""

from __future__ import annotations

from oracles.runtime.fingerprints import Table

# A cell takes 24 bytes, a table may be a quarter full, and a growing one has a copy of half its size.
ENTRY_BYTES = 120
SMALL = 1 << 61


class Generation:
    def __init__(self) -> None:
        self.table = Table()  # A small count c is stored as 2c + 1, and any other as twice its index in `large`.
        self.large: list[int] = [0]
        self.bytes = 0

    def get(self, high: int, low: int) -> int | None:
        value = self.table.get(high, low)
        if not value:
            return None
        return value >> 1 if value & 1 else self.large[value >> 1]

    def put(self, high: int, low: int, count: int) -> None:
        self.bytes += ENTRY_BYTES
        if 0 <= count < SMALL:
            self.table.put(high, low, 2 * count + 1)
        else:
            self.large.append(count)
            self.table.put(high, low, 2 * len(self.large) - 2)
            self.bytes += 48 + count.bit_length() // 7


class Cache:
    def __init__(self, most_bytes: int) -> None:
        self.young = Generation()
        self.old = Generation()
        self.most_bytes = most_bytes

    def get(self, high: int, low: int) -> int | None:
        count = self.young.get(high, low)
        if count is None and self.old.bytes:
            count = self.old.get(high, low)
            if count is not None:
                self.put(high, low, count)
        return count

    def put(self, high: int, low: int, count: int) -> None:
        if self.young.bytes > self.most_bytes >> 1:
            self.old = self.young
            self.young = Generation()
        self.young.put(high, low, count)

    def size(self) -> int:
        return self.young.bytes + self.old.bytes
