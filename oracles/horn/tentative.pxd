cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.view cimport View
from oracles.horn.rule cimport Rule


@cython.final
cdef class Tentative:
    cdef Rule rule
    cdef View view
    cdef Ints stack, scans
    cdef int run, cursor
    cdef int assign_all(self) except -1 nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef int explore(self, int root) except -1 nogil
    cdef inline int next_implied(self, Py_ssize_t top) noexcept nogil
    cdef inline bint is_open(self, int literal) noexcept nogil
    cdef inline int scan(self, Py_ssize_t clause, int entry) noexcept nogil
