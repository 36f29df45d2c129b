cimport cython
from oracles.cnf.implications cimport ImplicationGraph
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Tarjan:
    cdef ImplicationGraph graph
    cdef Ticks ticks
    cdef readonly Ints ranks
    cdef Ints open, path, finished
    cdef int next_rank
    cdef int find(self) except -1 nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef int explore(self, int root) except -1 nogil
    cdef inline int advance(self, Py_ssize_t top) noexcept nogil
    cdef inline int close_component(self, int start) except -1 nogil
    cdef int value_of(self, int literal) noexcept nogil
