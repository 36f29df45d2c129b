cimport cython
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.runtime.arrays cimport Ints

cdef int MOST_ALIASES

@cython.final
cdef class Aliases:
    cdef BinaryGraph graph
    cdef Ints literals, links, guards
    cdef int find(self, int member) except -1 nogil
    cdef int place_of(self, int literal) noexcept nogil
    cdef int add(self, int literal, int implied, int link) except -1 nogil
    cdef int collect_guards(self, int literal) except -1 nogil
