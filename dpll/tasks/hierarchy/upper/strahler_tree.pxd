cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.search.tree.branching cimport Branching
from dpll.tasks.hierarchy.resumable cimport ResumableTask
from dpll.tasks.hierarchy.tree cimport Tree
from oracles.runtime.arrays cimport Ints

cdef class StrahlerTree(ResumableTask):
    cdef readonly Tree tree
    cdef ClausePropagator propagator
    cdef Branching branching
    cdef Ints numbers
    cdef readonly int highest
    cdef int work(self) except -1 nogil
    cdef int visit(self) except -1 nogil
    cdef int refuse(self) except -1 with gil
    @cython.locals(number=cython.int)
    cdef int climb(self) except -1 nogil
