cimport cython
from dpll.core.analysis cimport Analysis
from dpll.core.clause_db cimport ClauseDb
from dpll.core.tuning cimport Tuning
from dpll.search.cdcl.decisions cimport Decisions
from dpll.search.cdcl.extraction cimport Extraction
from dpll.search.cdcl.long_walk cimport LongWalk
from dpll.search.cdcl.lucky cimport Descents
from dpll.search.cdcl.phases cimport Phases
from dpll.search.cdcl.reduction cimport Reduction
from dpll.search.cdcl.restarts cimport Restarts
from dpll.search.inprocess.simplifier cimport Simplifier
from dpll.search.local.weighting cimport ClauseWeighting

@cython.final
cdef class Schedule:
    cdef Extraction extraction
    cdef Decisions decisions
    cdef Analysis analysis
    cdef Phases phases
    cdef Simplifier simplifier
    cdef ClauseDb db
    cdef Tuning tuning
    cdef Restarts restarts
    cdef Reduction reduction
    cdef ClauseWeighting weighting
    cdef LongWalk long_walk
    cdef long long conflicts, non_search_ticks, reductions, reduce_at, rephasings, rephase_at, walked_at, vivify_rounds
    cdef long long vivify_at, vivified_at, eliminate_at, eliminated_at
    cdef Descents descents
    cdef long long searched(self) noexcept nogil
    cdef void leave_out(self, long long since) noexcept nogil
    cdef void note_conflict(self, int glue) noexcept nogil
    cdef void retune(self, Tuning tuning) except *
    cdef int run_due(self, int assumed) except -1 nogil
    cdef int run_steered(self, int assumed) except -1 nogil
    cdef bint has_closed
    cdef bint is_first_closure_due(self) noexcept nogil
    cdef int close_congruence(self) except -1 nogil
    cdef int reduce(self) except -1 nogil
    cdef int collect_transient(self) except -1 nogil
    cdef int rephase(self) except -1 nogil
    cdef bint is_spaced(self, long long since) noexcept nogil
    @cython.locals(is_overdue=cython.bint)
    cdef bint is_vivification_due(self) noexcept nogil
    cdef bint is_elimination_due(self) noexcept nogil
    cdef int merge_and_vivify(self, int assumed) except -1 nogil
    cdef int eliminate(self) except -1 nogil
