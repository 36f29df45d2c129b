from oracles.core.arrays cimport Bytes, Ints
from oracles.core.decider cimport Decider
from oracles.core.slices cimport Sliced
from oracles.core.view cimport View


cdef class Pruning(Sliced):
    cdef Decider decider
    cdef View view
    cdef Ints untried
    cdef bint is_backdoor
    cdef readonly Bytes weights
    cdef public long long deadline
    cdef int work(self) except -1 nogil
    cdef int prune(self) except -1 nogil
    cdef int spare(self, int literal) except -1 nogil
    cdef void set_values(self, int literal, int value) noexcept nogil
    cdef int note_weights(self) except -1 nogil
