cimport cython
from oracles.classes.two_sat.online.graph cimport DynamicImplicationGraph
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef int REPAIRING, REPAIRED, UNREPAIRABLE, FLIPPED

@cython.final
cdef class Repair:
    cdef DynamicImplicationGraph edges
    cdef Bytes values
    cdef int bit, done, edge
    cdef Ints flips
    cdef int begin(self, int literal) except -1 nogil
    cdef inline int flip(self, int literal) except -1 nogil
    cdef inline bint is_flipped(self, int literal) noexcept nogil
    cdef inline int step(self) except -1 nogil
    cdef void end(self, bint is_kept) noexcept nogil

@cython.final
cdef class OnlineSolver:
    cdef Ticks ticks
    cdef DynamicImplicationGraph edges
    cdef readonly Bytes values
    cdef Repair first, second
    cdef readonly int count, contradicting
    cdef int grow(self, int variables) except -1 nogil
    cdef int add(self, int a, int b) except -1 nogil
    @cython.locals(one=cython.int, other=cython.int, steps=cython.longlong)
    cdef int repair(self, int a, int b) except -1 nogil
    @cython.locals(clause=cython.int)
    cpdef void add_all(self, Clauses clauses) except *
    cpdef void cut(self, int count) noexcept nogil
