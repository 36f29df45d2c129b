cimport cython
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.demands cimport Demands
from oracles.constraints.matching.network cimport Network
from oracles.runtime.arrays cimport Ints
from oracles.runtime.radix_sort cimport RadixSort

@cython.final
cdef class Cliques:
    cdef Demands demands
    cdef BinaryGraph graph
    cdef Cardinalities found
    cdef Network network
    cdef Ints candidates, demand_of, keys, members
    cdef RadixSort sorter
    @cython.locals(key=cython.longlong)
    cdef int list_candidates(self, int edge) except -1 nogil
    @cython.locals(good=cython.int)
    cdef double estimated_size(self) noexcept nogil
    cdef int add_group(self, int edge, long long deadline) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int keep_excluded(self, int literal, int start) except -1 nogil
