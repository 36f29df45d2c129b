"""The counts that several processes share while each counts the whole formula, starting from another end.

They decide on the same variables, so one finds in the table what another has finished, and they meet in the middle.
Only costly counts are shared. Each process appends records to its own part of the memory, and points a slot at them.
There is no lock, so a reader may see half of a write. A checksum of the formula and the record exposes that.

Invariant: a record never changes once it is written.
"""

from __future__ import annotations

from oracles.runtime.fingerprints import mixed

SLOTS = 1 << 21
PART_BYTES = 12 << 20
PROBES = 4
BYTES_FOR_ALL = 8_000_000  # A count that has taken all ticks so far may have so many bytes, and any other its share.
HEAD = 4  # A record begins with so many words: its checksum, the length of its count, and the fingerprint.
HALF = (1 << 32) - 1
TAG = (1 << 28) - 1  # A slot holds so much of the fingerprint, and above that the place of the record.


def bytes_for(workers: int) -> int:
    return 8 * SLOTS + PART_BYTES * min(workers, 8)


class SharedCounts:
    def __init__(self, memory: memoryview, place: int, workers: int) -> None:
        """The memory starts as zeros. This process has the given place, from 0."""
        self.memory = memory
        self.words = memory.cast("q")  # The slots come first.
        self.place, self.bits = place, max((workers - 1).bit_length(), 1)
        part = (len(memory) - 8 * SLOTS) // (8 * workers) * 8
        self.free, self.end = 8 * SLOTS + place * part, 8 * SLOTS + (place + 1) * part
        self.formula = 0

    def bind(self, formula: bytes) -> None:
        """A fingerprint means the same only to counters that have prepared the same clauses in the same way."""
        from hashlib import blake2b

        self.formula = int.from_bytes(blake2b(formula, digest_size=7).digest(), "little")

    def starts_opposite(self, depth: int) -> bool:
        """The first process never does, so it searches as one job would, but for the counts that it is given."""
        return bool(self.place >> depth % self.bits & 1)

    def checksum(self, record: int, length: int) -> int:
        checksum = self.formula
        for at in range(record + 1, record + HEAD + length):
            checksum = mixed(mixed(checksum ^ self.words[at] & HALF) ^ self.words[at] >> 32 & HALF)
        return checksum

    def is_record_of(self, record: int, high: int, low: int) -> bool:
        room = len(self.words) - HEAD - record
        if record < SLOTS or room < 0 or self.words[record + 2] != high or self.words[record + 3] != low:
            return False
        length = self.words[record + 1]
        return 0 < length <= room and self.words[record] == self.checksum(record, length)

    def get(self, high: int, low: int) -> int | None:
        for probe in range(PROBES):
            slot = self.words[(high + probe) % SLOTS]
            if not slot:
                break
            if slot & TAG == low & TAG and self.is_record_of(slot >> 28, high, low):
                start, length = (slot >> 28) + HEAD, self.words[(slot >> 28) + 1]
                if length == 1:
                    return self.words[start]
                return int.from_bytes(self.memory[8 * start : 8 * (start + length)], "little", signed=True)
        return None

    def put(self, high: int, low: int, count: int, share: float) -> None:
        """The count has taken this share of the ticks. The fuller its part, the costlier a count must be."""
        record, length = self.free >> 3, count.bit_length() // 64 + 1
        end = 8 * (record + HEAD + length)
        if end > self.end or end - self.free > share * min(BYTES_FOR_ALL, self.end - end):
            return
        if length == 1:
            self.words[record + HEAD] = count
        else:
            self.memory[8 * (record + HEAD) : end] = count.to_bytes(8 * length, "little", signed=True)
        self.words[record + 1], self.words[record + 2], self.words[record + 3] = length, high, low
        self.words[record] = self.checksum(record, length)
        probe = 0
        while probe < PROBES - 1 and self.words[(high + probe) % SLOTS]:
            probe += 1
        self.words[(high + probe) % SLOTS] = record << 28 | low & TAG
        self.free = end
