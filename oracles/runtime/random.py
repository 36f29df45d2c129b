"""Random numbers by Park and Miller's minimal standard generator. They are the same compiled and interpreted."""

from __future__ import annotations


class Random:
    def __init__(self, seed: int) -> None:
        self.seed(seed)

    def seed(self, seed: int) -> None:
        self.state = seed % 2147483646 + 1

    def below(self, bound: int) -> int:
        """Return a number from 0 to `bound` - 1."""
        self.state = self.state * 48271 % 2147483647
        return self.state * bound >> 31
