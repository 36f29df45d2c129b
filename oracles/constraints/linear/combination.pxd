cimport cython
from oracles.constraints.linear.pool cimport RowPool
from oracles.runtime.arrays cimport Bytes, Doubles, Ints, Longs, Marks

cdef double LARGEST_SUM

@cython.final
cdef class Combination:
    cdef RowPool pool
    cdef Longs coefficients, multipliers
    cdef Ints support, rows
    cdef Marks is_listed
    cdef Doubles factors
    cdef long long bound
    cdef int clear(self) except -1 nogil
    cdef void forget_rows(self) noexcept nogil
    cdef int suggest(self, int row, double factor) except -1 nogil
    @cython.locals(magnitude=cython.double)
    cdef double magnitude(self) noexcept nogil
    @cython.locals(scaled=cython.double)
    cdef int add_up(self, double scale) except -1
    cdef int add_row(self, int row, long long multiplier) except -1 nogil
    cdef inline int add_term(self, int literal, long long weight) except -1 nogil
    cdef void add_to_bound(self, long long amount) noexcept nogil
    @cython.locals(dual=cython.double, row=cython.int)
    cpdef void take_duals(self, list duals, double of_cost) except *
    @cython.locals(coefficient=cython.longlong, value=cython.int)
    cpdef long long slack(self, Bytes values) noexcept
    cdef inline long long weight_of(self, int literal) noexcept nogil
    cpdef long long cost_multiplier(self) noexcept
