cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints
from oracles.runtime.fingerprints cimport Fingerprint
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class LiteralOrder:
    cdef ResidualView view
    cdef Vectors clauses, literals
    cdef Fingerprint fingerprint
    cdef Ints weights, long_weights, met, keys
    cdef RadixSort sorter
    cdef int start(self, int rows) except -1 nogil
    cdef int descend(self, int row) except -1 nogil
    cdef int scan(self, int row, int outer_row) except -1 nogil
    @cython.locals(length=cython.longlong, satisfied=cython.longlong, key=cython.longlong)
    cdef inline int weigh(self, int clause) except -1 nogil
    cdef int order(self, int row) except -1 nogil
    cdef void drop(self) noexcept nogil
