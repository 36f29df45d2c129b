cimport cython
from dpll.tasks.enumeration.wide_clauses cimport WideClauses
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints

cdef int WINDOW

@cython.final
cdef class CubeBranching:
    cdef ResidualView view
    cdef WideClauses wide
    cdef Bytes is_projected
    cdef Ints order
    cdef int long, occurring, cursor
    cdef bint has_existential
    cdef int start(self) except -1 nogil
    cdef inline void scan_from(self, int cursor) noexcept nogil
    cdef inline int frequency(self, int literal) noexcept nogil
    cdef int by_clause(self, bint projected_only) noexcept nogil
    @cython.locals(satisfied=cython.int, count=cython.int)
    cdef inline int open_literals(self, int clause, bint projected_only) noexcept nogil
    @cython.locals(is_open=cython.longlong)
    cdef int most_frequent(self, int clause, bint projected_only) noexcept nogil
    cdef int by_order(self, Ints enumeration_order) noexcept nogil
    cdef bint is_in_residual(self, int literal) noexcept nogil
