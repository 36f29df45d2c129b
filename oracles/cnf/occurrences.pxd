cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Occurrences:
    cdef Ints starts, clauses
    cdef bint built
    cdef int build(self, Clauses clauses, Ticks ticks) except -1 nogil
    cdef int count(self, Clauses clauses, Ticks ticks) except -1 nogil
    cdef int fill(self, Clauses clauses, Ticks ticks) except -1 nogil
    cdef void release(self) noexcept nogil
    cdef void outdate(self) noexcept nogil
