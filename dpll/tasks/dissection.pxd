cimport cython
from dpll.tasks.decomposition cimport Decomposition
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class TreeDecompositionOrder(NoGilTask):
    cdef Decomposition decomposition
    cdef readonly Ints depths, met
    cdef public bint is_thorough
    cdef readonly int deepest
    cdef Bytes is_done
    cdef Ints subtrees, order, parents, sizes
    cdef int work(self) except -1 nogil
    @cython.locals(done=cython.int)
    cdef int traverse(self, int start) except -1 nogil
    cdef int centre_of(self, int start) except -1 nogil
    cdef int dissect(self, int centre, int depth) except -1 nogil
    cdef void meet(self, int node, int depth) noexcept nogil
