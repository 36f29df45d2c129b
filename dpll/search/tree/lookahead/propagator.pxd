cimport cython
from dpll.search.tree.lookahead.snapshot cimport Snapshot
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class LookaheadPropagator:
    cdef Snapshot snapshot
    cdef Bytes values
    cdef Ticks ticks
    cdef Ints trail
    cdef double score
    @cython.locals(score=cython.double, head=cython.int, size=cython.int, u=cython.int, v=cython.int, total=cython.int)
    cdef bint fails(self, int literal) noexcept nogil
    cdef inline bint conflict(self, int size) noexcept nogil
    @cython.locals(satisfied=cython.int, is_open=cython.bint, count=cython.int, last=cython.int, worth=cython.double)
    cdef inline int last_of(self, int at) noexcept nogil
    cdef inline void undo(self, int size, double score) noexcept nogil

cdef int enqueue(signed char* values, int* trail, int size, int literal) noexcept nogil
