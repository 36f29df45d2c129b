from oracles.protocol.decider cimport ClauseLocalClass

cdef class HornDecider(ClauseLocalClass):
    cdef int decide(self) except -1 nogil

cdef class DualHornDecider(ClauseLocalClass):
    cdef int decide(self) except -1 nogil
