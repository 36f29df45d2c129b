cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.exact.literal_order cimport LiteralOrder
from dpll.tasks.hierarchy.resumable cimport ResumableTask
from dpll.tasks.hierarchy.tree cimport Tree
from oracles.runtime.arrays cimport Bytes, Ints, Marks

cdef class StrahlerTree(ResumableTask):
    cdef readonly Tree tree
    cdef ClausePropagator propagator
    cdef Bytes values
    cdef LiteralOrder order
    cdef Ints numbers, rows
    cdef int breadth, row, best
    cdef long long best_effect
    cdef readonly int highest
    cdef Marks is_implied
    cdef int work(self) except -1 nogil
    @cython.locals(idle=cython.int, at=cython.int, count=cython.int)
    cdef int visit(self) except -1 nogil
    cdef int begin_round(self) except -1 nogil
    cdef int open_node(self, int literal, int number) except -1 nogil
    cdef int order_literals(self) except -1 nogil
    @cython.locals(is_leaf=cython.bint)
    cdef int leads_to_leaf(self, int literal) except -1 nogil
    @cython.locals(effect=cython.longlong)
    cdef void note_effect(self, int start) noexcept nogil
    cdef int refuse(self) except -1 with gil
    @cython.locals(number=cython.int)
    cdef int climb(self) except -1 nogil
