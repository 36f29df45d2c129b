cimport cython
from oracles.runtime.arrays cimport Bytes, Ints

@cython.final
cdef class ClauseTable:
    cdef Ints arena, buckets, pending
    cdef Bytes is_marked
    cdef int count, garbage
    cdef int grow(self, int variables) except -1 nogil
    cdef inline int end_of(self, int clause) noexcept nogil
    @cython.locals(kept=cython.Py_ssize_t)
    cdef void mark_pending(self) noexcept nogil
    cdef void clear_pending(self) noexcept nogil
    @cython.locals(total=cython.longlong, mixed=cython.longlong)
    cdef Py_ssize_t bucket_of(self, Ints literals, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef void link(self, int clause) noexcept nogil
    cdef int relink(self, Py_ssize_t buckets) except -1 nogil
    cdef int store(self, int line, int state) except -1 nogil
    cdef int refuse(self) except -1 with gil
    cdef int find(self) noexcept nogil
    cdef bint is_pending(self, int clause) noexcept nogil
    cdef void delete(self, int clause) noexcept nogil
    @cython.locals(kept=cython.int, clause=cython.int)
    cdef int compact(self) except -1 nogil
    cdef void release_buckets(self) noexcept nogil
