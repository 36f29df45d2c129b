cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.search.local.walk cimport Walk
from oracles.runtime.arrays cimport Bytes, Doubles
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport Ticks

cdef int MOST_BREAKS

@cython.final
cdef class ProbSat:
    cdef readonly Walk walk
    cdef Ticks ticks
    cdef Doubles weights, shares
    cdef Random random
    cdef int start(self, Bytes phases) except -1 nogil
    cdef int run(self, Bytes phases, long long budget) except -1 nogil
    @cython.locals(chosen=cython.int, total=cython.double)
    cdef int pick(self, int clause) noexcept nogil
    @cython.locals(count=cython.int)
    cdef inline int breaks(self, int literal) noexcept nogil
    cdef int flip(self, int literal, Bytes phases) except -1 nogil
