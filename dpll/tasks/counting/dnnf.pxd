cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Dnnf:
    cdef Bytes kinds
    cdef readonly Clauses nodes
    cdef Vectors parents
    cdef dict leaves_by_assumption
    @cython.locals(node=cython.int)
    cpdef void add(self, int kind, list items, Ticks ticks) except *
    @cython.locals(numbers=Ints, node=cython.int, at=cython.int)
    cpdef void add_reachable(self, Bytes kinds, Clauses nodes, int root, Ticks ticks) except *
    @cython.locals(node=cython.int)
    cpdef list listed(self, Ticks ticks)
