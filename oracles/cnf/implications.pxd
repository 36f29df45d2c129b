cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class ImplicationGraph:
    cdef Ints starts, targets, pairs
    cdef int build(self, ResidualView view) except -1 nogil
    cdef bint is_untouched(self, ResidualView view) noexcept nogil
    @cython.locals(satisfied=cython.int, end=cython.long, size=cython.long)
    cdef int collect(self, ResidualView view) except -1 nogil
    cdef int link(self, Ints pairs, int variables, Ticks ticks) except -1 nogil
