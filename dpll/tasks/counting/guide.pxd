cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from dpll.tasks.counting.live cimport LiveClauses
from oracles.runtime.arrays cimport Bytes, Ints, Marks

cdef int MOST_FLIPS

@cython.final
cdef class Guide:
    cdef IncrementalCdcl engine
    cdef ClausePropagator propagator
    cdef LiveClauses live
    cdef Bytes model
    cdef Ints flipped
    cdef Marks is_flipped
    cdef void start(self) except *
    cdef inline int flip(self, int literal) except -1 nogil
    @cython.locals(most=cython.Py_ssize_t, done=cython.Py_ssize_t)
    cdef bint mend(self, int start) except -1 nogil
    cdef inline bint mend_clauses_of(self, int false) except -1 nogil
    cdef inline bint may_flip(self, int literal) noexcept nogil
    @cython.locals(best=cython.int, fewest=cython.int)
    cdef inline int best_in(self, int clause) noexcept nogil
    @cython.locals(literal=cython.int, is_implied=cython.bint, level=cython.int)
    cdef bint search(self, Ints variables, int start, int end) except -1 nogil
