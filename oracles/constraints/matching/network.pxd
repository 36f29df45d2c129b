cimport cython
from oracles.runtime.arrays cimport Ints
from oracles.runtime.vectors cimport Vectors

cdef int NO_CONSTRAINT

@cython.final
cdef class Network:
    cdef Ints starts, needs, sources, literals, demands, groups, positions, constraints, capacities
    cdef Vectors edges, guards
    cdef int add_demand(self, int source, int need) except -1 nogil
    cdef int add_edge(self, int literal) except -1 nogil
    cdef int add_group(self, int constraint, int capacity) except -1 nogil
    cdef int join(self, int edge, int position) except -1 nogil
    cdef int guard(self, int edge, Ints guards) except -1 nogil
    cdef int add_guards(self, int edge, Ints target) except -1 nogil
    cdef int negated_constraint(self, int demand) noexcept nogil
    cdef void truncate(self, int demands, int groups) noexcept nogil
