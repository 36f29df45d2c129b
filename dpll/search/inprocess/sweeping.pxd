cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.environment cimport Environment
from dpll.search.inprocess.merging cimport Merging
from dpll.search.inprocess.subsumption cimport Subsumption
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.random cimport Random

cdef int CENTRE, FIRST_WORDS, MOST_WORDS, MOST_CALLS, REWARD

@cython.final
cdef class Sweeping:
    cdef Merging merging
    cdef Subsumption subsumption
    cdef ClauseDb db
    cdef Environment environment
    cdef Random random
    cdef Ints candidates, urgent
    cdef Bytes is_urgent
    cdef int cursor, passes
    @cython.locals(variable=cython.int, before=cython.longlong)
    cdef int run(self, long long deadline, long long soft_limit) except -1 nogil
    cdef int sweep(self, int variable) except -1 nogil
    cdef int list_candidates(self) except -1 nogil
    @cython.locals(bits=cython.int)
    cdef int solve(self, int centre, int other) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef void drop_disagreeing(self) noexcept nogil
    cdef int refine(self) except -1 nogil
