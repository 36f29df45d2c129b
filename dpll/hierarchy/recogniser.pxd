cimport cython

from dpll.hierarchy.ranking cimport Ranking
from dpll.hierarchy.tree cimport Tree
from dpll.search.fingerprints cimport Table
from dpll.search.propagator cimport Propagator
from oracles.core.arrays cimport Bytes, Ints, Longs
from oracles.core.slices cimport Callback, Sliced

cdef int MOST_CACHED


cdef class Recogniser(Sliced):
    cdef readonly Tree tree
    cdef Propagator propagator
    cdef Bytes values
    cdef Callback interlude
    cdef public long long due
    cdef readonly int level
    cdef Ranking ranking
    cdef Table outside
    cdef Longs cleared
    cdef long long epochs
    cdef Ints ambitions
    cdef int work(self) except -1 nogil
    @cython.locals(high=cython.longlong, low=cython.longlong)
    cdef int within(self, int level, int row) except -1 nogil
    @cython.locals(epoch=cython.longlong)
    cdef int sweep(self, int level, int row) except -1 nogil
    cdef long long new_epoch(self) noexcept nogil
    cdef bint is_open(self, int level, int literal, long long epoch) noexcept nogil
    @cython.locals(qualified=cython.bint)
    cdef int qualifies(self, int level, int row, int literal, long long epoch) except -1 nogil
    @cython.locals(is_cleared=cython.bint)
    cdef int clears_group(self, int level, int row, int first, long long epoch) except -1 nogil
    cdef int assemble(self, int level, int row, int first, long long epoch) except -1 nogil
    cdef void clear(self, int level, int depth, long long epoch) noexcept nogil
