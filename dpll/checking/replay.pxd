cimport cython
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Replay:
    cdef Ticks ticks
    cdef Vectors clauses, occurring, counted, partners
    cdef readonly Bytes values
    cdef Ints trail, places, not_false
    cdef int head, lowest
    cpdef int assume(self, int literal) except -1 nogil
    cdef inline int set(self, int literal) except -1 nogil
    cdef inline int forced_by(self, int clause) noexcept nogil
    cdef int take_lowest(self) noexcept nogil
    cdef void undo(self, int size) noexcept nogil
