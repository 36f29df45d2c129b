cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Parts:
    cdef Bytes values
    cdef Ticks ticks
    cdef Ints parents
    cpdef int part_of(self, int variable) noexcept
    cdef int link(self, int part, int literal) noexcept
    @cython.locals(part=cython.int)
    cpdef void link_all(self, list literals) except *
    @cython.locals(part=cython.int)
    cpdef void link_clauses(self, Clauses clauses) except *
    cdef bint is_satisfied(self, Clauses clauses, int clause) noexcept nogil
    cpdef list open_literals(self, Clauses clauses, int clause)
