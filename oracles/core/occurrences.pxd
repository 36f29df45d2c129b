cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.clauses cimport Clauses
from oracles.core.slices cimport Meter


@cython.final
cdef class Occurrences:
    cdef Ints starts, clauses
    cdef bint built
    cdef int build(self, Clauses clauses, Meter meter) except -1 nogil
    cdef int count(self, Clauses clauses, Meter meter) except -1 nogil
    cdef int fill(self, Clauses clauses, Meter meter) except -1 nogil
    cdef void release(self) noexcept nogil
