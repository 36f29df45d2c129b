cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.search.tree.branching cimport Branching
from dpll.tasks.hierarchy.tree cimport Tree
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class StrahlerTree(NoGilTask):
    cdef readonly Tree tree
    cdef ClausePropagator propagator
    cdef Branching branching
    cdef Ints orders
    cdef readonly int order
    cdef public long long deadline
    cdef int work(self) except -1 nogil
    cdef int visit(self) except -1 nogil
    cdef int refuse(self) except -1 with gil
    @cython.locals(order=cython.int)
    cdef int climb(self) except -1 nogil
