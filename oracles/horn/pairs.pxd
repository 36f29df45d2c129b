cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.view cimport View

cdef int PIECES, LEWIS, ASPVALL


@cython.final
cdef class Pairs:
    cdef View view
    cdef Ints ends, clause
    cdef int variables
    cdef int encode(self, int encoding) except -1 nogil
    cdef int gather(self, int clause) except -1 nogil
    cdef inline int add(self, int one, int other) except -1 nogil
    cdef int refuse(self) except -1 with gil
    cdef inline int all_pairs(self, int start, int end) except -1 nogil
    cdef int in_pieces(self) except -1 nogil
    cdef int chain(self) except -1 nogil
