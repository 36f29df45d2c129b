cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.exact.literal_order cimport LiteralOrder
from dpll.tasks.hierarchy.exact.symmetric_literals cimport SymmetricLiterals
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
    cdef long long due, epochs
    cdef readonly int level
    cdef LiteralOrder literal_order
    cdef Table outside
    cdef Longs ruled_out
    cdef Ints batch_sizes, newly_ruled_out
    cdef SymmetricLiterals symmetric
    cdef int work(self) except -1 nogil
    @cython.locals(high=cython.longlong, low=cython.longlong)
    cdef int within(self, int level, int row) except -1 nogil
    @cython.locals(epoch=cython.longlong)
    cdef int sweep(self, int level, int row) except -1 nogil
    cdef long long new_epoch(self) noexcept nogil
    cdef bint is_open(self, int level, int literal, long long epoch) noexcept nogil
    @cython.locals(qualified=cython.bint)
    cdef int qualifies(self, int level, int row, int literal, long long epoch) except -1 nogil
    @cython.locals(is_outside=cython.bint)
    cdef int rules_out_batch(self, int level, int row, int first, long long epoch) except -1 nogil
    cdef int backtrack_and_yield(self, int depth) except -1 nogil
    cdef int decide_batch(self, int level, int row, int first, long long epoch) except -1 nogil
    cdef int rule_out(self, int level, int depth, long long epoch) except -1 nogil
