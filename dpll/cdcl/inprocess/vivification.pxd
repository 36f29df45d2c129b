from dpll.engine.propagator cimport Propagator

cdef int IRREDUNDANT

@cython.final
cdef class Vivification:
    cdef long long shortened_learned, shortened_irredundant
    cdef ClauseDb db
    cdef Propagator propagator
    cdef Ints arena, counts, plans, schedule, tried, literals, keys
    cdef ReasonCone cone
    cdef int conflict
    cdef RadixSort sorter

    cdef int run(self, long long budget, long long irredundant_budget) except -1 nogil
    cdef int tier_of(self, int info) noexcept nogil
    @cython.locals(deadline=cython.longlong)
    cdef int run_tier(self, int tier, long long budget) except -1 nogil
    @cython.locals(clause=cython.int)
    cdef int select(self, int tier, long long most) except -1 nogil
    @cython.locals(clause=cython.int)
    cdef int plan(self) except -1 nogil
    cdef int rank(self, int literal) noexcept nogil
    @cython.locals(clause=cython.int)
    cdef int vivify(self, int plan) except -1 nogil
    @cython.locals(conflict=cython.int)
    cdef int fails(self, int literal) except -1 nogil
    cdef int implied(self, int clause, int literal) except -1 nogil
    cdef int shorten(self, int clause) except -1 nogil
    @cython.locals(is_as_safe=cython.bint)
    cdef bint is_subsumed(self, int clause) noexcept nogil
    cdef int level_for_watches(self) noexcept nogil
