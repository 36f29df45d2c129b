cimport cython
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.propagator cimport ClausePropagator
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints

cdef int MOST_NODES

cdef int strahler_of_node(int one, int other) noexcept nogil

@cython.final
cdef class Tree:
    cdef readonly ResidualView view
    cdef ClausePropagator propagator
    cdef TheoryDispatcher deciding, recognising
    cdef readonly Ints nodes
    cdef readonly Bytes model
    cdef int add(self, int node) except -1 nogil
    cdef int conflicts(self) except -1 nogil
    cdef int reaches_base(self) except -1 nogil
