cimport cython

from oracles.core.arrays cimport Bytes, Ints


@cython.final
cdef class Numbering:
    cdef readonly int direct, count
    cdef Ints mapped, table
    cdef int refuse(self) except -1 with gil
    @cython.locals(mixed=cython.ulonglong, place=cython.Py_ssize_t)
    cdef Py_ssize_t place_of(self, int variable) noexcept nogil
    cdef int find(self, int literal) noexcept nogil
    cdef int enter(self, int literal) except -1 nogil
    cdef int widen(self) except -1 nogil
    cdef void keep_up_to(self, int variable) noexcept nogil
    cdef int hidden(self) except -1 nogil
    cdef int external(self, int code) noexcept nogil
    @cython.locals(occurs=Bytes, used=Ints)
    cpdef Ints occurring_in(self, Ints literals)
    cpdef int inner(self, int literal)
    cpdef int outer(self, int code) except? 0
