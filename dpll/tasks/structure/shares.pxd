cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int MOST_PASSES

cdef class ClauseCounts(NoGilTask):
    cdef ResidualView view
    cdef readonly int binary, horn, dual_horn, mixed_horn, renamed_horn, all_negative, all_positive
    cdef Ints loads, positives
    @cython.locals(mirror=cython.int)
    cdef int work(self) except -1 nogil
    @cython.locals(negative=cython.int)
    cdef int count(self, int clause) except -1 nogil
    @cython.locals(gain=cython.int)
    cdef int flip_if_better(self, int variable) except -1 nogil
    @cython.locals(count=cython.int)
    cdef int clauses_with_load(self, int literal, int load) noexcept nogil
    cdef void add_load(self, int literal, int change) noexcept nogil
