"""Unsatisfiable circuit problems in Tseitin's encoding, as they come before any simplification.

Invariant: every gate has a variable of its own, and all gates but `choice` are built from AND and NOT, as in an AIG.
"""

from itertools import count

import numpy as np
from numpy.random import Generator

from bench.cnf import Flat


class Circuit:
    def __init__(self) -> None:
        self.fresh = count(2)
        self.numbers = [-1, 0]  # Variable 1 is the constant false.

    def inputs(self, width: int) -> list[int]:
        return [next(self.fresh) for _ in range(width)]

    def require(self, *literals: int) -> None:
        self.numbers += [*literals, 0]

    def both(self, a: int, b: int) -> int:
        out = next(self.fresh)
        self.numbers += [-out, a, 0, -out, b, 0, out, -a, -b, 0]
        return out

    def choice(self, condition: int, then: int, otherwise: int) -> int:
        out = next(self.fresh)
        for unless, value in ((-condition, then), (condition, otherwise)):
            self.numbers += [unless, -out, value, 0, unless, out, -value, 0]
        return out

    def differ(self, a: int, b: int) -> int:
        return self.both(-self.both(a, b), -self.both(-a, -b))

    def add(self, left: list[int], right: list[int]) -> list[int]:
        """Return the bits of the sum, without the last carry."""
        total, carry = [], 1
        for a, b in zip(left, right, strict=True):
            half = self.differ(a, b)
            total.append(self.differ(half, carry))
            carry = -self.both(-self.both(a, b), -self.both(half, carry))
        return total

    def multiply(self, left: list[int], right: list[int], width: int) -> list[int]:
        total = [1] * width
        for shift, b in enumerate(right):
            row = [*(self.both(a, b) for a in left), *[1] * width][: width - shift]
            total[shift:] = self.add(total[shift:], row)
        return total

    def miter(self, left: list[int], right: list[int]) -> Flat:
        self.require(*map(self.differ, left, right))
        return np.array(self.numbers, np.int32)


def commuted_product(width: int) -> Flat:
    circuit = Circuit()
    a, b = circuit.inputs(width), circuit.inputs(width)
    return circuit.miter(circuit.multiply(a, b, width), circuit.multiply(b, a, width))


def reordered_sum(rng: Generator, terms: int, width: int) -> Flat:
    circuit = Circuit()
    words = [circuit.inputs(width) for _ in range(terms)]
    sums = []
    for order in (range(terms), np.roll(np.arange(terms), int(rng.integers(1, terms - 1)))):
        total = words[order[0]]
        for index in order[1:]:
            total = circuit.add(total, words[index])
        sums.append(total)
    return circuit.miter(*sums)


def factors_of_a_prime(prime: int) -> Flat:
    circuit = Circuit()
    width = prime.bit_length()
    a, b = circuit.inputs(width - 1), circuit.inputs((width + 1) // 2)
    for place, bit in enumerate(circuit.multiply(a, b, len(a) + len(b))):
        circuit.require(bit if prime >> place & 1 else -bit)
    return np.array(circuit.numbers, np.int32)
