"""Arithmetic on integers of millions of digits, which a time limit can end.

One product, quotient or greatest common divisor of such numbers can take Python minutes, with no chance to poll. So
each is split into pieces of some hundredths of a second, and `poll` is called before each piece.

Invariant: the results are those of Python's own operators.
"""

from __future__ import annotations

from fractions import Fraction
from math import gcd
from numbers import Rational

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

# The work of a piece is measured as the product of the two lengths in bits.
LARGEST_PIECE = 1 << 35
SMALLEST_POLLED = 1 << 22
BLOCK_BITS = 4096


def multiplied(one: int, other: int, poll: Callable[[], object]) -> int:
    """Multiply by splitting as Karatsuba's method does. Python uses the same method, so the pieces add no work."""
    if one.bit_length() < other.bit_length():
        one, other = other, one
    work = one.bit_length() * (other.bit_length() + 30)
    if work > SMALLEST_POLLED:
        poll()
    if work <= LARGEST_PIECE:
        return one * other
    half = one.bit_length() // 2
    mask = (1 << half) - 1
    if other.bit_length() <= half:
        return (multiplied(one >> half, other, poll) << half) + multiplied(one & mask, other, poll)
    high, low = multiplied(one >> half, other >> half, poll), multiplied(one & mask, other & mask, poll)
    middle = multiplied((one >> half) + (one & mask), (other >> half) + (other & mask), poll) - high - low
    return (high << 2 * half) + (middle << half) + low


def divided(dividend: int, divisor: int, poll: Callable[[], object]) -> tuple[int, int]:
    """The quotient and the remainder, by long division: first the upper half of the quotient, then the lower."""
    length = dividend.bit_length() - divisor.bit_length()
    work = (length + 30) * (divisor.bit_length() + 30)
    if work > SMALLEST_POLLED:
        poll()
    if work <= LARGEST_PIECE or length < 4:
        return divmod(dividend, divisor)
    half = length // 2
    high, rest = divided(dividend >> half, divisor, poll)
    low, rest = divided((rest << half) + (dividend & ((1 << half) - 1)), divisor, poll)
    return (high << half) + low, rest


def in_blocks(factors: Iterable[int]) -> list[int]:
    """Group the factors into fewer with the same product. Sorting makes equal factors give equal blocks."""
    blocks = [1]
    for factor in sorted(factors):
        if blocks[-1].bit_length() + factor.bit_length() > BLOCK_BITS:
            blocks.append(1)
        blocks[-1] *= factor
    return blocks


def cancelled(numerator: int, blocks: list[int], poll: Callable[[], object]) -> tuple[int, list[int]]:
    """Divide a numerator by all that it shares with the product of the blocks. Returns the rest and the divisors."""
    divisors, coprime = [], set()
    for block in blocks:
        if block not in coprime:
            poll()
            divisor = gcd(block, divided(numerator, block, poll)[1])
            if divisor == 1:
                coprime.add(block)
            else:
                numerator = divided(numerator, divisor, poll)[0]
                divisors.append(divisor)
    return numerator, divisors


@Rational.register
class LowestTerms:
    """Fraction copies the terms of a Rational, where for two integers it would look for a common divisor again."""

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator

    def fraction(self) -> Fraction:
        return Fraction(self)  # type: ignore[call-overload, no-any-return]
