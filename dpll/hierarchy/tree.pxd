cimport cython

from dpll.search.panel cimport Panel
from dpll.search.propagator cimport Propagator
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.decider cimport Decider
from oracles.core.view cimport View

cdef int MOST_NODES


@cython.final
cdef class Tree:
    cdef readonly View view
    cdef Propagator propagator
    cdef Panel deciding, recognising
    cdef readonly Ints nodes
    cdef readonly Bytes model
    cdef int add(self, int node) except -1 nogil
    cdef int conflicts(self) except -1 nogil
    cdef int reaches_base(self) except -1 nogil
