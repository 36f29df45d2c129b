from oracles.classes.horn.rh_prop cimport RHProp, RHTempProp
from oracles.protocol.decider cimport Decider

cdef class RHSatDecider(Decider):
    cdef RHProp rh_prop
    cdef RHTempProp temp_prop
    cdef int probe_ticks, probe_cursor
    cdef int decide(self) except -1 nogil
    cdef int weight_of(self, int variable) noexcept nogil
    cdef int probe(self) except -1 nogil
    cdef int find_cycle(self, int literal, long long deadline) except -1 nogil
