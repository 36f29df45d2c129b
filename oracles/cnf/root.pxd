cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int READS_PER_UNIT, INVOLVED

cdef class RootPropagator(NoGilTask):
    cdef Clauses clauses
    cdef readonly ResidualView view
    cdef readonly Ints trail, assumptions, core
    cdef public bint is_binding
    cdef Ints reasons, counters, prefixes
    cdef Bytes values
    cdef Occurrences occurrences
    cdef int facts, propagated, conflict
    cdef bint is_at_fixed_point
    @cython.locals(refuted=cython.int)
    cdef int work(self) except -1 nogil
    @cython.locals(first=cython.Py_ssize_t)
    cdef int propagate_in_passes(self) except -1 nogil
    @cython.locals(total=cython.int)
    cdef int pass_over_block(self, Py_ssize_t first, Py_ssize_t end) except -1 nogil
    cdef inline int best_literal(self, Py_ssize_t clause) noexcept nogil
    cdef int take_residual(self) except -1 with gil
    cdef int propagate_by_counters(self) except -1 nogil
    @cython.locals(first=cython.Py_ssize_t)
    cdef int init_counters(self) except -1 nogil
    @cython.locals(combined=cython.int)
    cdef int init_block(self, Py_ssize_t first, Py_ssize_t end) except -1 nogil
    cdef inline int imply(self, int literal, int reason) except -1 nogil
    cdef int propagate(self) except -1 nogil
    @cython.locals(clause=cython.Py_ssize_t)
    cdef inline void prefetch(self) noexcept nogil
    @cython.locals(clause=cython.Py_ssize_t, last=cython.int)
    cdef inline int falsify(self, int literal) except -1 nogil
    cdef int analyze_final(self, int refused) except -1 nogil
    cdef void mark_involved(self, int clause) noexcept nogil
    cdef int trace_involved(self) except -1 nogil
    cdef void set_assumed(self, int value) noexcept nogil
    @cython.locals(satisfied=cython.int)
    cdef int copy_residual(self) except -1 nogil
