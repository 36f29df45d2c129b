cimport cython
from oracles.runtime.arrays cimport Ints, Longs

@cython.final
cdef class RadixSort:
    cdef Longs entries, spare
    cdef Ints buckets
    @cython.locals(key=cython.longlong, varying=cython.longlong)
    cdef int sort(self, Ints items, Ints keys) except -1 nogil
    cdef void by_insertion(self) noexcept nogil
    cdef int by_byte(self, int shift) except -1 nogil
