cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.view cimport View

cdef int LARGEST


@cython.final
cdef class Backdoor:
    cdef readonly Ints variables
    cdef Ints trial, excess, frequency
    cdef View view
    cdef int exempt_sign
    cdef int consider(self, int allowance, int exempt_sign) except -1 nogil
    @cython.locals(counted=cython.int)
    cdef int count_obstacles(self, int allowance) except -1 nogil
    cdef inline void tally(self, int clause, int change) noexcept nogil
    cdef int most_frequent(self) except -1 nogil
    cdef int delete(self, int variable) except -1 nogil
