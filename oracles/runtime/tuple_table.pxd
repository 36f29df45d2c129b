cimport cython
from oracles.runtime.arrays cimport Ints

cdef int NEAR_SLOTS

@cython.final
cdef class TupleTable:
    cdef Ints key, records, slots
    cdef int count
    cdef int clear(self) except -1 nogil
    @cython.locals(slot=cython.longlong, step=cython.longlong)
    cdef Py_ssize_t slot_of_key(self) noexcept nogil
    cdef inline bint ends_search(self, Py_ssize_t slot) noexcept nogil
    cdef bint holds_key(self, int record) noexcept nogil
    cdef int get(self) noexcept nogil
    cdef int set_default(self, int value) except -1 nogil
    cdef int put(self, int value) except -1 nogil
    cdef int insert(self, Py_ssize_t slot, int value) except -1 nogil
    cdef int double(self) except -1 nogil
