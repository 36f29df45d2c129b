cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.exact.literal_order cimport LiteralOrder
from dpll.tasks.hierarchy.tree cimport Tree
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.fingerprints cimport Table
from oracles.runtime.ticks cimport Callback, NoGilTask

cdef int MOST_CACHED

cdef class Recogniser(NoGilTask):
    cdef readonly Tree tree
    cdef ClausePropagator propagator
    cdef Bytes values
    cdef Callback yield_turn
    cdef public long long due
    cdef readonly int level
    cdef LiteralOrder literal_order
    cdef Table outside
    cdef Longs cleared
    cdef long long epochs
    cdef Ints group_sizes
    cdef int work(self) except -1 nogil
    @cython.locals(high=cython.longlong, low=cython.longlong)
    cdef int within(self, int level, int row) except -1 nogil
    @cython.locals(epoch=cython.longlong)
    cdef int sweep(self, int level, int row) except -1 nogil
    cdef long long new_epoch(self) noexcept nogil
    cdef bint is_open(self, int level, int literal, long long epoch) noexcept nogil
    @cython.locals(qualified=cython.bint)
    cdef int qualifies(self, int level, int row, int literal, long long epoch) except -1 nogil
    @cython.locals(is_cleared=cython.bint)
    cdef int clears_group(self, int level, int row, int first, long long epoch) except -1 nogil
    cdef int assemble(self, int level, int row, int first, long long epoch) except -1 nogil
    cdef void clear(self, int level, int depth, long long epoch) noexcept nogil
