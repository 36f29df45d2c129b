cimport cython
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.trees cimport CounterTrees
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Ranks:
    cdef Cardinalities found
    cdef CounterTrees trees
    cdef Proof proof
    cdef Ticks ticks
    cdef Vectors cells
    cdef int constraint
    cdef Ints stack
    cdef int cell(self, int constraint, int members, int count) noexcept nogil
    cdef int define(self, int constraint) except -1 nogil
    cdef int prove_monotone(self, int position, int count) except -1 nogil
    cdef int prove_by_subsets(self) except -1 nogil
    cdef int deny_prefix(self, int members, int count, int depth) except -1 nogil
    @cython.locals(start=cython.int)
    cdef int prove_by_tree(self, int root) except -1 nogil
    cdef int prove_node(self, int node, int start) except -1 nogil
    cdef int is_true_with_rank(self, int constraint, int position, int rank) except -1 nogil
    cdef int is_false_with_rank(self, int constraint, int position, int rank) except -1 nogil
