"""Extends what the recogniser has ruled out by the symmetries of the formula.

A symmetry that keeps the current assignment maps the residual under a literal to that under its image. The two then
have the same level, provided that the symmetry keeps the base, so the recogniser need try only one of them.
Invariant: `keeps_values` is right for each generator whose entry in `checked_in` is the current epoch.
"""

from __future__ import annotations

from dpll.search.symmetry.generators import Generators
from oracles.runtime.arrays import Bytes, Ints, Longs


class SymmetricLiterals:
    def __init__(self, generators: Generators, values: Bytes) -> None:
        self.generators = generators
        self.values = values
        self.checked_in = Longs()
        self.keeps_values = Bytes()
        self.checked_in.zero(self.generators.pairs.count)
        self.keeps_values.zero(self.generators.pairs.count)

    def spread(self, literals: Ints, ruled_out: Longs, offset: int, epoch: int) -> int:
        """Rule out all images of these literals, in the row of `ruled_out` that begins at `offset`."""
        while literals.size:
            literal = literals.pop()
            moves = self.generators.moves.rows[literal].data
            for at in range(0, self.generators.moves.rows[literal].size, 2):
                if ruled_out.data[offset + moves[at + 1]] != epoch and self.applies(moves[at], epoch):
                    ruled_out.data[offset + moves[at + 1]] = epoch
                    literals.push(moves[at + 1])
            self.generators.ticks.add(1 + (self.generators.moves.rows[literal].size >> 1))
        return 0

    def applies(self, generator: int, epoch: int) -> bool:
        if self.checked_in.data[generator] != epoch:
            pairs = self.generators.pairs.literals.data
            at = self.generators.pairs.starts.data[generator]
            end = self.generators.pairs.starts.data[generator + 1]
            while at < end and self.values.data[pairs[at]] == self.values.data[pairs[at + 1]]:
                at += 2
            self.generators.ticks.add(1 + ((at - self.generators.pairs.starts.data[generator]) >> 2))
            self.checked_in.data[generator] = epoch
            self.keeps_values.data[generator] = at == end
        return self.keeps_values.data[generator] != 0
