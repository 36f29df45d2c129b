cimport cython
from oracles.runtime.fingerprints cimport Table

cdef long long SMALL
cdef int ENTRY_BYTES

@cython.final
cdef class Generation:
    cdef Table table
    cdef list large
    cdef long long bytes
    cdef object get(self, long long high, long long low)
    cdef void put(self, long long high, long long low, object count) except *

@cython.final
cdef class Cache:
    cdef Generation young, old
    cdef public long long most_bytes
    cdef object get(self, long long high, long long low)
    cdef void put(self, long long high, long long low, object count) except *
