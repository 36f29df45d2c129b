cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.propagator cimport ClausePropagator
from dpll.search.cdcl.decisions cimport Decisions

@cython.final
cdef class Descents:
    cdef long long lucky_descents
    cdef Decisions decisions
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef int try_lucky_phases(self) except -1 nogil
    @cython.locals(variable=cython.int, deadline=cython.longlong)
    cdef int descend(self, int is_false, int is_backwards) except -1 nogil
    cdef int holds(self, int literal) except -1 nogil
    cdef int warm_up(self, int level) except -1 nogil
