cimport cython

from oracles.core.arrays cimport Doubles, Ints


@cython.final
cdef class Tournament:
    cdef Doubles scores
    cdef Ints winners
    cdef Py_ssize_t leaves
    cdef int reset(self, Py_ssize_t entrants) except -1 nogil
    cdef void enter(self, Py_ssize_t leaf, int winner, double score) noexcept nogil
    cdef int winner(self) noexcept nogil
