cimport cython
from dpll.core.propagator cimport ClausePropagator
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Doubles, Ints
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport Ticks

cdef int MOST_BREAKS

@cython.final
cdef class ProbSat:
    cdef long long improvements
    cdef ClausePropagator propagator
    cdef Ticks ticks
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Bytes signs
    cdef Ints trues, broken, places, flips
    cdef Doubles weights, shares
    cdef Random random
    cdef int walks
    cdef int improve(self, Bytes phases, long long budget) except -1 nogil
    cdef int walk(self, Bytes phases, long long budget) except -1 nogil
    @cython.locals(clause=cython.int, satisfied=cython.int)
    cdef int copy_clauses(self) except -1 nogil
    @cython.locals(count=cython.int)
    cdef int prepare(self, Bytes phases) except -1 nogil
    cdef int weigh(self) except -1 nogil
    cdef inline int list_broken(self, int clause) except -1 nogil
    @cython.locals(chosen=cython.int, total=cython.double)
    cdef int pick(self, int clause) noexcept nogil
    @cython.locals(count=cython.int)
    cdef inline int breaks(self, int literal) noexcept nogil
    cdef int flip(self, int literal) except -1 nogil
    @cython.locals(overflowed=cython.bint)
    cdef void keep(self, Bytes phases) noexcept nogil
