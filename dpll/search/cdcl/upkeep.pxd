cimport cython

from dpll.search.cdcl.decisions cimport Decisions
from dpll.search.cdcl.phases cimport Phases
from dpll.search.cdcl.reduction cimport Reduction
from dpll.search.cdcl.restarts cimport Restarts
from dpll.search.simplify.simplifier cimport Simplifier
from dpll.search.store cimport Store
from dpll.search.tuning cimport Tuning
from dpll.search.walking cimport Walking


@cython.final
cdef class Upkeep:
    cdef Decisions decisions
    cdef Phases phases
    cdef Simplifier simplifier
    cdef Store store
    cdef Tuning tuning
    cdef Restarts restarts
    cdef Reduction reduction
    cdef Walking walking
    cdef long long conflicts, aside, reductions, reduce_at, rephasings, rephase_at, walked_at, simplify_at
    cdef long long simplified_at
    cdef inline long long searched(self) noexcept nogil
    cdef int attend(self, int assumed) except -1 nogil
    cdef int reduce(self) except -1 nogil
    @cython.locals(budget=cython.longlong)
    cdef int rephase(self) except -1 nogil
    cdef bint simplifying(self) noexcept nogil
    cdef int simplify(self) except -1 nogil
