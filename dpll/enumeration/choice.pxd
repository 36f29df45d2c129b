cimport cython

from dpll.search.propagator cimport Propagator
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.view cimport View

cdef int WINDOW


@cython.final
cdef class Choice:
    cdef View view
    cdef Bytes is_shown
    cdef Ints order
    cdef int long, occurring, cursor
    cdef bint hides
    cdef int start(self) except -1 nogil
    cdef inline int frequency(self, int literal) noexcept nogil
    cdef int by_clause(self, bint shown_only) noexcept nogil
    @cython.locals(satisfied=cython.int, count=cython.int)
    cdef inline int open_literals(self, int clause, bint shown_only) noexcept nogil
    @cython.locals(is_open=cython.longlong)
    cdef int most_frequent(self, int clause, bint shown_only) noexcept nogil
    cdef int by_plan(self, Ints plan) noexcept nogil
    cdef bint is_left(self, int literal) noexcept nogil
