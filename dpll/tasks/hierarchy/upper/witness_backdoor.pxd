from dpll.tasks.hierarchy.resumable cimport ResumableTask
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints

cdef class WitnessBackdoor(ResumableTask):
    cdef Decider decider
    cdef ResidualView view
    cdef Ints untried
    cdef bint is_backdoor
    cdef readonly Bytes weights
    cdef int work(self) except -1 nogil
    cdef int delete_next(self) except -1 nogil
    cdef int try_to_restore(self, int literal) except -1 nogil
    cdef void set_values(self, int literal, int value) noexcept nogil
    cdef int note_weights(self) except -1 nogil
