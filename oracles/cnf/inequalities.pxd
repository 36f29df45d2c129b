cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Longs
from oracles.runtime.ticks cimport Ticks

cdef int ROUNDED_BITS

@cython.final
cdef class Inequalities:
    cdef readonly Clauses terms, opaque
    cdef Longs weights, bounds
    cdef int push(self, int literal, long long weight) except -1 nogil
    cdef int close(self, long long bound) except -1 nogil
    cpdef void add(self, list literals, list weights, long long bound) except *
    @cython.locals(start=cython.int, end=cython.int)
    cpdef void add_clauses(self, Clauses clauses, Ticks ticks) except *
    cdef int add_row_of(self, Inequalities other, int row) except -1 nogil
    cdef void truncate(self, int count) noexcept nogil
    cdef void set_bound(self, int row, long long bound) noexcept nogil
    @cython.locals(total=cython.longlong)
    cdef long long total_of(self, int row) noexcept nogil
    @cython.locals(heaviest=cython.longlong)
    cdef long long heaviest_of(self, int row) noexcept nogil
    cpdef tuple row(self, int row)
