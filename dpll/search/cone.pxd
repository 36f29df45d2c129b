cimport cython

from dpll.search cimport layout
from dpll.search.propagator cimport Propagator
from oracles.core.arrays cimport Bytes, Ints


@cython.final
cdef class Cone:
    cdef Propagator propagator
    cdef Ints reached, frontier
    cdef Bytes seen
    cdef int begin(self) except -1 nogil
    cdef inline int reach(self, int false) except -1 nogil
    cdef int reach_clause(self, int clause) except -1 nogil
    cdef int trace(self, int floor) except -1 nogil
    cdef int trace_conflict(self, int conflict, int floor) except -1 nogil
    cdef int trace_literal(self, int false) except -1 nogil
