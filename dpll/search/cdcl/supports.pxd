cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints

cdef int FLUENT, CONJUNCTION, DISJUNCTION

@cython.final
cdef class Supports:
    cdef int period
    cdef Clauses rows
    cdef Bytes kinds
    cdef Ints places
    cdef inline int offset_of(self, int literal) noexcept nogil
    @cython.locals(index=cython.int)
    cdef inline int place_of(self, int literal, int offset) noexcept nogil

cdef inline int shifted(int literal, int offset) noexcept nogil
