"""Sets of small numbers as the bits of Python's integers, which unite and intersect whole sets in one operation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator


def bits_of(members: Iterable[int]) -> int:
    bits = 0
    for member in members:
        bits |= 1 << member
    return bits


def many_bits_of(members: Iterable[int], size: int) -> int:
    """Like `bits_of` for members below `size`, but in linear time."""
    packed = bytearray(size // 8 + 1)
    for member in members:
        packed[member >> 3] |= 1 << (member & 7)
    return int.from_bytes(packed, "little")


def members_of(bits: int) -> Iterator[int]:
    while bits:
        yield (last := bits.bit_length() - 1)
        bits ^= 1 << last


def transposed(rows: list[int]) -> list[int]:
    """Transpose a square matrix of bits. Each pass swaps the off-diagonal quarters of all blocks of one size."""
    size = 1 << max(len(rows) - 1, 0).bit_length()
    result = rows + [0] * (size - len(rows))
    width = size >> 1
    mask = (1 << width) - 1
    while width:
        for start in range(0, len(rows), 2 * width):
            for upper in range(start, start + width):
                if swapped := (result[upper] >> width ^ result[upper + width]) & mask:
                    result[upper] ^= swapped << width
                    result[upper + width] ^= swapped
        width >>= 1
        mask ^= mask << width
    return result[: len(rows)]
