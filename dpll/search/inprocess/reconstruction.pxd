cimport cython
from dpll.core.clause_db cimport ClauseDb
from oracles.runtime.arrays cimport Bytes, Ints

@cython.final
cdef class Reconstruction:
    cdef ClauseDb db
    cdef Ints stack
    cdef bint has_reactivated
    cdef int keep(self, int clause, int pivot) except -1 nogil
    @cython.locals(satisfied=cython.int)
    cdef void extend(self, Bytes model) noexcept nogil
    cdef int reactivate(self, int variable) except -1 nogil
    cdef int restore(self) except -1 nogil
