from dpll.cdcl.clause_db cimport ClauseDb
from dpll.cdcl.phases cimport Phases
from dpll.cdcl.tuning cimport Tuning

cdef long long SLOW_CONFLICT_TICKS

@cython.final
cdef class Schedule:
    cdef Extraction extraction
    cdef Decisions decisions
    cdef Phases phases
    cdef Simplifier simplifier
    cdef ClauseDb db
    cdef Tuning tuning
    cdef Restarts restarts
    cdef Reduction reduction
    cdef ProbSat prob_sat
    cdef long long conflicts, non_search_ticks, reductions, reduce_at, rephasings, rephase_at, walked_at, probings
    cdef long long probe_at, probed_at, eliminate_at, eliminated_at
    cdef Descents descents

    cdef long long searched(self) noexcept nogil
    cdef long long restart_count(self) noexcept nogil
    @cython.locals(before=cython.longlong)
    cdef int run_due(self, int assumed) except -1 nogil
    cdef int reduce(self) except -1 nogil
    cdef int collect_transient(self) except -1 nogil
    @cython.locals(budget=cython.longlong)
    cdef int rephase(self) except -1 nogil
    cdef bint is_spaced(self, long long since) noexcept nogil
    @cython.locals(is_overdue=cython.bint)
    cdef bint is_probing_due(self) noexcept nogil
    cdef bint is_elimination_due(self) noexcept nogil
    @cython.locals(searched=cython.longlong)
    cdef int probe(self, int assumed) except -1 nogil
    @cython.locals(searched=cython.longlong)
    cdef int eliminate(self) except -1 nogil
