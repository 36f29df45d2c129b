cimport cython

from dpll.search cimport layout
from dpll.search.store cimport Store
from oracles.core.arrays cimport Bytes, Ints


@cython.final
cdef class Reconstruction:
    cdef Store store
    cdef Ints stack
    cdef bint wanted
    cdef int keep(self, int clause, int pivot) except -1 nogil
    @cython.locals(satisfied=cython.int)
    cdef void extend(self, Bytes model) noexcept nogil
    cdef int want(self, int variable) except -1 nogil
    cdef int restore(self) except -1 nogil
