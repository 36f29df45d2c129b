cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints

cdef int LARGEST

@cython.final
cdef class Backdoor:
    cdef readonly Ints variables
    cdef Ints trial, excess, frequency
    cdef ResidualView view
    cdef int positive_only
    cdef int consider(self, int max_literals, int positive_only) except -1 nogil
    @cython.locals(counted=cython.int)
    cdef int count_violations(self, int max_literals) except -1 nogil
    cdef inline void count_literals(self, int clause, int change) noexcept nogil
    cdef int most_frequent(self) except -1 nogil
    cdef int delete(self, int variable) except -1 nogil
