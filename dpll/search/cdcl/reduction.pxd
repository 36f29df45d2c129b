cimport cython

from dpll.search cimport layout
from dpll.search.sorter cimport Sorter
from dpll.search.store cimport Store
from oracles.core.arrays cimport Ints


@cython.final
cdef class Reduction:
    cdef Store store
    cdef Ints candidates, keys
    cdef Sorter sorter
    cdef int reduce(self) except -1 nogil
    cdef inline int consider(self, int clause) except -1 nogil
    cdef inline bint is_reason(self, int clause) noexcept nogil
