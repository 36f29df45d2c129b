# cython: language_level=3, cdivision=True, auto_pickle=False
"""A compiled oracle: a region cannot be tiled if its number of cells is no multiple of the size of the tiles.

A *tile* is a variable, and a *cell* is a clause of positive literals: the tiles that would cover it. A *region* is a
set of cells that shared tiles connect. The argument needs a binary clause against each two tiles on one cell.
Literals are numbered as the search has them: variable v is 2v, and its negation 2v + 1.
"""

import oracles

from oracles.protocol.extension cimport ExtensionDecider
from oracles.runtime cimport outcomes
from oracles.runtime.arrays cimport Ints, Marks

cdef int MOST_DERIVED_CELLS = 24  # The derivation tries every way to tile a region, so it is given only for small ones.


cdef int gcd(int one, int other) noexcept nogil:
    return gcd(other, one % other) if other else one


cdef class TilingDecider(ExtensionDecider):
    cdef Ints region, tiles, clauses, pair, exclusion_of, exclusions, placed, covered
    cdef Marks is_seen, is_excluded

    def __cinit__(self):
        self.region, self.tiles, self.clauses, self.pair = Ints(), Ints(), Ints(), Ints()
        self.exclusion_of, self.exclusions, self.placed, self.covered = Ints(), Ints(), Ints(), Ints()
        self.is_seen, self.is_excluded = Marks(), Marks()

    cdef int examine(self) except -1 nogil:
        cdef int clause, i
        self.is_seen.clear(self.clause_count())
        for clause in range(self.clause_count()):
            if not self.is_seen.contains(clause) and self.is_cell(clause) and self.is_indivisible(clause):
                if self.has_all_exclusions():
                    for i in range(self.region.size):
                        self.cite(self.region.data[i])
                    for i in range(self.exclusions.size):
                        self.cite(self.exclusions.data[i])
                    return outcomes.UNSATISFIABLE
        return outcomes.OUTSIDE

    cdef int is_cell(self, int clause) except -1 nogil:
        cdef int i
        for i in range(self.read(clause, self.pair)):
            if self.pair.data[i] & 1:
                return 0
        return self.pair.size > 0

    cdef int is_indivisible(self, int first) except -1 nogil:
        """Collect the region of a cell, and compare its size with the greatest common divisor of its tiles' sizes."""
        cdef int done = 0, divisor = 0, size, i, j
        self.region.size = 0
        self.region.push(first)
        self.is_seen.add(first)
        while done < self.region.size:
            for i in range(self.read(self.region.data[done], self.tiles)):
                size = 0
                for j in range(self.containing(self.tiles.data[i], self.clauses)):
                    if self.is_cell(self.clauses.data[j]):
                        size += 1
                        if self.is_seen.add(self.clauses.data[j]):
                            self.region.push(self.clauses.data[j])
                divisor = gcd(divisor, size)
            done += 1
        return self.region.size % divisor != 0

    cdef int has_all_exclusions(self) except -1 nogil:
        """Collect the binary clauses that keep two tiles off each cell of the region. Return 0 if one is missing."""
        cdef int cell, i, j
        self.exclusions.size = 0
        for cell in range(self.region.size):
            for i in range(self.read(self.region.data[cell], self.tiles)):
                self.mark_excluded(self.tiles.data[i])
                for j in range(i):
                    if not self.is_excluded.contains(self.tiles.data[j]):
                        return 0
                    self.exclusions.push(self.exclusion_of.data[self.tiles.data[j]])
        return 1

    cdef int mark_excluded(self, int tile) except -1 nogil:
        cdef int i, other
        self.is_excluded.clear(self.literal_count())
        self.exclusion_of.resize(self.literal_count())
        for i in range(self.containing(tile ^ 1, self.clauses)):
            if self.read(self.clauses.data[i], self.pair) == 2:
                other = self.pair.data[0] ^ self.pair.data[1] ^ tile  # It is the negation of the other literal.
                self.is_excluded.add(other)
                self.exclusion_of.data[other] = self.clauses.data[i]
        return 0

    cdef int derive(self) except -1 nogil:
        if self.region.size > MOST_DERIVED_CELLS:
            return 0
        self.placed.size = 0
        self.covered.zero(self.clause_count())
        self.refute_placed(0)
        return 1

    cdef int refute_placed(self, int cell) except -1 nogil:
        """Derive that the placed tiles are not all used, by trying each tile that fits on the next free cell.

        Under the negation of that line, the exclusions and the earlier lines make all tiles of this cell false.
        """
        cdef int i, tile
        while self.covered.data[self.region.data[cell]]:  # No tiling exists, so some cell is always free.
            cell += 1
        for i in range(self.read(self.region.data[cell], self.tiles)):
            self.read(self.region.data[cell], self.tiles)  # The recursion overwrites it.
            tile = self.tiles.data[i]
            if self.cover(tile, 1):
                self.placed.push(tile)
                self.refute_placed(cell)
                self.placed.pop()
            self.cover(tile, -1)
        for i in range(self.placed.size):
            self.write(self.placed.data[i] ^ 1)
        return self.write(0)

    cdef int cover(self, int tile, int change) except -1 nogil:
        """Count a tile on its cells, or take it off. Return 1 if no cell then has two."""
        cdef int i, fits = 1
        cdef int* covered = self.covered.data
        for i in range(self.containing(tile, self.clauses)):
            if self.is_cell(self.clauses.data[i]):
                covered[self.clauses.data[i]] += change
                fits &= covered[self.clauses.data[i]] < 2
        return fits


class Tiling(oracles.ExtensionOracle):
    name = "tiling"
    decider = TilingDecider
