cimport cython

from dpll.search cimport layout
from dpll.search.simplify.reconstruction cimport Reconstruction
from dpll.search.store cimport Store
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.rows cimport Rows

cdef int DONE


@cython.final
cdef class Equivalences:
    cdef Store store
    cdef Rows watches
    cdef Reconstruction reconstruction
    cdef Ints representatives, replaced, lows, open, path
    cdef Bytes marks
    cdef int find(self) except -1 nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef int explore(self, int root) except -1 nogil
    cdef int advance(self, int top) noexcept nogil
    cdef int close_component(self, int start) except -1 nogil
    cdef inline int rank(self, int literal) noexcept nogil
    @cython.locals(clause=cython.int)
    cdef int substitute(self) except -1 nogil
    cdef bint is_affected(self, int clause) noexcept nogil
    @cython.locals(satisfied=cython.int)
    cdef int rewrite(self, int clause) except -1 nogil
