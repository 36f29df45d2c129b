cimport cython
from dpll.core.clause_db cimport ClauseDb
from oracles.runtime.arrays cimport Ints
from oracles.runtime.radix_sort cimport RadixSort

@cython.final
cdef class VmtfQueue:
    cdef ClauseDb db
    cdef Ints before, after, stamps, keys
    cdef int stamp, cursor
    cdef RadixSort sorter
    cdef int grow(self, int variables) except -1 nogil
    cdef inline void unlink(self, int variable) noexcept nogil
    cdef void to_front(self, int variable) noexcept nogil
    cdef void restamp(self) noexcept nogil
    cdef int list_all(self, Ints variables) except -1 nogil
    cdef int bump(self, Ints variables) except -1 nogil
    cdef void release(self, Ints trail, int start) noexcept nogil
    cdef void rewind(self) noexcept nogil
    cdef void purge(self) noexcept nogil
    cdef int best(self) noexcept nogil
