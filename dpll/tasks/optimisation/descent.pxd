cimport cython
from dpll.tasks.optimisation.columns cimport Columns
from oracles.runtime.arrays cimport Bytes, Ints, Longs

@cython.final
cdef class Descent:
    cdef Columns columns
    cdef Ints costly, neutral, untried, first_waiting, next_waiting
    cdef Bytes values, may_break
    cdef Longs slacks
    cdef list switches
    cdef void allow_breaking(self, int variable, int direction) noexcept nogil
    @cython.locals(row=cython.int, switch=cython.int, condition=cython.int)
    cpdef bytes lowest_below(self, bytes model)
    cdef int mend(self, int violation) except -1 nogil
    @cython.locals(direction=cython.int)
    cdef bint may_drop(self, int literal) noexcept nogil
    @cython.locals(row=cython.int, gain=cython.longlong)
    cdef int drop(self, int literal) except -1 nogil
