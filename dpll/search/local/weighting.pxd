cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.search.local.walk cimport Walk
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.ticks cimport Ticks

cdef int LEAST_WEIGHT, RAISE, DECAY_INTERVAL, MOST_COMPARED

@cython.final
cdef class ClauseWeighting:
    cdef readonly Walk walk
    cdef Ticks ticks
    cdef Ints weights, candidates
    cdef Ints heavy, critical
    cdef Longs gains
    cdef Longs flipped_at
    cdef Bytes is_candidate
    cdef int raises, least_minimum
    cdef long long minima, sum_of_minima
    cdef int start(self, Bytes phases) except -1 nogil
    cdef int release(self) except -1 nogil
    cdef int run(self, Bytes phases, long long budget) except -1 nogil
    cdef inline void note_minimum(self, int broken) noexcept nogil
    cdef double promise(self) noexcept nogil
    @cython.locals(best=cython.int)
    cdef inline int best_candidate(self) noexcept nogil
    cdef int flip(self, int literal, Bytes phases) except -1 nogil
    cdef int raise_broken(self) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int decay(self) except -1 nogil
    cdef inline int add_weight(self, int clause, int amount) except -1 nogil
    cdef inline int add_to_gains(self, int clause, int amount) except -1 nogil
    cdef inline int add_gain(self, int variable, int amount) except -1 nogil
