"""Finds sets of rows whose sum, halved and rounded down, cuts off the point (Caprara and Fischetti 1996).

That needs an odd bound, and little slack in the rows and in the variables whose coefficients are odd. Gaussian
elimination modulo 2 with the tight rows cancels the most fractional variables (Koster, Zymolka and Kutschka 2009).

Invariant: a sum is two sets of bits: its odd variables with the bound in bit 0, and the rows that it is made of.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator

    from oracles.constraints.linear.pool import RowPool

MOST_LOSS = 0.9  # A sum cuts off the point if it loses less than 1.
TIGHT = 1e-6


def odd_sums(pool: RowPool, most: int) -> list[list[int]]:
    """Return up to so many sets of rows, those that lose least first."""
    distances = sorted((min(value, 1 - value), literal // 2) for literal, value in pool.fractional())
    bit_of = {variable: 2 << place for place, (_, variable) in enumerate(distances)}
    rows = sorted(pool.parities(MOST_LOSS), key=lambda row: (row[0] > TIGHT, len(row[3])))
    pivots: dict[int, tuple[int, int]] = {}  # By the highest bit, which is the most fractional variable.
    found = []
    for place, (slack, _, is_odd, variables) in enumerate(rows):
        odd, used, steps = is_odd + sum(map(bit_of.__getitem__, variables)), 1 << place, 0
        while pivot := pivots.get(odd.bit_length()):
            odd, used, steps = odd ^ pivot[0], used ^ pivot[1], steps + 1
        if odd > 1 and slack <= TIGHT:
            pivots[odd.bit_length()] = odd, used
        if odd & 1:
            for bit in bits_of(odd >> 1):
                slack, steps = slack + distances[bit][0], steps + 2
                if slack > MOST_LOSS:
                    break
            else:
                found.append((slack + 0.001 * used.bit_count(), used))
        pool.ticks.count(150 + 30 * steps)
    return [[rows[place][1] for place in bits_of(used)] for _, used in sorted(found)[:most]]


def bits_of(number: int) -> Iterator[int]:
    while number:
        yield (highest := number.bit_length() - 1)
        number ^= 1 << highest
