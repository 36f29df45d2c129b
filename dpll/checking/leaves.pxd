cimport cython
from dpll.checking.replay cimport Replay
from oracles.runtime.arrays cimport Ints
from oracles.runtime.vectors cimport Vectors

cdef class Leaves:
    cdef Replay replay
    cdef bint may_rename
    cdef int usual, nodes, omitted
    cdef Ints clause, finished, stack, components
    cdef Vectors edges
    @cython.locals(total=cython.longlong)
    cdef int is_member(self) except -1 nogil
    cdef int is_member_without(self, int clause) except -1 nogil
    cdef int weight_of(self, int literal) noexcept nogil
    cdef int take_remainder(self, int clause) except -1 nogil
    @cython.locals(heavy_so_far=cython.int)
    cdef int build_graph(self) except -1 nogil
    cdef int connect(self, int source, int target) except -1 nogil
    cdef int find_components(self) except -1 nogil
    cdef int explore(self, int root, int negated, int label) except -1 nogil
    cdef int enter(self, int node, int label) except -1 nogil

cdef class AffineLeaves(Leaves):
    cdef int is_member(self) except -1 nogil
    cdef int has_only_xors(self) except -1 with gil
