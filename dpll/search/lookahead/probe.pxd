cimport cython

from dpll.search.lookahead cimport snapshot
from dpll.search.lookahead.snapshot cimport Snapshot
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.slices cimport Meter


@cython.final
cdef class Probe:
    cdef Snapshot snapshot
    cdef Bytes values
    cdef Meter meter
    cdef Ints trail
    cdef double score
    @cython.locals(score=cython.double, head=cython.int, size=cython.int, u=cython.int, v=cython.int, total=cython.int, steps=cython.int)
    cdef bint fails(self, int literal) noexcept nogil
    cdef inline bint conflict(self, int size) noexcept nogil
    @cython.locals(satisfied=cython.int, is_open=cython.bint, count=cython.int, last=cython.int, worth=cython.double)
    cdef inline int last_of(self, int at) noexcept nogil
    cdef inline void undo(self, int size) noexcept nogil

cdef int enqueue(signed char* values, int* trail, int size, int literal) noexcept nogil
