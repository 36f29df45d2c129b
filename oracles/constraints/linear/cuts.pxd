cimport cython
from oracles.cnf.inequalities cimport Inequalities
from oracles.constraints.linear.combination cimport Combination
from oracles.constraints.linear.pool cimport RowPool

cdef long long DENOMINATOR, FINEST_STEPS, HEAVIEST_CUT, MOST_DIVISORS, MOST_PAIRS
cdef double LEAST_DEPTH

@cython.final
cdef class Separator:
    cdef RowPool pool
    cdef Combination sum, cut
    cdef readonly Inequalities found
    cdef readonly list depths, roundings
    cdef bint keeps_roundings
    cdef int longest, only
    cdef long long divisor, steps, last_divisor, remainder
    cdef double threshold
    @cython.locals(place=cython.int, row=cython.int, factor=cython.double, heaviest=cython.double, divisor=cython.double)
    cpdef void from_tableau(self, list places, list factors) except *
    @cython.locals(row=cython.int)
    cpdef void from_halved(self, list rows) except *
    @cython.locals(row=cython.int)
    cpdef void from_rows(self, int count) except *
    @cython.locals(best_depth=cython.double, best_threshold=cython.double, best_divisor=cython.longlong, tried=cython.int, variant=cython.int, divisor=cython.longlong, threshold=cython.double)
    cdef int from_row(self, int row) except -1
    @cython.locals(start=cython.int, end=cython.int, heaviest=cython.int, tried=cython.int, room=cython.longlong, is_violated=cython.bint)
    cdef int from_pairs(self, int row) except -1
    cdef int take_row(self, int row) except -1
    cdef inline int literal_for(self, int variable) noexcept nogil
    @cython.locals(quotient=cython.longlong, above=cython.longlong)
    cdef inline long long rounded(self, long long number) noexcept nogil
    @cython.locals(bound=cython.longlong, is_fractional=cython.bint)
    cdef double try_rounding(self, long long divisor, double threshold) except -1 nogil
    @cython.locals(magnitude=cython.double, quotient=cython.double)
    cdef bint is_small_enough(self) noexcept nogil
    @cython.locals(excess=cython.double, norm=cython.double, coefficient=cython.double)
    cdef double depth(self) noexcept nogil
    @cython.locals(bound=cython.longlong, heaviest=cython.longlong, common=cython.longlong, length=cython.int, coefficient=cython.longlong, literal=cython.int, is_false=cython.bint)
    cdef int keep_if_deep(self, double depth) except -1
    cdef object rounding(self)
    @cython.locals(other=cython.int, norm=cython.double, product=cython.double, other_norm=cython.double)
    cpdef bint is_parallel(self, int cut, list others) except -1

cdef long long floor_quotient(long long number, long long divisor) noexcept nogil
cdef long long common_divisor(long long one, long long other) noexcept nogil
