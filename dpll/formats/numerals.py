"""Writes integers as decimal text, at the speed that a model of millions of literals needs.

A blank follows each number, except that a line break follows 0.
"""

from __future__ import annotations

from oracles.runtime.arrays import Bytes, Ints


def append_number(text: Bytes, number: int) -> int:
    if text.size + 12 > text.capacity:
        text.reserve(text.size + 12)
    rest = abs(number)
    length = 1
    bound = 10
    while rest >= bound:
        length += 1
        bound *= 10
    characters = text.data
    negative = number < 0
    characters[text.size] = 45
    start = text.size + negative
    for at in range(start + length - 1, start - 1, -1):
        characters[at] = 48 + rest % 10
        rest //= 10
    characters[start + length] = 32 if number else 10
    text.size = start + length + 1
    return 0


def format_ints(numbers: Ints, start: int, end: int) -> bytes:
    text = Bytes()
    text.reserve(12 * (min(end, numbers.size) - start))
    for i in range(start, min(end, numbers.size)):
        append_number(text, numbers.data[i])
    return text.tobytes()
