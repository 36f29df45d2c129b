cimport cython
from dpll.checking.replay cimport Replay
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class Remainders:
    cdef Replay replay
    cdef Clauses clauses
    cdef Ints order, prefixes
    cdef int collect(self, int omitted) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int set_aside(self, int prefix) except -1 nogil
    cdef inline bint is_satisfied_within(self, int clause, int prefix) noexcept nogil
    cdef inline int add_remainder(self, int clause) except -1 nogil
