cimport cython

from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.decider cimport ClauseWise
from oracles.core.slices cimport Meter
from oracles.two_sat.implications cimport Implications


cdef class BinSatDecider(ClauseWise):
    cdef Tentative values
    @cython.locals(size=cython.long)
    cdef int work(self) except -1 nogil


@cython.final
cdef class Tentative:
    cdef Implications graph
    cdef Meter meter
    cdef Bytes states
    cdef Ints stack, queue
    cdef int assign_all(self, int variables) except -1 nogil
    cdef inline void look_ahead(self, int first, int end) noexcept nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef int explore(self, int root) except -1 nogil
    cdef int fix(self, int literal) except -1 nogil
