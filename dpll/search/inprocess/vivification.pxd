cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.propagator cimport ClausePropagator
from dpll.core.reason_cone cimport ReasonCone
from oracles.runtime.arrays cimport Ints
from oracles.runtime.radix_sort cimport RadixSort

@cython.final
cdef class Vivification:
    cdef long long shortened
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef Ints arena, counts, plans, schedule, tried, literals, keys
    cdef ReasonCone cone
    cdef int conflict
    cdef RadixSort sorter
    cdef int run(self, long long budget) except -1 nogil
    cdef int select(self, long long most) except -1 nogil
    cdef int plan(self) except -1 nogil
    cdef int rank(self, int literal) noexcept nogil
    cdef int vivify(self, int plan) except -1 nogil
    cdef int fails(self, int literal) except -1 nogil
    cdef int implied(self, int clause, int literal) except -1 nogil
    cdef int shorten(self, int clause) except -1 nogil
    cdef bint is_subsumed(self) noexcept nogil
    cdef bint is_in_tier_one(self, int clause) noexcept nogil
    cdef int level_for_watches(self) noexcept nogil
    @cython.locals(deadline=cython.longlong, clause=cython.int)
    cdef int thin_out(self, long long budget) except -1 nogil
    @cython.locals(is_implied=cython.bint, kept=cython.int)
    cdef int thin_out_clause(self, int clause) except -1 nogil
