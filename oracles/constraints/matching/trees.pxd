cimport cython
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.vectors cimport Vectors

cdef int NO_NODE, MOST_CLAIMS

@cython.final
cdef class CounterTrees:
    cdef Vectors outputs, guards
    cdef Ints children, sizes, is_merged, owners, stack
    cdef Bytes claims
    cdef int clear(self, int literals) except -1 nogil
    cdef int new_node(self, int larger, int smaller, int size) except -1 nogil
    cdef int new_leaf(self, int literal) except -1 nogil
    cdef int drop_leaves(self, int first, int kept) except? -1 nogil
    cdef int new_parent(self, int one, int other, Ints outputs, Ints guards) except -1 nogil
    cdef bint is_available(self, int literal, int size) noexcept nogil
    cdef void claim(self, int literal, int node) noexcept nogil
    cdef int size_of(self, int node) noexcept nogil
    cdef int length_of(self, int node) noexcept nogil
    cdef int output(self, int node, int count) noexcept nogil
    cdef bint is_leaf(self, int node) noexcept nogil
    cdef int list_nodes(self, int root, Ints nodes) except -1 nogil
