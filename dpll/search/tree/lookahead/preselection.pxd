cimport cython
from dpll.search.tree.lookahead.snapshot cimport Snapshot
from oracles.runtime.arrays cimport Doubles, Ints

cdef int FEWEST, AT_THE_ROOT

@cython.final
cdef class Preselection:
    cdef Snapshot snapshot
    cdef Ints literals, best
    cdef Doubles ratings
    cdef int divisor
    @cython.locals(wanted=cython.int, rating=cython.double)
    cdef int select(self, int depth) except -1 nogil
    cdef inline void insert(self, int variable, double rating) noexcept nogil
