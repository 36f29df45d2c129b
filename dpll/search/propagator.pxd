cimport cython

from dpll.search cimport layout
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.rows cimport Rows
from oracles.core.slices cimport Meter


@cython.final
cdef class Propagator:
    cdef readonly Meter meter
    cdef Bytes values
    cdef Ints trail, control, levels, reasons, arena, scratch
    cdef readonly Rows watches
    cdef int variables, head
    cdef readonly long long propagations
    cdef int grow(self, int variables) except -1 nogil
    cdef int load(self, Clauses clauses) except -1 nogil
    cdef int allocate(self, Ints literals, int info) except -1 nogil
    cdef int watch(self, int clause) except -1 nogil
    cdef int refuse(self) except -1 with gil
    cdef void assign(self, int literal, int reason) noexcept nogil
    cdef int decide(self, int literal) except -1 nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef int propagate(self) except -1 nogil
    @cython.locals(conflict=cython.int, clause=cython.Py_ssize_t)
    cdef inline int visit_watches(self, int false) except -1 nogil
    cdef inline void imply(self, int literal, int reason) noexcept nogil

cdef Py_ssize_t replacement(int* arena, signed char* values, Py_ssize_t clause) noexcept nogil
