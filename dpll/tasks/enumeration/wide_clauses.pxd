cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.vectors cimport Vectors

cdef int WIDE

@cython.final
cdef class WideClauses:
    cdef ResidualView view
    cdef Bytes is_projected
    cdef Ints trail, applied, ranked, cursors, satisfiers, unassigned, unassigned_projected, literals, keys
    cdef Py_ssize_t valid
    cdef Vectors places
    cdef RadixSort sorter
    cdef int start(self) except -1 nogil
    @cython.locals(projected=cython.int)
    cdef int add(self, int clause) except -1 nogil
    cdef void retreat(self) noexcept nogil
    cdef void catch_up(self) noexcept nogil
    cdef void account(self, int literal, int direction) noexcept nogil
    cdef int open_literals(self, int clause, bint projected_only) noexcept nogil
    cdef int most_frequent(self, int clause) noexcept nogil
