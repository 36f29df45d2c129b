cimport cython
from dpll.core.propagator cimport ClausePropagator
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Walk:
    cdef readonly long long improvements
    cdef ClausePropagator propagator
    cdef Ticks ticks
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Bytes signs
    cdef Ints trues, broken, places, flips
    cdef int fewest
    @cython.locals(count=cython.int)
    cdef int start(self, Bytes phases) except -1 nogil
    cdef int release(self) except -1 nogil
    @cython.locals(clause=cython.int, satisfied=cython.int)
    cdef int copy_clauses(self) except -1 nogil
    cdef inline bint is_true(self, int literal) noexcept nogil
    cdef inline int list_broken(self, int clause) except -1 nogil
    cdef inline int add_true(self, int clause) noexcept nogil
    cdef inline int drop_true(self, int clause) except -1 nogil
    cdef int finish_flip(self, int literal, Bytes phases) except -1 nogil
    @cython.locals(overflowed=cython.bint)
    cdef void keep(self, Bytes phases) noexcept nogil
