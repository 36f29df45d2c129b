from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class WitnessBackdoor(NoGilTask):
    cdef Decider decider
    cdef ResidualView view
    cdef Ints untried
    cdef bint is_backdoor
    cdef readonly Bytes weights
    cdef public long long deadline
    cdef int work(self) except -1 nogil
    cdef int prune(self) except -1 nogil
    cdef int spare(self, int literal) except -1 nogil
    cdef void set_values(self, int literal, int value) noexcept nogil
    cdef int note_weights(self) except -1 nogil
