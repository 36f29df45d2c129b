cimport cython

from oracles.core.arrays cimport Ints
from oracles.two_sat.implications cimport Implications


@cython.final
cdef class Edges:
    cdef Ints heads, links, targets
    cdef int add(self, int one, int other) except -1 nogil
    cdef void cut(self, int clauses) noexcept nogil
    cdef int chain(self, Implications graph) except -1 nogil
