cimport cython
from dpll.checking.remainders cimport Remainders
from dpll.checking.replay cimport Replay
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.vectors cimport Vectors

cdef class Leaves:
    cdef Replay replay
    cdef Remainders remainders
    cdef Clauses clauses
    cdef bint may_rename
    cdef int usual, omitted
    cdef Bytes weights
    cdef Ints nodes, finished, stack, components
    cdef Marks is_node
    cdef Vectors edges
    cdef int is_member(self) except -1 nogil
    cdef int is_member_without(self, int clause) except -1 nogil
    @cython.locals(total=cython.longlong)
    cdef bint weights_fit(self) noexcept nogil
    @cython.locals(weight=cython.int)
    cdef void weigh(self, int literal) noexcept nogil
    @cython.locals(heavy_so_far=cython.int, link=cython.int)
    cdef int build_graph(self) except -1 nogil
    cdef int add_nodes(self, int node) except -1 nogil
    cdef void clear_labels(self) noexcept nogil
    cdef int connect(self, int source, int target) except -1 nogil
    cdef int find_components(self) except -1 nogil
    cdef int explore(self, int root, int negated, int label) except -1 nogil
    cdef int enter(self, int node, int label) except -1 nogil

cdef class AffineLeaves(Leaves):
    cdef int is_member(self) except -1 nogil
    cdef int has_only_xors(self) except -1 with gil
