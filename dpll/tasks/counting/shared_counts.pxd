cimport cython
from oracles.runtime.fingerprints cimport mixed

cdef long long SLOTS, PART_BYTES, PROBES, BYTES_FOR_ALL, HEAD, HALF, TAG

@cython.final
cdef class SharedCounts:
    cdef object memory
    cdef long long[::1] words
    cdef int place, bits
    cdef readonly long long free
    cdef long long end, formula
    cdef bint starts_opposite(self, int depth) noexcept
    @cython.locals(checksum=cython.longlong, at=cython.longlong)
    cdef long long checksum(self, long long record, long long length) except *
    @cython.locals(room=cython.longlong, length=cython.longlong)
    cdef bint is_record_of(self, long long record, long long high, long long low) except -1
    @cython.locals(probe=cython.int, slot=cython.longlong, start=cython.longlong, length=cython.longlong)
    cpdef object get(self, long long high, long long low)
    @cython.locals(record=cython.longlong, length=cython.longlong, end=cython.longlong, probe=cython.int)
    cpdef void put(self, long long high, long long low, object count, double share) except *
