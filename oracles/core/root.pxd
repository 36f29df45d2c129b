cimport cython

from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.occurrences cimport Occurrences
from oracles.core.slices cimport Sliced
from oracles.core.view cimport View


cdef class Root(Sliced):
    cdef Clauses clauses
    cdef readonly View view
    cdef readonly Ints trail, assumptions, core
    cdef readonly int facts
    cdef public bint is_binding
    cdef Ints reasons, tallies, running
    cdef Bytes values
    cdef Occurrences occurrences
    cdef int propagated, conflict
    @cython.locals(refuted=cython.int)
    cdef int work(self) except -1 nogil
    cdef int propagate_all(self) except -1 nogil
    cdef int tally(self) except -1 nogil
    @cython.locals(combined=cython.int)
    cdef int tally_block(self, Py_ssize_t first, Py_ssize_t end) except -1 nogil
    cdef inline int imply(self, int literal, int reason) except -1 nogil
    cdef int propagate(self) except -1 nogil
    @cython.locals(clause=cython.Py_ssize_t)
    cdef inline void look_ahead(self) noexcept nogil
    @cython.locals(clause=cython.Py_ssize_t, last=cython.int)
    cdef inline int falsify(self, int literal) except -1 nogil
    cdef int blame(self, int refused) except -1 nogil
    cdef void set_assumed(self, int value) noexcept nogil
    @cython.locals(satisfied=cython.int)
    cdef int keep_residual(self) except -1 nogil
    cpdef retract_assumptions(self)
