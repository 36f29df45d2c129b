cimport cython
from oracles.runtime.arrays cimport Doubles, Ints

@cython.final
cdef class Heap:
    cdef Doubles scores
    cdef Ints places, items
    cdef int size
    cdef int grow(self, int variables) except -1 nogil
    cdef int top(self) noexcept nogil
    cdef void insert(self, int variable) noexcept nogil
    cdef void insert_assigned(self, Ints trail, int start) noexcept nogil
    cdef void pop(self) noexcept nogil
    @cython.locals(rises=cython.bint)
    cdef void rescore(self, int variable, double score) noexcept nogil
    cdef inline void rise(self, int variable, int place) noexcept nogil
    @cython.locals(child=cython.int)
    cdef inline void sink(self, int variable, int place) noexcept nogil
