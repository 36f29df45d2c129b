cimport cython
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.extractor cimport Extractor
from dpll.core.incoming_clause cimport IncomingClause
from dpll.core.propagator cimport ClausePropagator
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class TreeLemmas:
    cdef TheoryDispatcher dispatcher
    cdef ClausePropagator propagator
    cdef Extractor extractor
    cdef IncomingClause lemma
    cdef Ints stack
    cdef int conflict, level
    cdef bint is_lemma
    cdef int extract(self) except -1 nogil
    cdef int propagate(self, bint asks) except -1 nogil
    cdef int attach_all(self) except -1 nogil
