cimport cython
from dpll.core.propagator cimport ClausePropagator
from oracles.runtime.arrays cimport Bytes, Ints

@cython.final
cdef class ReasonCone:
    cdef ClausePropagator propagator
    cdef Ints reached, frontier
    cdef Bytes seen
    cdef int begin(self) except -1 nogil
    cdef inline int reach(self, int false) except -1 nogil
    cdef int reach_all(self, int reason) except -1 nogil
    cdef int trace(self, int floor) except -1 nogil
    cdef int trace_conflict(self, int conflict, int floor) except -1 nogil
    cdef int trace_literal(self, int false) except -1 nogil
