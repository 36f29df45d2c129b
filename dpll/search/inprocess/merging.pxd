cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.dense cimport Dense
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class Merging:
    cdef Dense dense
    cdef ClauseDb db
    cdef Ints representatives
    cdef int merges
    cdef int begin(self) except -1 nogil
    cdef int representative(self, int literal) noexcept nogil
    cdef bint is_replaced(self, int variable) noexcept nogil
    cdef int fix(self, int literal) except -1 nogil
    cdef int merge(self, int one, int other) except -1 nogil
    cdef int occurrences_of(self, int literal) noexcept nogil
    cdef int replace(self, int old, int new) except -1 nogil
    @cython.locals(has_new=cython.bint)
    cdef int rewrite(self, int clause, int old, int new) except -1 nogil
