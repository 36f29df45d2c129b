cimport cython
from dpll.verification.table cimport ClauseTable
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class CheckerPropagation:
    cdef ClauseTable table
    cdef Ticks ticks
    cdef Ints arena, reasons, positions, trail
    cdef Bytes values
    cdef Vectors core_watches, unused_watches
    cdef int variables, core_head, unused_head, unused_watch
    cdef int grow(self, int variables) except -1 nogil
    cdef inline void assign(self, int literal, int reason) noexcept nogil
    cdef void retract(self, int size) noexcept nogil
    cdef int implied_by(self, int clause) noexcept nogil
    cdef inline int rank(self, int literal) noexcept nogil
    @cython.locals(best=cython.Py_ssize_t)
    cdef int attach(self, int clause) except -1 nogil
    cdef int watch(self, int clause) except -1 nogil
    cdef int attach_all(self, int end) except -1 nogil
    cdef int add(self, int clause) except -1 nogil
    cdef int assume(self, int literal) except -1 nogil
    cdef int refutes_negation(self, Ints literals, int start, int end) except -1 nogil
    cdef int is_rup(self, Ints literals, int start, int end) except -1 nogil
    @cython.locals(conflict=cython.int)
    cdef int propagate(self) except -1 nogil
    @cython.locals(conflict=cython.int, clause=cython.Py_ssize_t, at=cython.Py_ssize_t, end=cython.Py_ssize_t,
                   start=cython.Py_ssize_t, place=cython.Py_ssize_t)
    cdef inline int visit(self, Vectors watches, int false, int state) except -1 nogil

cdef Py_ssize_t next_watch(int* arena, signed char* values, Py_ssize_t clause) noexcept nogil
