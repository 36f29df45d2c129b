cimport cython
from oracles.cnf.restriction cimport Restriction
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class BinaryGraph:
    cdef Restriction restriction
    cdef Ticks ticks
    cdef Ints starts, targets, reasons, order, stack, entries
    cdef Marks reached
    cdef int build(self) except -1 nogil
    cdef void add_edge(self, int false, int implied, int clause) noexcept nogil
    cdef int degree(self, int literal) noexcept nogil
    cdef bint implies(self, int literal) noexcept nogil
    cdef int begin(self, int literal) except -1 nogil
    @cython.locals(size=cython.int)
    cdef int probe(self, int literal) except -1 nogil
    cdef int probe_in_postorder(self, int literal) except -1 nogil
    cdef int add_edge_guards(self, int edge, Ints guards) except -1 nogil
    cdef int add_path_guards(self, int literal, Ints excluded, int count, Ints guards) except -1 nogil
    cdef void release(self) noexcept nogil
