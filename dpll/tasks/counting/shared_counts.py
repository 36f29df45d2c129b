"""The counts that several processes share while each counts the whole formula, starting from another end.

They decide on the same variables, so one finds in the table what another has finished, and they meet in the middle.
Only costly counts are shared. Each process appends records to its own part of the memory, and points a slot at them.
There is no lock, so a reader may see half of a write. A digest of the formula, the fingerprint and the count exposes
that.

Invariant: a record never changes once it is written.
"""

from __future__ import annotations

from hashlib import blake2b
from struct import Struct

SLOTS = 1 << 21
PART_BYTES = 12 << 20
PROBES = 4
BYTES_FOR_ALL = 8_000_000  # A count that has taken all ticks so far may have so many bytes, and any other its share.
HEAD = Struct("<I16s")  # The length of the count, and the digest.
TAG = (1 << 28) - 1  # A slot holds so much of the fingerprint, and above that the place of the record.


def bytes_for(workers: int) -> int:
    return 8 * SLOTS + PART_BYTES * min(workers, 8)


class SharedCounts:
    def __init__(self, memory: memoryview, place: int, workers: int) -> None:
        """The memory starts as zeros. This process has the given place, from 0."""
        self.memory = memory
        self.slots = memory[: 8 * SLOTS].cast("q")
        self.place, self.bits = place, max((workers - 1).bit_length(), 1)
        part = (len(memory) - 8 * SLOTS) // workers
        self.free, self.end = 8 * SLOTS + place * part, 8 * SLOTS + (place + 1) * part
        self.formula = b""

    def bind(self, formula: bytes) -> None:
        """A fingerprint means the same only to counters that have prepared the same clauses in the same way."""
        self.formula = blake2b(formula).digest()

    def starts_opposite(self, depth: int) -> bool:
        """The first process never does, so it searches as one job would, but for the counts that it is given."""
        return bool(self.place >> depth % self.bits & 1)

    def digest(self, high: int, low: int, count: bytes) -> bytes:
        return blake2b(b"%x %x " % (high, low) + count, digest_size=16, key=self.formula).digest()

    def get(self, high: int, low: int) -> int | None:
        for probe in range(PROBES):
            slot = self.slots[(high + probe) % SLOTS]
            if not slot:
                break
            if slot & TAG == low & TAG and 0 < (start := (slot >> 28) + HEAD.size) <= len(self.memory):
                length, digest = HEAD.unpack(self.memory[start - HEAD.size : start])
                count = bytes(self.memory[start : start + length])
                if digest == self.digest(high, low, count):
                    return int.from_bytes(count, "little", signed=True)
        return None

    def put(self, high: int, low: int, count: int, share: float) -> None:
        """The count has taken this share of the ticks. The fuller its part, the costlier a count must be."""
        length = count.bit_length() // 8 + 1
        end = self.free + HEAD.size + length
        if end <= self.end and HEAD.size + length <= share * min(BYTES_FOR_ALL, self.end - end):
            content = count.to_bytes(length, "little", signed=True)
            self.memory[self.free : end] = HEAD.pack(length, self.digest(high, low, content)) + content
            places = [(high + probe) % SLOTS for probe in range(PROBES)]
            self.slots[next((at for at in places if not self.slots[at]), places[-1])] = self.free << 28 | low & TAG
            self.free = end
