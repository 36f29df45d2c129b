cimport cython
from oracles.classes.two_sat.failed_literals cimport FailedLiterals
from oracles.cnf.implications cimport ImplicationGraph
from oracles.protocol.decider cimport ClauseLocalClass
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef class BinSatDecider(ClauseLocalClass):
    cdef TempPropUnit values
    cdef FailedLiterals failed_literals
    cdef int explain(self) except -1 nogil
    cdef int prepare(self) except -1 nogil
    cdef int allocate(self) except -1 with gil
    @cython.locals(size=cython.long)
    cdef int decide(self) except -1 nogil

@cython.final
cdef class TempPropUnit:
    cdef ImplicationGraph graph
    cdef Ticks ticks
    cdef Bytes states
    cdef Ints stack, queue
    cdef int assign_all(self, int variables) except -1 nogil
    cdef inline void prefetch(self, int first, int end) noexcept nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef int explore(self, int root) except -1 nogil
    cdef int fix(self, int literal) except -1 nogil
