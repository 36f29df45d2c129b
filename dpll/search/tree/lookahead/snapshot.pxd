cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Doubles, Ints

cdef int ROOM
cdef double BINARY, SHORTER, HEAVIEST

@cython.final
cdef class Snapshot:
    cdef readonly ResidualView view
    cdef Ints live, learned, frames, free, lists, implied, pairs, longs, rests
    cdef Doubles weights, sums
    @cython.locals(place=cython.longlong)
    cdef int start(self) except -1 nogil
    cdef int take(self, int level) except -1 nogil
    cdef void clear(self) noexcept nogil
    @cython.locals(satisfied=cython.int, end=cython.int, i=cython.int)
    cdef int list_clauses(self) except -1 nogil
    cdef inline void list_binary(self, int literal, int other) noexcept nogil
    cdef inline void imply(self, int literal, int implied) noexcept nogil
    cdef inline void list_ternary(self, int literal, int one, int other) noexcept nogil
    cdef inline void list_long(self, int first, int end) noexcept nogil
    cdef int reweigh(self) except -1 nogil
    cdef int learn(self, int one, int other) except -1 nogil
    cdef void list_learned(self, int one, int other) noexcept nogil
    cdef inline bint has_room(self, int literal) noexcept nogil
