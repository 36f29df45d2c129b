from dpll.cdcl.decisions cimport Decisions
from dpll.engine.propagator cimport Propagator
from dpll.cdcl.inprocess.simplifier cimport Simplifier
from dpll.cdcl.inprocess.reconstruction cimport Reconstruction

cdef class IncrementalCdcl(NoGilTask):
    cdef Clauses source
    cdef Loader loader
    cdef ClauseDb db
    cdef CdclSearch cdcl
    cdef readonly OracleDispatcher dispatcher
    cdef Propagator propagator
    cdef Decisions decisions
    cdef Simplifier simplifier
    cdef Reconstruction reconstruction
    cdef readonly Ints assumptions, observed, preferences, core
    cdef bint has_new_preferences
    cdef public long long conflict_limit
    cdef long long returned_at
    cdef public Bytes model
    cdef int work(self) except -1 nogil
    cdef int take_new_clauses(self) except -1 nogil
    cdef int is_model_rejected(self) except -1 nogil
    cdef int solve(self) except -1 nogil
    cdef int catch_up(self) except -1 nogil
    cdef int freeze(self, Ints literals) except -1 nogil
    cdef int take_preferences(self) except -1 nogil
    cdef int load(self) except -1 nogil
    cpdef void assume(self, list literals) except *
    cdef int set_assumptions(self) except -1 nogil
    cdef int simplify(self, long long effort) except -1 nogil
    cdef bint is_implied(self, int literal) noexcept nogil
    cpdef tuple statistics(self)
