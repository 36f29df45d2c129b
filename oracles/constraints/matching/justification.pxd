cimport cython
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.counters cimport Counters
from oracles.constraints.matching.network cimport Network
from oracles.protocol.justification cimport Justification
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class HallJustification:
    cdef Network network
    cdef Cardinalities found
    cdef Counters counters
    cdef Ints literals, stack
    cdef int add_all(self, Justification justification, int plain, int pruned) except -1 nogil
    cdef int add_demand(self, Justification justification, int demand, int plain) except -1 nogil
    cdef int add_link(self, Justification justification, int edge) except -1 nogil
    cdef int add_constraint(self, Justification justification, int constraint) except -1 nogil
    cdef int add_counter(self, Justification justification, int root) except -1 nogil
    cdef int merge(self, Justification justification, int node) except -1 nogil
