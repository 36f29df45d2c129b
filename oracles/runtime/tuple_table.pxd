cimport cython
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class TupleTable:
    cdef Ints key, records, slots
    cdef int count
    cdef int clear(self) except -1 nogil
    @cython.locals(word=cython.longlong)
    cdef int home_of(self, Ints numbers, int start, int end) noexcept nogil
    cdef int slot_of_key(self) noexcept nogil
    cdef bint holds_key(self, int record) noexcept nogil
    cdef int get(self) noexcept nogil
    cdef int set_default(self, int value) except -1 nogil
    cdef int put(self, int value) except -1 nogil
    cdef int double(self) except -1 nogil
