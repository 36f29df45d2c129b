cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.extractor cimport Extractor
from dpll.core.loader cimport Loader
from dpll.core.propagator cimport ClausePropagator
from dpll.core.tuning cimport Tuning
from dpll.search.cdcl.roles cimport Roles
from oracles.cnf.restriction cimport Restriction

cdef int NOT_DUE

@cython.final
cdef class Extraction:
    cdef Roles roles
    cdef Loader loader
    cdef Extractor extractor
    cdef Restriction restriction
    cdef Tuning tuning
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef bint is_eager, is_current, is_unchecked
    cdef int level, runs, assumed
    cdef long long effort, cost, waiting_since
    cdef void be_eager(self) noexcept nogil
    cdef void leave_out(self, long long since) noexcept nogil
    cdef int begin_call(self, int assumptions) except -1 nogil
    cdef void note_assumption(self) noexcept nogil
    cdef void note_new_clauses(self) noexcept nogil
    cdef int check_conditions(self) except -1 nogil
    @cython.locals(waited=cython.longlong, delay=cython.longlong)
    cdef int schedule(self, int assumptions, bint is_urgent) except -1 nogil
    @cython.locals(facts=cython.int, before=cython.longlong)
    cdef int extract(self, int assumptions) except -1 nogil
