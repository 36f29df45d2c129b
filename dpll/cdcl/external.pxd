from dpll.cdcl.clause_db cimport ClauseDb
from dpll.engine.propagator cimport Propagator

cdef int NOT_FALSE
cdef double POLL_INTERVAL

@cython.final
cdef class External:
    cdef object connection, user_propagate
    cdef double poll_at
    cdef VarMap var_map
    cdef Decisions decisions
    cdef Loader loader
    cdef ClauseDb db
    cdef Propagator propagator
    cdef Bytes is_observed
    cdef bint observes_all
    cdef Ints observed, positions, clause
    cdef int scanned, kept
    cdef list assigned

    cdef int observe(self, Ints literals, bint observes_all) except -1 nogil
    cdef bint observes(self, int literal) noexcept nogil
    cdef int adds_clauses(self) except -1 nogil
    @cython.locals(has_added=object, clauses=object)
    cdef int report(self) except -1 with gil
    cdef int rejects(self, Bytes model) except -1 with gil
    cdef int attach_new_clauses(self) except -1 nogil
    cdef int copy(self, int clause) except -1 nogil
    cdef int rank(self, int literal) noexcept nogil
    @cython.locals(is_unit=cython.bint, is_satisfied=cython.bint)
    cdef int attach(self) except -1 nogil
