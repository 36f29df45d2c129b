cimport cython

from dpll.hierarchy.tree cimport Tree
from dpll.search.backdoor cimport Backdoor
from dpll.search.branching cimport Branching
from dpll.search.propagator cimport Propagator
from oracles.core.arrays cimport Ints
from oracles.core.slices cimport Sliced


cdef class Bisection(Sliced):
    cdef readonly Tree tree
    cdef Propagator propagator
    cdef Branching branching
    cdef Ints orders
    cdef readonly int order
    cdef public long long deadline
    cdef int work(self) except -1 nogil
    cdef int visit(self) except -1 nogil
    cdef int refuse(self) except -1 with gil
    @cython.locals(order=cython.int)
    cdef int climb(self) except -1 nogil
