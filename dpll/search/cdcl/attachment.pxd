cimport cython
from dpll.core.analysis cimport Analysis
from dpll.core.clause_db cimport ClauseDb
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.incoming_clause cimport IncomingClause
from dpll.core.loader cimport Loader
from dpll.core.propagator cimport ClausePropagator
from dpll.search.cdcl.decisions cimport Decisions
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class Attachment:
    cdef TheoryDispatcher dispatcher
    cdef Decisions decisions
    cdef Analysis analysis
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef IncomingClause clause
    cdef Ints literals
    cdef long long lazy_literals
    @cython.locals(reason=cython.int)
    cdef int assign_lazily(self) except -1 nogil
    cdef int attach_lemmas(self) except -1 nogil
    cdef int negate_decisions(self) except -1 nogil
    cdef int as_conflict(self, int level) except -1 nogil
    cdef int attach_originals(self, Loader loader) except -1 nogil
    @cython.locals(is_unit=cython.bint, is_satisfied=cython.bint)
    cdef int watch(self, int info) except -1 nogil
