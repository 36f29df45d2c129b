cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.propagator cimport ClausePropagator
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class GarbageCollector:
    cdef readonly ClauseDb db
    cdef ClausePropagator propagator
    cdef Ints arena
    cdef int logged
    cdef int collect(self) except -1 nogil
    cdef int log_root(self) except -1 nogil
    cdef int forward(self, int clause) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef void redirect_watches(self, int first) noexcept nogil
    cdef void redirect_reasons(self, int first) noexcept nogil
    cdef void move(self, int clause) noexcept nogil
    cdef int attach(self) except -1 nogil
    @cython.locals(clause=cython.int)
    cdef int clean(self) except -1 nogil
    @cython.locals(assigned=cython.int, eliminated=cython.int)
    cdef inline int clean_clause(self, int clause, int end) except -1 nogil
