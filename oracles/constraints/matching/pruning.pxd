cimport cython
from oracles.cnf.implications cimport ImplicationGraph
from oracles.cnf.scc cimport Tarjan
from oracles.constraints.matching.flow cimport Flow
from oracles.constraints.matching.network cimport Network
from oracles.runtime.arrays cimport Ints

cdef int SINK, FIRST_DEMAND

@cython.final
cdef class Pruning:
    cdef Flow flow
    cdef Network network
    cdef ImplicationGraph graph
    cdef Tarjan tarjan
    cdef int first_group
    cdef int find_components(self) except -1 nogil
    cdef int add_arcs_of(self, int group) except -1 nogil
    cdef int list_unusable(self, int group, Ints edges) except -1 nogil
