cimport cython

from dpll.checking.replay cimport Replay
from oracles.core.arrays cimport Bytes, Ints

cdef int UNKNOWN


@cython.final
cdef class Leaves:
    cdef Replay replay
    cdef bint may_rename
    cdef int usual
    cdef Bytes weights, is_left
    cdef Ints light
    @cython.locals(is_open=cython.longlong)
    cdef int is_member(self) except -1 nogil
    cdef int find_left(self) except -1 nogil
    cdef void set_weight(self, int literal, int weight) noexcept nogil
    cdef int guess(self, int literal) except -1 nogil
    cdef int lightens(self, int clause, int heavy) except -1 nogil
    cdef int sum_of(self, int clause) noexcept nogil
