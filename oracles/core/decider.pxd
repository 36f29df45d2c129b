cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.slices cimport Sliced
from oracles.core.view cimport View


cdef class Decider(Sliced):
    cdef readonly View view
    cdef readonly Ints witness, model
    cdef public bint has_witness
    cdef readonly int pivot
    cdef int cite(self, int clause, int literal) except -1 nogil


cdef class ClauseWise(Decider):
    cdef readonly int allowance, exempt_sign
    cdef int cursor
    @cython.locals(satisfied=cython.int, counted=cython.int)
    cdef int find_obstacle(self) except -1 nogil
    cdef int cite_obstacle(self, int clause) except -1 nogil
