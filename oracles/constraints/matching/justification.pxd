cimport cython
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.flow cimport Flow
from oracles.constraints.matching.network cimport Network
from oracles.constraints.matching.trees cimport CounterTrees
from oracles.protocol.justification cimport Justification
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class HallJustification:
    cdef Flow flow
    cdef Network network
    cdef Cardinalities found
    cdef CounterTrees trees
    cdef Ints literals, nodes
    cdef int add_all(self, Justification justification, int pruned) except -1 nogil
    cdef int add_demand(self, Justification justification, int demand) except -1 nogil
    cdef int add_link(self, Justification justification, int edge) except -1 nogil
    cdef int add_constraint(self, Justification justification, int constraint) except -1 nogil
    cdef int add_counter(self, Justification justification, int root) except -1 nogil
