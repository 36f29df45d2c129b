cimport cython
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class VarMap:
    cdef readonly int direct, count, highest
    cdef Ints mapped, near, table, retired, spare
    cdef long long next_extension, extension_step
    cdef int refuse(self) except -1 with gil
    @cython.locals(mixed=cython.ulonglong, place=cython.Py_ssize_t)
    cdef Py_ssize_t place_of(self, int variable) noexcept nogil
    cdef int import_all(self, Ints literals, Ticks ticks) except -1 nogil
    cpdef int to_internal(self, int literal) noexcept nogil
    cdef int import_literal(self, int literal) except -1 nogil
    @cython.locals(size=cython.Py_ssize_t)
    cdef int widen(self) except -1 nogil
    cdef void keep_up_to(self, int variable) noexcept nogil
    cdef int dense(self) noexcept nogil
    cdef int number_up_to(self, int variable) except -1 nogil
    cdef void reserve(self, int variable) noexcept nogil
    cdef int add(self, int variable) except -1 nogil
    @cython.locals(twin=VarMap)
    cpdef VarMap copy(self)
    cdef int hidden(self) except -1 nogil
    cdef int retire(self, int hidden) except -1 nogil
    cdef void recycle(self) except *
    cdef void space_extensions(self, int offset, int step) noexcept nogil
    cdef int extension(self) except -1 nogil
    cpdef int to_external(self, int code) noexcept nogil
    @cython.locals(occurs=Bytes, used=Ints)
    cpdef Ints occurring_in(self, Ints literals)
