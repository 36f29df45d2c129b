cimport cython
from oracles.cnf.implications cimport ImplicationGraph
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class DynamicImplicationGraph:
    cdef Ints heads, links, targets
    cdef int add(self, int one, int other) except -1 nogil
    cdef void cut(self, int clauses) noexcept nogil
    cdef int chain(self, ImplicationGraph graph) except -1 nogil
