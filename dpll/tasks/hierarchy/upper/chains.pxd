cimport cython
from dpll.core.propagator cimport ClausePropagator
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Chains:
    cdef ClausePropagator propagator
    cdef Vectors watches
    cdef Ticks ticks
    cdef int literal_count
    cdef Ints order, stack, gains, successors
    cdef Marks marks
    cdef Bytes is_covered
    cdef int start(self) except -1 nogil
    cdef int enter(self, int literal) except -1 nogil
    cdef int advance(self) except -1 nogil
    cdef void cover(self, Ints variables) noexcept nogil
    @cython.locals(best=cython.int, gain=cython.int)
    cdef int longest(self, Ints literals) except -1 nogil
    @cython.locals(successor=cython.int)
    cdef int extend(self, int literal) except -1 nogil
