cimport cython
from oracles.runtime.arrays cimport Longs

cdef unsigned long long MASK, ODD, OTHER_ODD

@cython.final
cdef class Fingerprint:
    cdef Longs keys
    cdef long long high, low
    cdef int cover(self, int variables) except -1 nogil
    cdef void begin(self) noexcept nogil
    cdef void add(self, long long key) noexcept nogil

@cython.final
cdef class Table:
    cdef Longs cells, spare
    cdef Py_ssize_t places, count
    cdef int clear(self) except -1 nogil
    @cython.locals(place=cython.Py_ssize_t)
    cdef inline Py_ssize_t cell_of(self, long long high, long long low) noexcept nogil
    cdef long long get(self, long long high, long long low) noexcept nogil
    cdef int put(self, long long high, long long low, long long value) except -1 nogil
    cdef int widen(self) except -1 nogil

cdef long long mixed(unsigned long long word) noexcept nogil
